"""Exponential trends through load history.

Source: The Aerospace Corporation, Solar Thermal Conversion Mission Analysis, Vol. II: Demand Analysis,
ATR-74(7417-16)-2, 1974: the single trend of section 5.4.2, and the yearly trends that section 5.5 asks for.

Time is in hours since 1970. A trend is a list of pieces, each `ln(load) = log_level + rate * years since start`.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from peakhouse.fits import HOURS_PER_YEAR, udf

Vector = NDArray[np.float64]
Piece = dict[str, float]

PIECES = "struct(start_hour double, log_level double, log_level_error double, rate double, rate_error double)[]"

SEASON_BINS = 36
# With less overlap than this between one year and the next, growth can't be told from the season.
YEARS_FOR_GROWTH = 1.2
# How far the yearly rate is expected to move at one New Year. It keeps a short first or last year in line.
RATE_CHANGE_SPREAD = 0.05
# A break must pass this t value. It is high because every day is tried and weather comes in long spells.
BREAK_T_VALUE = 5.0
SMALLEST_BREAK = 0.01
FEWEST_DAYS_BESIDE_STEP = 42
# Near either end of the history, one hard season looks like a break. There a step needs twice the t value, and
# a bend, which would run on into the forecast, is not looked for.
DAYS_NEAR_END = 300
SPELL_DAYS = 28


@udf(["double[]", "double[]"], PIECES)
def fit_single_trend(hours: list[float], loads: list[float]) -> list[Piece]:
    """Least squares of ln(load) on time, as one piece. Its errors treat hours as independent."""
    order = np.argsort(hours)
    times, logs = np.array(hours)[order], np.log(loads)[order]
    years = (times - times[0]) / HOURS_PER_YEAR
    centred = years - years.mean()
    spread = np.sum(centred**2)
    rate = np.sum(centred * logs) / spread
    variance = np.sum((logs - logs.mean() - rate * centred) ** 2) / (len(logs) - 2)
    return [
        {
            "start_hour": times[0],
            "log_level": logs.mean() - rate * years.mean(),
            "log_level_error": np.sqrt(variance * (1 / len(logs) + years.mean() ** 2 / spread)),
            "rate": rate,
            "rate_error": np.sqrt(variance / spread),
        }
    ]


@dataclass(frozen=True)
class _Term:
    """A change in the trend from `start` on, in years: a step in level, or else a bend in rate."""

    start: float
    is_step: bool
    penalised: bool = False

    def value(self, years: Vector) -> Vector:
        return np.where(years >= self.start, 1.0 if self.is_step else years - self.start, 0.0)


@dataclass(frozen=True)
class _Fit:
    """A penalised least-squares fit, with the season's columns first."""

    design: Vector
    inverse: Vector
    coefficients: Vector
    residuals: Vector


@udf(["bigint[]", "double[]"], PIECES)
def fit_yearly_trends(days: list[int], mean_loads: list[float]) -> list[Piece]:
    """A trend with its own rate in each year, through daily mean loads. Days count from 1970.

    The season is fitted with it and is the same in every year, so a year's slope can't take up the season, and
    a part year gets its level from the same weeks of other years. Pieces join, except where the load clearly
    steps. The level is that of a whole year's mean load.
    """
    order = np.argsort(days)
    dates, logs = np.array(days, dtype="datetime64[D]")[order], np.log(mean_loads)[order]
    first_hour = float(dates[0].astype(int)) * 24
    bins, season = _season_columns(dates)
    terms, fit, noise = _fit_with_breaks(dates, season, logs)

    count = season.shape[1]
    seasonal = np.exp(season @ fit.coefficients[:count] + fit.residuals)
    mean_season = np.mean([seasonal[bins == each].mean() for each in np.unique(bins)])
    # The intercept alone is arbitrary; what is measured is its sum with the mean of the season's columns.
    mean_columns = season.mean(axis=0)
    pieces = []
    for start in sorted({term.start for term in terms}):
        level = np.array([term.value(np.array(start)) for term in terms])
        rate = np.array([term.start <= start and not term.is_step for term in terms], dtype=float)
        whole_level = np.concatenate([mean_columns, level])
        pieces.append(
            {
                "start_hour": round(first_hour + start * HOURS_PER_YEAR),
                "log_level": level @ fit.coefficients[count:] + np.log(mean_season),
                "log_level_error": np.sqrt(noise * abs(whole_level @ fit.inverse @ whole_level)),
                "rate": rate @ fit.coefficients[count:],
                "rate_error": np.sqrt(noise * abs(rate @ fit.inverse[count:, count:] @ rate)),
            }
        )
    return pieces


def later_steps(days: NDArray[np.int64], mean_loads: Vector) -> Vector:
    """For each day, what the steps still to come multiply its load by. Days are in order; loads may be missing."""
    is_known = mean_loads > 0
    dates = days[is_known].astype("datetime64[D]")
    terms, fit, _ = _fit_with_breaks(dates, _season_columns(dates)[1], np.log(mean_loads[is_known]))
    years = _years_from(dates[0], days.astype("datetime64[D]"))
    logs: Vector = np.zeros(len(days))
    for term, size in zip(terms[1:], fit.coefficients[-len(terms) :][1:], strict=True):
        logs += size * (term.is_step and years < term.start)
    return np.exp(logs)


def _years_from(first: np.datetime64, dates: NDArray[np.datetime64]) -> Vector:
    """From the start of the first day to the middle of each."""
    days: Vector = (dates - first).astype(float)
    return (days + 0.5) * 24 / HOURS_PER_YEAR


def _fit_with_breaks(dates: NDArray[np.datetime64], season: Vector, logs: Vector) -> tuple[list[_Term], _Fit, float]:
    """The trend's terms, the first of which is its level; their fit; and the variance of its errors."""
    years = _years_from(dates[0], dates)
    terms = [_Term(0.0, is_step=True)]
    if years[-1] >= YEARS_FOR_GROWTH:
        new_years = np.arange(dates[0].astype("datetime64[Y]") + 1, dates[-1].astype("datetime64[Y]") + 1)
        starts = (new_years.astype("datetime64[D]") - dates[0]).astype(float) * 24 / HOURS_PER_YEAR
        terms += [_Term(0.0, is_step=False), *(_Term(start, False, penalised=True) for start in starts)]

    fit = _solve(season, terms, years, logs, noise=1e-4)
    noise = _long_run_variance(fit, years)
    # One break a year at most, and none until the season has been seen twice.
    for _ in range(int(years[-1]) if years[-1] >= 1.9 else 0):
        fit = _solve(season, terms, years, logs, noise)
        term, gain = _best_break(fit, years)
        trial = _solve(season, [*terms, term], years, logs, noise)
        trial_noise = _long_run_variance(trial, years)
        if gain < BREAK_T_VALUE**2 * trial_noise or abs(trial.coefficients[-1]) < SMALLEST_BREAK:
            break
        terms, noise = [*terms, term], trial_noise
    return terms, _solve(season, terms, years, logs, noise), noise


def _season_columns(dates: NDArray[np.datetime64]) -> tuple[NDArray[np.int64], Vector]:
    """Each day's part of the year, and dummies for those parts and for the days of the week."""
    day_of_year = (dates - dates.astype("datetime64[Y]")).astype(np.int64)
    bins = day_of_year * SEASON_BINS // 366
    weekdays = dates.astype(np.int64) % 7
    dummies = [codes[:, None] == np.unique(codes)[1:] for codes in (bins, weekdays)]
    return bins, np.hstack(dummies).astype(float)


def _solve(season: Vector, terms: list[_Term], years: Vector, logs: Vector, noise: float) -> _Fit:
    design = np.column_stack([season, *(term.value(years) for term in terms)])
    penalty = np.zeros(design.shape[1])
    penalty[season.shape[1] :] = [term.penalised * noise / RATE_CHANGE_SPREAD**2 for term in terms]
    inverse = np.linalg.inv(design.T @ design + np.diag(penalty + 1e-9))
    coefficients = inverse @ (design.T @ logs)
    return _Fit(design, inverse, coefficients, logs - design @ coefficients)


def _long_run_variance(fit: _Fit, years: Vector) -> float:
    """The variance that a day's error would need, were days independent, to give the errors of whole spells."""
    spells = (years * HOURS_PER_YEAR / 24 // SPELL_DAYS).astype(int)
    sums = np.bincount(spells, fit.residuals)
    # The season has used up one year's worth of spells.
    freedom = max(1 - 1 / max(years[-1], 1), 0.2)
    return max(float(np.sum(sums**2) / len(years) / freedom), 1e-8)


def _best_break(fit: _Fit, years: Vector) -> tuple[_Term, float]:
    """The step or bend, on any day, that would most reduce the squared error, and by how much."""

    def from_here_on(values: Vector) -> Vector:
        return np.cumsum(values[::-1], axis=0)[::-1]

    starts = years - 12 / HOURS_PER_YEAR
    columns = np.column_stack([fit.design, fit.residuals])
    count, time_sum, time_squares = (from_here_on(years**power) for power in (0, 1, 2))
    step_products = from_here_on(columns)
    candidates = [
        (True, step_products, count),
        (
            False,
            from_here_on(columns * years[:, None]) - starts[:, None] * step_products,
            time_squares - 2 * starts * time_sum + starts**2 * count,
        ),
    ]
    days_beside = np.minimum(count, len(years) - count)
    best = (_Term(0.0, is_step=True), 0.0)
    for is_step, products, squares in candidates:
        unexplained = squares - np.sum(products[:, :-1] @ fit.inverse * products[:, :-1], axis=1)
        credit = np.where(days_beside >= DAYS_NEAR_END, 1, is_step * (days_beside >= FEWEST_DAYS_BESIDE_STEP) / 4)
        gains = credit * (unexplained > 1e-3) * products[:, -1] ** 2 / np.maximum(unexplained, 1e-3)
        day = int(np.argmax(gains))
        if gains[day] > best[1]:
            best = (_Term(round(starts[day] * HOURS_PER_YEAR) / HOURS_PER_YEAR, is_step), float(gains[day]))
    return best

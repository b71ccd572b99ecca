"""Exponential trends through load history.

Source: The Aerospace Corporation, Solar Thermal Conversion Mission Analysis, Vol. II: Demand Analysis,
ATR-74(7417-16)-2, 1974: the single trend of section 5.4.2, and the yearly trends that section 5.5 asks for.

Time is in hours since 1970. A trend is a list of pieces, each `ln(load) = log_level + rate * years since start`.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from peakhouse.fits import HOURS_PER_YEAR, udf
from peakhouse.fits.breaks import days_beside, try_bends, try_steps
from peakhouse.fits.day_grid import Floats
from peakhouse.fits.least_squares import Fit, ridge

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
    fit = ridge(np.column_stack([np.ones(len(years)), years]), logs, penalty=0)
    (level, rate), (level_error, rate_error) = fit.estimates, np.sqrt(np.diag(fit.covariance))
    return [
        {
            "start_hour": times[0],
            "log_level": level,
            "log_level_error": level_error,
            "rate": rate,
            "rate_error": rate_error,
        }
    ]


@dataclass(frozen=True)
class _Term:
    """A change in the trend from `start` on, in years: a step in level, or else a bend in rate."""

    start: float
    is_step: bool
    penalised: bool = False

    def value(self, years: Floats) -> Floats:
        return np.where(years >= self.start, 1.0 if self.is_step else years - self.start, 0.0)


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
    seasonal = np.exp(season @ fit.estimates[:count] + fit.residuals)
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
                "log_level": level @ fit.estimates[count:] + np.log(mean_season),
                "log_level_error": np.sqrt(noise * abs(whole_level @ fit.unit_covariance @ whole_level)),
                "rate": rate @ fit.estimates[count:],
                "rate_error": np.sqrt(noise * abs(rate @ fit.unit_covariance[count:, count:] @ rate)),
            }
        )
    return pieces


def later_steps(days: NDArray[np.int64], mean_loads: Floats) -> Floats:
    """For each day, what the steps still to come multiply its load by. Days are in order; loads may be missing."""
    is_known = mean_loads > 0
    dates = days[is_known].astype("datetime64[D]")
    terms, fit, _ = _fit_with_breaks(dates, _season_columns(dates)[1], np.log(mean_loads[is_known]))
    years = _years_from(dates[0], days.astype("datetime64[D]"))
    logs: Floats = np.zeros(len(days))
    for term, size in zip(terms[1:], fit.estimates[-len(terms) :][1:], strict=True):
        logs += size * (term.is_step and years < term.start)
    return np.exp(logs)


def _years_from(first: np.datetime64, dates: NDArray[np.datetime64]) -> Floats:
    """From the start of the first day to the middle of each."""
    days: Floats = (dates - first).astype(float)
    return (days + 0.5) * 24 / HOURS_PER_YEAR


def _fit_with_breaks(dates: NDArray[np.datetime64], season: Floats, logs: Floats) -> tuple[list[_Term], Fit, float]:
    """The trend's terms, the first of which is its level; their fit; and the variance of its errors."""
    years = _years_from(dates[0], dates)
    terms = [_Term(0.0, is_step=True)]
    if years[-1] >= YEARS_FOR_GROWTH:
        new_years = np.arange(dates[0].astype("datetime64[Y]") + 1, dates[-1].astype("datetime64[Y]") + 1)
        starts = (new_years.astype("datetime64[D]") - dates[0]).astype(float) * 24 / HOURS_PER_YEAR
        terms += [_Term(0.0, is_step=False), *(_Term(start, False, penalised=True) for start in starts)]

    noise = _long_run_variance(_solve(season, terms, years, logs, noise=1e-4), years)
    fit = _solve(season, terms, years, logs, noise)
    # One break a year at most, and none until the season has been seen twice.
    for _ in range(int(years[-1]) if years[-1] >= 1.9 else 0):
        term, gain = _best_break(fit, years)
        trial = _solve(season, [*terms, term], years, logs, noise)
        trial_noise = _long_run_variance(trial, years)
        if gain < BREAK_T_VALUE**2 * trial_noise or abs(trial.estimates[-1]) < SMALLEST_BREAK:
            break
        terms, noise = [*terms, term], trial_noise
        fit = _solve(season, terms, years, logs, noise)
    return terms, fit, noise


def _season_columns(dates: NDArray[np.datetime64]) -> tuple[NDArray[np.int64], Floats]:
    """Each day's part of the year, and dummies for those parts and for the days of the week."""
    day_of_year = (dates - dates.astype("datetime64[Y]")).astype(np.int64)
    bins = day_of_year * SEASON_BINS // 366
    weekdays = dates.astype(np.int64) % 7
    dummies = [codes[:, None] == np.unique(codes)[1:] for codes in (bins, weekdays)]
    return bins, np.hstack(dummies).astype(float)


def _solve(season: Floats, terms: list[_Term], years: Floats, logs: Floats, noise: float) -> Fit:
    """A fit with the season's columns first."""
    design = np.column_stack([season, *(term.value(years) for term in terms)])
    penalty = np.zeros(design.shape[1])
    penalty[season.shape[1] :] = [term.penalised * noise / RATE_CHANGE_SPREAD**2 for term in terms]
    return ridge(design, logs, penalty + 1e-9)


def _long_run_variance(fit: Fit, years: Floats) -> float:
    """The variance that a day's error would need, were days independent, to give the errors of whole spells."""
    spells = (years * HOURS_PER_YEAR / 24 // SPELL_DAYS).astype(int)
    sums = np.bincount(spells, fit.residuals)
    # The season has used up one year's worth of spells.
    freedom = max(1 - 1 / max(years[-1], 1), 0.2)
    return max(float(np.sum(sums**2) / len(years) / freedom), 1e-8)


def _best_break(fit: Fit, years: Floats) -> tuple[_Term, float]:
    """The step or bend, on any day, that would most reduce the squared error, and by how much."""
    starts, beside = years - 12 / HOURS_PER_YEAR, days_beside(len(years))
    best = (_Term(0.0, is_step=True), 0.0)
    for is_step, (pulls, novelty) in ((True, try_steps(fit)), (False, try_bends(fit, years, starts))):
        credit = np.where(beside >= DAYS_NEAR_END, 1, is_step * (beside >= FEWEST_DAYS_BESIDE_STEP) / 4)
        gains = credit * (novelty > 1e-3) * pulls**2 / np.maximum(novelty, 1e-3)
        day = int(np.argmax(gains))
        if gains[day] > best[1]:
            best = (_Term(round(starts[day] * HOURS_PER_YEAR) / HOURS_PER_YEAR, is_step), float(gains[day]))
    return best

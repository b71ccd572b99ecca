"""The profile model: a regression for each hour of the day on the hours before it, run forward on its own output.

Source: Puget Sound Energy, 2015 Integrated Resource Plan, Appendix E: Demand Forecasting Models. Each month also has
a constant of its own here, so that the fit is the same in Celsius as in Fahrenheit. Load before a step, such as
a new plant, is scaled to the level after it, or the trend would take the step for growth.
"""

from collections import defaultdict
from typing import Any

import numpy as np
import pyarrow as pa
from scipy.linalg.lapack import dtbtrs

from peakhouse.fits import per_series
from peakhouse.fits.day_grid import DAYS_PER_YEAR, Calendar, DayGrid, Floats, Integers, bridged, months_of
from peakhouse.fits.least_squares import ridge
from peakhouse.fits.trend import later_steps

LAGS = ("previous hour", "mean of the three hours before that")
TREND = "years"
DAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday")
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
CENTRE_C = 15
WARM_UP_DAYS = 60

_TERM = pa.struct({"term": pa.string(), "estimates": pa.list_(pa.float64()), "std_errors": pa.list_(pa.float64())})
_FIT = {
    "last_day": pa.int32(),
    "end_trend_mw": pa.float64(),
    "growth_pct": pa.float64(),
    "daily_gain": pa.float64(),
    "terms": pa.list_(_TERM),
}
_HOURS = {"hour_start_utc": pa.timestamp("us"), "hour_start_local": pa.timestamp("us"), "load_index": pa.float32()}


@per_series(_FIT)
def fit(hours: pa.Table, calendar: pa.Table) -> dict[str, Any]:
    """Least squares for each hour of the day. Load is in MW, and the trend counts years from the last day."""
    grid = DayGrid(hours)
    load, temp_c = grid.of("load_mw"), grid.of("temp_c")
    load = load * later_steps(grid.days, _daily_means(load))[:, None]
    padded = np.append(np.full(4, np.nan), load)
    lags = (padded[3:-1].reshape(-1, 24), ((padded[2:-2] + padded[1:-3] + padded[:-4]) / 3).reshape(-1, 24))
    terms = dict(zip(LAGS, lags, strict=True))
    terms[TREND] = ((grid.days - grid.days[-1]) / DAYS_PER_YEAR)[:, None]
    terms |= _day_terms(Calendar.from_table(calendar), grid.days)
    months, powers = months_of(grid.days)[:, None], [(temp_c - CENTRE_C) ** power for power in range(3)]
    for number, name in enumerate(MONTHS):
        terms |= {_month_term(name, power): (months == number) * values for power, values in enumerate(powers)}
    columns = [np.broadcast_to(values, load.shape) for values in terms.values()]
    estimates, errors = np.zeros((2, len(terms), 24))
    for hour in range(24):
        design = np.array([values[:, hour] for values in columns]).T
        is_known = np.isfinite(design).all(axis=1) & np.isfinite(load[:, hour])
        estimates[:, hour], errors[:, hour] = _fit_hour(design[is_known], load[is_known, hour])

    gain, level = daily_gain(estimates[0], estimates[1]), float(np.nanmean(load[-365:]))
    # What a year adds once it has worked through the lags.
    yearly_mw = run_forward(np.tile(estimates[2], (WARM_UP_DAYS, 1)), *estimates[:2])[-1].mean() if gain < 1 else 0
    listed = zip(terms, estimates, errors, strict=True)
    return {
        "last_day": [int(grid.days[-1])],
        "end_trend_mw": [level],
        "growth_pct": [float(np.clip(100 * yearly_mw / level, -50, 100))],
        "daily_gain": [gain],
        "terms": [[{"term": name, "estimates": each, "std_errors": error} for name, each, error in listed]],
    }


@per_series(_HOURS)
def predict(hours: pa.Table, calendar: pa.Table, fits: pa.Table) -> dict[str, Any]:
    """Load against the level at the end of history, with the trend held there."""
    grid, row = DayGrid(hours), fits.to_pylist()[0]
    estimates = defaultdict(lambda: np.zeros(24), {term["term"]: np.array(term["estimates"]) for term in row["terms"]})
    temp_c, months = grid.of("temp_c"), months_of(grid.days)
    degrees = bridged(temp_c) - CENTRE_C
    forcing = np.zeros_like(degrees)
    for name, values in _day_terms(Calendar.from_table(calendar), grid.days).items():
        forcing += values * estimates[name]
    for power in range(3):
        forcing += np.array([estimates[_month_term(name, power)] for name in MONTHS])[months] * degrees**power
    warmed = np.vstack([np.tile(forcing[0], (WARM_UP_DAYS, 1)), forcing])
    load = run_forward(warmed, *(estimates[name] for name in LAGS))[WARM_UP_DAYS:]
    return grid.rows(load_index=np.where(np.isnan(temp_c), np.nan, np.maximum(load / row["end_trend_mw"], 0.01)))


def run_forward(forcing: Floats, previous: Floats, before: Floats) -> Floats:
    """Each hour's load as its forcing plus its two lag terms, from a standing start: a banded triangular system."""
    band = np.ones((5, forcing.size), order="F")
    for lag, weights in enumerate([previous, before / 3, before / 3, before / 3], start=1):
        band[lag] = np.tile(-np.roll(weights, -lag), len(forcing))
    load: Floats = dtbtrs(band, forcing.reshape(-1, 1), uplo="L", diag="U")[0]
    return load.reshape(forcing.shape)


def daily_gain(previous: Floats, before: Floats) -> float:
    """What a day multiplies a disturbance by, in the long run. The recursion is stable if it is below 1."""
    day = np.eye(4)
    for first, second in zip(previous, before / 3, strict=True):
        day = np.vstack([[first, second, second, second], np.eye(3, 4)]) @ day
    return float(np.abs(np.linalg.eigvals(day)).max())


def _daily_means(load: Floats) -> Floats:
    """Each day's mean. Part days count only where there are few whole ones."""
    hours = np.isfinite(load).sum(axis=1)
    return np.where(hours >= max(min(np.median(hours), 22), 1), np.nansum(load, axis=1) / np.maximum(hours, 1), np.nan)


def _day_terms(calendar: Calendar, days: Integers) -> dict[str, Floats]:
    terms = {name: calendar.has(name, days) for name in DAYS}
    terms["holiday"] = calendar.has("day off", days) & ~calendar.has("weekend", days)
    return {name: flags[:, None].astype(float) for name, flags in terms.items()}


def _month_term(month: str, power: int) -> str:
    return (month, f"{month} x (C - {CENTRE_C})", f"{month} x (C - {CENTRE_C})^2")[power]


def _fit_hour(design: Floats, targets: Floats) -> tuple[Floats, Floats]:
    """Estimates and standard errors. A trace of ridge settles terms that the data can't tell apart."""
    sizes = np.maximum(np.sqrt(np.sum(design**2, axis=0)), 1e-12)
    fitted = ridge(design / sizes, targets, 1e-11)
    variance = np.sum(fitted.residuals**2) / max(len(targets) - len(sizes), 1)
    errors = np.sqrt(variance * np.abs(np.diag(fitted.unit_covariance))) / sizes
    return fitted.estimates / sizes, np.where(design.any(axis=0), errors, 0)

"""Hong's vanilla regression, the benchmark of the Global Energy Forecasting Competitions.

Load is regressed on a trend, the month, weekday x hour, and a cubic in temperature x month and x hour.
"""

from typing import Any

import numpy as np
import pyarrow as pa
from scipy import sparse

from peakhouse.fits import HOURS_PER_YEAR, per_series
from peakhouse.fits.day_grid import DayGrid, Floats, Integers, bridged, months_of
from peakhouse.fits.draw_tables import days_of, new_year
from peakhouse.fits.least_squares import ridge_estimates


@per_series({"hour_start_utc": pa.timestamp("us"), "predicted_mw": pa.float64()})
def predict(training: pa.Table, test: pa.Table) -> dict[str, Any]:
    """Fit some hours of load and temperature, and predict others from their temperature."""
    estimates, origin = _fit(training)
    design = _design(_hours(test), test["temp_c"].to_numpy(), *origin)
    return {"hour_start_utc": test["hour_start_utc"], "predicted_mw": design @ estimates}


@per_series({"month": pa.int8(), "peak_mw": pa.float64()})
def monthly_peaks(
    training: pa.Table, weather: pa.Table, weather_days: pa.Table, years: pa.Table, year: int, most_shift: int
) -> dict[str, Any]:
    """Fit likewise, and give a year's monthly peaks under each weather year and shift."""
    (estimates, origin), grid = _fit(training), DayGrid(weather)
    days, reached = np.arange(new_year(year), new_year(year + 1)), weather_days.sort_by("day")
    starts = new_year(years["weather_year"].to_numpy())[:, None] + np.arange(-most_shift, most_shift + 1)
    rows = np.searchsorted(days_of(reached["day"]), starts.reshape(-1, 1) + days - days[0])
    temp_c = bridged(grid.of("temp_c"))[days_of(reached["source_day"])[rows] - grid.days[0]].reshape(len(rows), -1)
    # Each hour's load is a cubic in its temperature, so four temperatures give it under any weather.
    hours, knots = np.arange(24 * days[0], 24 * days[-1] + 24), np.array([-20.0, 0, 20, 40])
    cubics = np.polyfit(knots, [_design(hours, np.full(len(hours), knot), *origin) @ estimates for knot in knots], 3)
    peaks = np.maximum.reduceat(np.polyval(cubics, temp_c), 24 * np.searchsorted(months_of(days), range(12)), axis=1)
    return {"month": np.tile(np.arange(1, 13), len(peaks)), "peak_mw": peaks.ravel()}


def _fit(training: pa.Table) -> tuple[Floats, tuple[int, float]]:
    training = training.sort_by("hour_start_utc")
    hours, temp_c = _hours(training), training["temp_c"].to_numpy()
    origin = (int(hours.max()), float(temp_c.mean()))
    design = _design(hours, temp_c, *origin)
    gram = (design.T @ design).toarray()
    # The dummies overlap, so a trace of ridge settles on one of the fits that predict alike.
    return ridge_estimates(gram, design.T @ training["load_mw"].to_numpy(), 1e-7), origin


def _hours(table: pa.Table) -> Any:
    return table["hour_start_local"].to_numpy().astype("datetime64[h]").astype(np.int64)


def _design(hours: Integers, temp_c: Floats, last_hour: int, mean_c: float) -> Any:
    degrees = (temp_c - mean_c) / 10
    months, ones = months_of(hours // 24), np.ones(len(hours))
    blocks = [(0 * hours, 1, (hours - last_hour) / HOURS_PER_YEAR), (months, 12, ones), (hours % 168, 168, ones)]
    for power in (1, 2, 3):
        blocks += [(months, 12, degrees**power), (hours % 24, 24, degrees**power)]
    starts = np.cumsum([0, *(width for _, width, _ in blocks)])
    columns = np.column_stack([codes + start for (codes, _, _), start in zip(blocks, starts, strict=False)])
    values = np.column_stack([each for _, _, each in blocks])
    rows = np.arange(0, values.size + 1, len(blocks))
    return sparse.csr_array((values.ravel(), columns.ravel(), rows), shape=(len(hours), starts[-1]))

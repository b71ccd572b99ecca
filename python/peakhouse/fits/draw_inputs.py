"""Steps that make the draws' input tables: which draws there are, and the weather model's parts, each worked once."""

from statistics import NormalDist
from typing import Any

import numpy as np
import pyarrow as pa

from peakhouse.fits import per_series
from peakhouse.fits.day_grid import DAYS_PER_YEAR, Calendar, DayGrid, bridged
from peakhouse.fits.draw_tables import DAY_HOURS, dates, day_lists, days_of, new_year
from peakhouse.fits.response import Response
from peakhouse.fits.response_terms import Weather


def deviates(weather_years: pa.Table, shifts: int, least_draws: int, seed: int) -> pa.Table:
    """A row for each draw: its weather year, its place among that year's draws, and a normal deviate for its level.

    The deviates are evenly spaced quantiles, dealt so that every weather year gets low, middling and high ones.
    """
    years = np.sort(weather_years["weather_year"].to_numpy())
    each = shifts * -(-least_draws // (shifts * max(len(years), 1)))
    random, count = np.random.default_rng(seed), each * len(years)
    ranks = random.permuted(np.arange(count).reshape(each, len(years)), axis=1)
    ranks = random.permuted(ranks.T, axis=1).ravel()
    return pa.table(
        {
            "draw": np.arange(1, count + 1),
            "weather_year": np.repeat(years, each),
            "place": np.tile(np.arange(each), len(years)),
            "level_deviate": pa.array([NormalDist().inv_cdf((rank + 0.5) / count) for rank in ranks], pa.float64()),
        }
    )


@per_series({"climate_year": pa.int32(), "day": pa.date32(), "working_shares": DAY_HOURS, "off_shares": DAY_HOURS})
def weather_shares(hours: pa.Table, fits: pa.Table, climates: pa.Table) -> dict[str, Any]:
    """What each past day's weather adds to load, once it is warmed to each of the climates' years."""
    grid, model = DayGrid(hours), Response(fits.to_pylist()[0])
    temp_c, dew_point_c = bridged(grid.of("temp_c")), grid.of("dew_point_c")
    years, found = climates["climate_year"].to_pylist(), []
    for year, rate in zip(years, climates["warming_c_per_decade"].to_pylist(), strict=True):
        warmer = rate / 10 * ((new_year(year) - grid.days) / DAYS_PER_YEAR + 0.5)[:, None]
        found.append(model.weather_shares(Weather(grid.days, temp_c + warmer, dew_point_c + warmer)))
    return {
        "climate_year": np.repeat(years, len(grid.days)),
        "day": dates(np.tile(grid.days, len(years))),
        "working_shares": day_lists(np.concatenate([shares.working_day for shares in found])),
        "off_shares": day_lists(np.concatenate([shares.day_off for shares in found])),
    }


@per_series({"day": pa.date32(), "indices": DAY_HOURS, "lowest_index": pa.float32()})
def calendar_indices(days: pa.Table, calendar: pa.Table, fits: pa.Table) -> dict[str, Any]:
    """Each day's load against the trend in mild weather."""
    model, listed = Response(fits.to_pylist()[0]), np.unique(days_of(days["day"]))
    return {
        "day": dates(listed),
        "indices": day_lists(model.calendar_index(Calendar.from_table(calendar), listed)),
        "lowest_index": np.full(len(listed), model.row["lowest_index"], np.float32),
    }


@per_series({"day": pa.date32(), "residuals": DAY_HOURS})
def residual_days(hours: pa.Table) -> dict[str, Any]:
    """Hourly residuals as a list for each day that has some. An hour without one gets 1."""
    grid = DayGrid(hours)
    residuals = grid.of("residual")
    is_known = np.isfinite(residuals).any(axis=1)
    return {"day": dates(grid.days[is_known]), "residuals": day_lists(np.nan_to_num(residuals[is_known], nan=1))}

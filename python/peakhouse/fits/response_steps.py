"""The weather model as steps in the graph: tables in, tables out, one series at a time."""

from typing import Any

import numpy as np
import pyarrow as pa

from peakhouse.fits import per_series
from peakhouse.fits.day_grid import Calendar, DayGrid, Floats
from peakhouse.fits.response import FIT_COLUMNS, Response
from peakhouse.fits.response_fit import fit_response
from peakhouse.fits.response_terms import Weather

_PARTS = {
    "hour_start_utc": pa.timestamp("us"),
    "hour_start_local": pa.timestamp("us"),
    "calendar_index": pa.float32(),
    "weather_share": pa.float32(),
    "is_cooling": pa.bool_(),
}


@per_series(FIT_COLUMNS)
def fit(hours: pa.Table, calendar: pa.Table, window: pa.Table, half_life_years: float) -> dict[str, Any]:
    """Fit a series' hours of load and weather."""
    grid, first_day = DayGrid(hours), window["first_day"].cast(pa.int32())[0].as_py()
    row = fit_response(_weather(grid), grid.of("load_mw"), Calendar.from_table(calendar), first_day, half_life_years)
    return {name: [value] for name, value in row.items()}


@per_series(_PARTS)
def predict(hours: pa.Table, calendar: pa.Table, fits: pa.Table) -> dict[str, Any]:
    """The calendar index and weather share of some hours of weather."""
    grid, model = DayGrid(hours), Response(fits.to_pylist()[0])
    return grid.rows(**_parts(model, Calendar.from_table(calendar), _weather(grid)))


@per_series({**_PARTS, "trend_mw": pa.float32(), "normal_share": pa.float32()})
def explain(hours: pa.Table, calendar: pa.Table, fits: pa.Table) -> dict[str, Any]:
    """The same for hours of history, with their trend and the share that normal weather would have had."""
    grid, model, days = DayGrid(hours), Response(fits.to_pylist()[0]), Calendar.from_table(calendar)
    return grid.rows(
        **_parts(model, days, _weather(grid)),
        trend_mw=model.trend_mw(grid.days)[:, None],
        normal_share=_parts(model, days, _weather(grid, "normal_"))["weather_share"],
    )


def _weather(grid: DayGrid, prefix: str = "") -> Weather:
    return Weather(grid.days, grid.of(f"{prefix}temp_c"), grid.of(f"{prefix}dew_point_c"))


def _parts(model: Response, calendar: Calendar, weather: Weather) -> dict[str, Any]:
    shares, raw_index = model.weather_shares(weather), model.calendar_index(calendar, weather.days)
    load_index = model.load_index(raw_index, shares.on(calendar.has("day off", weather.days)))
    index: Floats = model.load_index(raw_index, np.zeros(24))
    return {"calendar_index": index, "weather_share": load_index - index, "is_cooling": shares.is_cooling}

"""The forecast's hours under a past year's weather, made on demand from a built warehouse."""

from collections.abc import Iterable, Sequence

import pyarrow as pa
from duckdb import DuckDBPyConnection

from peakhouse.engine.built_sql import BuiltSql
from peakhouse.errors import PeakhouseError, UsageError, did_you_mean
from peakhouse.fits import draw_steps
from peakhouse.sqltext import literal, run

_SIMULATED = (
    "draws",
    "days",
    "weather_years",
    "weather_days",
    "weather_shares",
    "calendar_indices",
    "trend",
    "residuals",
)
_TABLES = {
    **{name: f"simulate.{name}" for name in _SIMULATED},
    "levels": "risk.levels",
    "terms": "layers.day_terms",
    "profiles": "layers.day_profiles",
    "factors": "layers.past_factors",
}
"""The table for each input of the draws."""


def hourly_traces(
    connection: DuckDBPyConnection,
    weather_year: int | None = None,
    *,
    scenario: str = "base",
    series: Sequence[str] = (),
    years: Sequence[int] = (),
    shift_days: int = 0,
    draw: int | None = None,
) -> pa.Table:
    """Every forecast hour, as scenario, series, weather_year, hour_start_utc, hour_start_local and load_mw.

    Under a `weather_year` the load is the model's own at the median level, and an uncertain load counts by its
    likelihood. A `draw` is instead the very hours behind its rows in mart.peak_draws, errors and all. By default all
    forecast years are given, for every series that has that weather year.
    """
    built = BuiltSql(connection)
    stored = {argument: name for argument, table in _TABLES.items() if (name := built.stored_name(table))}
    if "levels" not in stored or not run(connection, f"from {stored['levels']} limit 1"):
        raise PeakhouseError(
            "The warehouse has no weather draws. They need two years of hourly load with weather: add [[weather]] "
            "if the project lacks it, and run `peakhouse build`."
        )
    _check(connection, "scenario", [scenario], f"select scenario from {stored['levels']}")
    _check(connection, "forecast year", years, f"select year from {stored['draws']}")
    in_scenario = f"select series from {stored['levels']} where scenario = {literal(scenario)}"
    _check(connection, "series with weather draws", series, in_scenario)
    weather_year, draws = _draws(connection, stored["draws"], weather_year, shift_days, draw)
    for name in series:
        drawn = f"select weather_year from {stored['weather_years']} where is_drawn and series = {literal(name)}"
        _check(connection, f"weather year of {name}", [weather_year], drawn)

    cuts = {
        "scenario": f"scenario = {literal(scenario)}",
        "series": _among("series", series),
        "is_drawn": "is_drawn",
        "month_number": "month_number <= 12",
        "year": _among("year", years),
    }
    tables = {}
    for name, table in stored.items():
        rows = connection.sql(draws if name == "draws" else f"from {table}")
        wanted = " and ".join(cut for column, cut in cuts.items() if column in rows.columns)
        tables[name] = rows.filter(wanted or "true").to_arrow_table()
    hours = draw_steps.hours(**tables).sort_by([("series", "ascending"), ("hour_start_utc", "ascending")])
    return hours.add_column(2, "weather_year", pa.repeat(pa.scalar(weather_year, pa.int32()), hours.num_rows))


def _draws(
    connection: DuckDBPyConnection, table: str, weather_year: int | None, shift: int, draw: int | None
) -> tuple[int, str]:
    """The weather year, and the query of the one draw to run."""
    if draw is not None and weather_year is None and not shift:
        _check(connection, "draw", [draw], f"select draw from {table}")
        draws = f"from {table} where draw = {literal(draw)}"
        return run(connection, f"select weather_year {draws} limit 1")[0][0], draws
    if draw is not None or weather_year is None:
        raise UsageError("Give either a weather year, with a shift if you like, or a draw, which has its own.")
    _check(connection, "weather year", [weather_year], f"select weather_year from {table}")
    _check(connection, "shift", [shift], f"select shift_days from {table}")
    own = f"1 as draw, {literal(weather_year)} as weather_year, {literal(shift)} as shift_days, 1 as draw_count"
    return weather_year, f"select distinct year, {own}, 0::double as level_deviate, null as seed from {table}"


def _among(column: str, values: Sequence[object]) -> str:
    return f"{column} in ({', '.join(map(literal, values))})" if values else "true"


def _check(connection: DuckDBPyConnection, what: str, values: Iterable[object], query: str) -> None:
    known = [row[0] for row in run(connection, f"select distinct * from ({query}) order by all")]
    for value in values:
        if value not in known:
            is_run = len(known) > 2 and isinstance(known[0], int) and known[-1] - known[0] == len(known) - 1
            choices = f"{known[0]} to {known[-1]}" if is_run else ", ".join(map(str, known))
            hint = did_you_mean(value, known) if isinstance(value, str) else ""
            raise UsageError(f"'{value}' is not a {what} in this warehouse.{hint} Choose from {choices}.")

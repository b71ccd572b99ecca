"""The options that every format shares, as conditions on the warehouse's tables."""

from collections.abc import Iterable, Sequence

from duckdb import DuckDBPyConnection

from peakhouse.errors import UsageError, did_you_mean
from peakhouse.exports import ExportRequest
from peakhouse.sqltext import literal, qualified, relation_kinds, run

FORECAST, HISTORY = "mart.hourly_forecast", "core.load_hourly"
CLOCK_NAMES = {"standard": "standard time", "local": "local time", "utc": "UTC"}

_PREFERRED_METHODS = ("plan", "decomposition")
# The columns that each option looks at. A table's first such column counts.
_COLUMNS = {
    "scenario": {"scenario": "scenario"},
    "method": {"method": "method"},
    "series": {"series": "series", "area": "area", "group_name": "group_name"},
    "year": {"year": "year", "hour_start_local": "year(hour_start_local)", "week_start": "year(week_start)"},
}


def named_table(connection: DuckDBPyConnection, name: str) -> str:
    """The table that `--table` names, with or without its schema."""
    known = relation_kinds(connection)
    for full in (name.lower(), *(f"{schema}.{name.lower()}" for schema in ("mart", "main", "core"))):
        if full in known:
            return full
    raise UsageError(f"The warehouse has no table '{name}'.{did_you_mean(name, known)} Name one with --table.")


def default_method(connection: DuckDBPyConnection, scenario: str) -> str | None:
    """The plan, if the scenario has one."""
    if FORECAST not in relation_kinds(connection):
        return None
    rows = f"from {FORECAST} where scenario = {literal(scenario)}"
    for method in _PREFERRED_METHODS:
        if run(connection, f"select 1 {rows} and method = {literal(method)} limit 1"):
            return method
    return next((method for (method,) in run(connection, f"select min(method) {rows}")), None)


def conditions(columns: Sequence[str], request: ExportRequest) -> list[str]:
    """What a table's rows must meet. An option is passed over if the table has no column for it."""
    return [
        f"{column} in {literal(list(values))}"
        for option, values in _values(request).items()
        if values and (column := _column(option, columns))
    ]


def chosen_rows(connection: DuckDBPyConnection, table: str, request: ExportRequest) -> str:
    """A query for those rows."""
    wanted = conditions(connection.sql(f"from {qualified(table)}").columns, request)
    return f"select * from {qualified(table)} where {' and '.join(wanted) or 'true'}"


def check_choices(connection: DuckDBPyConnection, tables: Iterable[str], request: ExportRequest) -> None:
    """Refuse a scenario, method, series or year that none of these tables has."""
    chosen = {option: values for option, values in _values(request).items() if values}
    columns = {table: connection.sql(f"from {qualified(table)}").columns for table in tables if chosen}
    for option, values in chosen.items():
        queries = [
            f"select {column} as choice from {qualified(table)}"
            for table in columns
            if (column := _column(option, columns[table]))
        ]
        if not queries:
            raise UsageError(f"--{option} does not apply to {', '.join(columns)}. Leave it out.")
        for value in values:
            if not any(run(connection, f"from ({each}) where choice = {literal(value)} limit 1") for each in queries):
                found = run(connection, f"select distinct choice from ({' union all '.join(queries)}) order by all")
                known = [str(each) for (each,) in found if each is not None]
                hint = did_you_mean(value, known) if isinstance(value, str) else ""
                raise UsageError(f"There is no {option} '{value}'.{hint} Use one of: {', '.join(known)}.")


def off_leap_day(hour: str, request: ExportRequest) -> str:
    """The condition that an hour is not on the day that `--leap-day` drops."""
    return {
        "keep": "true",
        "drop": f"not (month({hour}) = 2 and day({hour}) = 29)",
        "drop-last": f"dayofyear({hour}) <> 366",
    }[request.leap_day]


def _values(request: ExportRequest) -> dict[str, Sequence[object]]:
    return {
        "scenario": [] if request.scenario is None else [request.scenario],
        "method": [] if request.method is None else [request.method],
        "series": request.series,
        "year": request.years,
    }


def _column(option: str, columns: Sequence[str]) -> str:
    return next((sql for name, sql in _COLUMNS[option].items() if name in columns), "")

"""Hourly load as PLEXOS data files, in two layouts of Energy Exemplar's "Text File Formats"."""

from collections.abc import Iterator

from duckdb import DuckDBPyConnection

from peakhouse.errors import PeakhouseError
from peakhouse.exports import ExportRequest
from peakhouse.exports.files import formula_notes, one_path, series_paths, write_rows
from peakhouse.exports.hours import DECIMALS, refuse_gaps, regular_hours
from peakhouse.sqltext import literal, run

_DATE = ("Year", "Month", "Day")
_DATE_SQL = "year(hour_start), month(hour_start), day(hour_start)"
# PLEXOS reads these headers, in any case, as fields of the file and not as objects.
_FIELDS = ("year", "month", "day", "period", "datetime", "name", "band", "pattern", "value")


def write_periods(connection: DuckDBPyConnection, request: ExportRequest) -> Iterator[str]:
    """Periods in columns: a file for each series, with a row for each day."""
    hours = regular_hours(connection, request, whole_days=True)
    for series, path in series_paths(request, hours.series, "csv").items():
        days = run(
            connection,
            f"select {_DATE_SQL}, list(round(load_mw, {DECIMALS}) order by hour_start) from chosen "
            f"where series = {literal(series)} group by all order by all",
        )
        write_rows(request, path, [*_DATE, *range(1, 25)], ((*day, *loads) for *day, loads in days))
        yield f"Wrote {len(days):,} days of {series} to {path}"
    yield f"  They are {hours}. Period 1 starts at midnight."
    yield from hours.notes


def write_names(connection: DuckDBPyConnection, request: ExportRequest) -> Iterator[str]:
    """Names in columns: one file, with a row for each hour and a column for each series."""
    hours = regular_hours(connection, request, whole_days=True)
    for name in (name for name in hours.series if name.strip().lower() in _FIELDS):
        raise PeakhouseError(
            f"PLEXOS would take the series '{name}' for a field of the file. Nothing was written. "
            "Use --format plexos, or give the series another name with `rename` under [[load]]."
        )
    refuse_gaps(hours)
    path = one_path(request, "load.csv")
    write_rows(request, path, [*_DATE, "Period", *hours.series], hours.wide(f"{_DATE_SQL}, hour(hour_start) + 1"))
    yield f"Wrote {len(hours.series)} series to {path}"
    yield f"  They are {hours}. Period 1 starts at midnight."
    yield from hours.notes
    yield from formula_notes(hours.series)
    for name in (name for name in hours.series if "," in name):
        yield f"  The name {name} is in quotes, but PLEXOS advises against commas in names. --format plexos avoids it."

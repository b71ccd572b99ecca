"""Saved forecasts as tables, so that a build can score them. Their files are only read."""

from collections.abc import Callable

from duckdb import DuckDBPyConnection

from peakhouse.engine.feeds import Feed
from peakhouse.engine.saved_files import open_saved, saved_paths
from peakhouse.errors import PeakhouseError
from peakhouse.project.file import Project
from peakhouse.sqltext import insert, literal, qualified, run

_FILES = "raw.saved_forecasts"
_FIGURES = """
    select (select max(until_local) from saved.history where history.fuel = figures.fuel) as history_until_local,
        scenario, method, fuel, is_group, series, measure, basis, year, period, component, part, unit, value, months
    from saved.figures where component in ('total', 'class') and months is not null
"""
_HOURS = """
    select (select max(until_local) from saved.history where fuel = 'electric') as history_until_local,
        scenario, method, series, hour_start_utc, load_mw
    from saved.hours where hour_start_utc <= {last_hour}
"""


def forecasts(project: Project) -> Feed | None:
    """A row for each file, with its fault if it can't be read."""

    def fill(connection: DuckDBPyConnection, table: str) -> None:
        for name, path in saved_paths(project.directory).items():
            try:
                with open_saved(path, check=True) as saved:
                    [row] = run(saved, "select saved_utc, note, null from saved.forecast")
            except PeakhouseError as error:
                row = (None, None, str(error))
            insert(connection, table, [(name, *row)])

    return _feed(project, fill)


def figures(project: Project) -> Feed | None:
    """The figures that can be scored."""
    return _feed(project, lambda connection, table: _copy(project, connection, table, _FIGURES), (_FILES,))


def hours(project: Project) -> Feed | None:
    """The hours that can be scored."""

    def fill(connection: DuckDBPyConnection, table: str) -> None:
        [(last_hour,)] = run(connection, "select max(hour_start_utc) from core.load_hourly") if reads else [(None,)]
        _copy(project, connection, table, _HOURS.format(last_hour=literal(last_hour)))

    reads = ("core.load_hourly",) if project.settings.load else ()
    return _feed(project, fill, (_FILES, *reads))


def _feed(
    project: Project, fill: Callable[[DuckDBPyConnection, str], None], reads: tuple[str, ...] = ()
) -> Feed | None:
    """The files are no inputs of the forecast, and are never edited, so they are not hashed."""
    stats = {name: path.stat() for name, path in saved_paths(project.directory).items()}
    key = repr([(name, stat.st_size, stat.st_mtime_ns) for name, stat in stats.items()])
    return Feed(fill, key, reads=reads) if stats else None


def _copy(project: Project, connection: DuckDBPyConnection, table: str, query: str) -> None:
    readable = {name for (name,) in run(connection, f"select saved_name from {_FILES} where fault is null")}
    for name, path in saved_paths(project.directory).items():
        if name in readable:
            with open_saved(path) as saved:
                rows = saved.sql(query).to_arrow_table()
            connection.register("saved_rows", rows)
            run(connection, f"insert into {qualified(table)} select {literal(name)}, * from saved_rows")
            connection.unregister("saved_rows")

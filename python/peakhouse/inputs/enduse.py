"""The shape library, and the lists typed under `[end_use]`, as tables."""

from collections.abc import Callable
from functools import partial

from duckdb import DuckDBPyConnection

from peakhouse import resources
from peakhouse.engine.feeds import Feed, feed_if_any, rows_feed
from peakhouse.project.calendar import in_hemisphere
from peakhouse.project.file import Project
from peakhouse.sqltext import qualified, run

LIBRARY = resources.PACKAGE / "library"

_LIBRARY_SEASONS = ("winter",) * 2 + ("spring",) * 3 + ("summer",) * 4 + ("fall",) * 2 + ("winter",)
_LIBRARY_WARM_MONTHS = range(6, 11)


def _uses_library(project: Project) -> bool:
    settings = project.settings
    return settings.end_use.library or bool(settings.end_use.stock and not settings.meters)


def _library(name: str, project: Project) -> Feed | None:
    if not _uses_library(project):
        return None
    text = (LIBRARY / f"lbl_{name}.csv").read_text(encoding="utf-8")

    def fill(connection: DuckDBPyConnection, table: str) -> None:
        columns = len(text.partition("\n")[0].split(","))
        cells = ", ".join(f"split_part(line, ',', {number})" for number in range(1, columns + 1))
        query = f"insert into {qualified(table)} select {cells} from unnest(string_split(?, '\n')) as lines (line)"
        run(connection, query, ["\n".join(text.splitlines()[1:])])

    return Feed(fill, text)


LibraryFeed = Callable[[Project], Feed | None]

library_shapes: LibraryFeed = partial(_library, "daily_shapes")
library_months: LibraryFeed = partial(_library, "monthly_kwh")
library_matrices: LibraryFeed = partial(_library, "time_temperature")


def months(project: Project) -> Feed | None:
    """Each month's half of the year, and the library's month and season that stand for it."""
    settings = project.settings
    if not (settings.meters or _uses_library(project)):
        return None
    typed, rows = settings.end_use.warm_months, []
    for month, northern in enumerate(in_hemisphere(range(1, 13), settings.timezone), start=1):
        is_warm = northern in _LIBRARY_WARM_MONTHS if typed is None else month in typed
        rows.append((month, "warm" if is_warm else "cool", northern, _LIBRARY_SEASONS[northern - 1]))
    return rows_feed(rows)


def stock(project: Project) -> Feed | None:
    """`[[end_use.stock]]`."""
    rows = [
        (
            each.end_use,
            each.dwelling,
            year,
            units,
            each.annual_kwh,
            each.shape_set,
            each.station,
            each.rooms,
            each.rooms_per_unit,
        )
        for each in project.settings.end_use.stock
        for year, units in _by_year(each.units)
    ]
    return feed_if_any(rows)


def customers(project: Project) -> Feed | None:
    """`[end_use] customers`."""
    typed = project.settings.end_use.customers
    rows = [(name, year, count) for name, counts in typed.items() for year, count in _by_year(counts)]
    return rows_feed(rows) if project.settings.meters else None


def _by_year(counts: float | dict[int, float]) -> list[tuple[int | None, float]]:
    return list(counts.items()) if isinstance(counts, dict) else [(None, counts)]

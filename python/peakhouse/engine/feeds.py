"""Feeds: the tables that Python fills. Each names its function in peakhouse.inputs with `filled_by`."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from importlib import import_module

from duckdb import DuckDBPyConnection

from peakhouse.files import InputFile
from peakhouse.project.file import Project
from peakhouse.project.settings import Settings
from peakhouse.sqltext import insert, literal, qualified, run

_NOT_TYPED = ("raw.load", "raw.groups", "raw.saved_figures", "archive.saved_hours")
"""The first two see to it themselves, and what was saved is a record."""


@dataclass(frozen=True)
class Feed:
    """How to fill a raw table, and all that its rows depend on: some settings, as `key`, and some files."""

    fill: Callable[[DuckDBPyConnection, str], None]
    key: str
    files: tuple[InputFile, ...] = ()
    reads: tuple[str, ...] = ()
    """Tables that `fill` queries. Any project that has this feed must be able to build them."""


def find_feed(name: str, project: Project) -> Feed | None:
    """The feed that `module.function` makes for a project; None if the project lacks that input."""
    module, _, function = name.rpartition(".")
    feed: Feed | None = getattr(import_module(f"peakhouse.inputs.{module}"), function)(project)
    return feed


def rows_feed(rows: Iterable[Sequence[object]]) -> Feed:
    """A feed of a few rows that are already at hand."""
    listed = list(rows)
    return Feed(lambda connection, table: insert(connection, table, listed), repr(listed))


def feed_if_any(rows: Iterable[Sequence[object]]) -> Feed | None:
    """The same for an input that the project may lack, as it does if there are none."""
    listed = list(rows)
    return rows_feed(listed) if listed else None


def passing_over(feed: Feed, table: str, columns: Collection[str], settings: Settings) -> Feed:
    """A table's feed, without the rows that name a skipped, retired or folded series. The last two are cleaned."""
    skipped = settings.skip_series if table == "raw.clean_ranges" else [*settings.skip_series, *settings.ended_series]
    if not skipped or "series" not in columns or table in _NOT_TYPED:
        return feed
    # A range under [clean] may be for a station of the same name.
    condition = f"series in {literal(sorted(skipped))}" + (" and source = 'load'" * (table == "raw.clean_ranges"))

    def fill(connection: DuckDBPyConnection, name: str) -> None:
        feed.fill(connection, name)
        run(connection, f"delete from {qualified(name)} where {condition}")

    return replace(feed, fill=fill, key=feed.key + condition)

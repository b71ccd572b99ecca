"""`skip_series`: whatever is typed for a skipped series is passed over. The readers leave out its load."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from typing import TYPE_CHECKING

from peakhouse.errors import PeakhouseError, did_you_mean
from peakhouse.inputs import Feed
from peakhouse.sqltext import literal, qualified, run

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_NOT_TYPED = ("raw.load", "raw.groups", "raw.saved_figures", "raw.saved_hours")
"""The first two see to it themselves, and what was saved is a record."""


def passing_over(feed: Feed, table: str, columns: Collection[str], skipped: list[str]) -> Feed:
    """A table's feed, without the rows that name a skipped series."""
    if not skipped or "series" not in columns or table in _NOT_TYPED:
        return feed
    # A range under [clean] may be for a station of the same name.
    condition = f"series in {literal(sorted(skipped))}" + (" and source = 'load'" * (table == "raw.clean_ranges"))

    def fill(connection: DuckDBPyConnection, name: str) -> None:
        feed.fill(connection, name)
        run(connection, f"delete from {qualified(name)} where {condition}")

    return replace(feed, fill=fill, key=feed.key + condition)


def check_skipped(skipped: Collection[str], known: Collection[str]) -> None:
    """Refuse a name that is no series', and a list that leaves none."""
    for name in skipped:
        if name not in known:
            listed = f" The series are: {', '.join(sorted(known)[:40])}." if known else " It is for those of [[load]]."
            raise PeakhouseError(
                f"peakhouse.toml, skip_series: there is no series '{name}'.{did_you_mean(name, known) or listed}"
            )
    if skipped and set(skipped) == set(known):
        raise PeakhouseError("peakhouse.toml, skip_series: every series is skipped. Take one off the list.")

"""The parts that a section of the report is declared with."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

Row = dict[str, Any]
Rows = list[Row]
Figure = dict[str, Any]
"""Plotly's JSON for a chart."""

SERIES = ("series",)
SERIES_AND_SCENARIO = ("series", "scenario")


@dataclass(frozen=True)
class Table:
    """Rows of text under headings. The page leaves out a column that is blank throughout."""

    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    totals: Collection[int] = ()
    """The places of the rows that sum others."""
    most_rows: int = 200
    most_unscrolled: int = 40
    """With more rows, it scrolls within its card."""


@dataclass(frozen=True)
class View:
    """What an exhibit shows for one choice of series, scenario or the like. All of its text is plain text."""

    reading: str
    figure: Figure | None = None
    table: Table | None = None
    tiles: Sequence[tuple[str, str, str]] = ()
    """Key figures, each with a label above it and a remark below."""


@dataclass(frozen=True)
class Exhibit:
    """A chart or table."""

    title: str
    query: str
    """The name of a file in sql/report/queries."""
    draw: Callable[[Rows], View | None]
    """Makes a view from its rows; none if they have nothing to show."""
    by: tuple[str, ...] = ()
    """The columns that a reader chooses by. A row that is null in one belongs to every choice."""
    needs: str = ""
    """What a project must have for it. Without this, its absence goes unmentioned."""
    note: str = ""
    lacking: str = ""
    """What it says for a {series} or scenario that has no rows. Without this, it shows another's and says so."""
    is_wide: bool = False
    is_detailed: bool = False
    """Whether it is so large that only the first few series get it."""


@dataclass(frozen=True)
class Section:
    """Exhibits under a heading."""

    title: str
    exhibits: Sequence[Exhibit]
    claim: int = 0
    """In a project that has no forecast of load, the sections with the highest claim come first."""


def split(rows: Iterable[Row], column: str) -> dict[Any, Rows]:
    """Rows by their value in a column, in order of appearance."""
    parts: dict[Any, Rows] = {}
    for row in rows:
        parts.setdefault(row[column], []).append(row)
    return parts


def some_years(rows: Iterable[Row]) -> list[int]:
    """The first and last years, and every fifth between."""
    years = sorted({row["year"] for row in rows})
    return [year for year in years if year % 5 == 0 or year in (years[0], years[-1])]


def having(rows: Iterable[Row], *columns: str) -> Rows:
    """The rows that have a value in each of some columns."""
    return [row for row in rows if all(row.get(column) is not None for column in columns)]


def highest(rows: Iterable[Row], column: str) -> Row:
    """The first row with the highest value in a column."""
    return max(rows, key=lambda row: row[column])


def lowest(rows: Iterable[Row], column: str) -> Row:
    """The first row with the lowest value in a column."""
    return min(rows, key=lambda row: row[column])

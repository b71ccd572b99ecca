"""Run the report's queries on a warehouse, and make every view of every exhibit."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice

import duckdb
from duckdb import DuckDBPyConnection

from peakhouse import resources
from peakhouse.engine.built_sql import BuiltSql
from peakhouse.engine.header import split_header
from peakhouse.errors import PeakhouseError, UsageError, did_you_mean
from peakhouse.report import words
from peakhouse.report.exhibits import SERIES_AND_SCENARIO, Exhibit, Row, Rows, Section, View, split
from peakhouse.report.sections import SECTIONS
from peakhouse.sqltext import literal, records

QUERIES = resources.SQL / "report" / "queries"

# These bound the file's size. Each pair is for ordinary exhibits, and then for detailed ones.
MOST_SERIES = (100, 24)
MOST_VIEWS = (300, 36)

Keys = tuple[str | None, ...]


@dataclass(frozen=True)
class Result:
    """A query as it was run, and its rows."""

    sql: str = ""
    """A `where` may be added to its end."""
    tables: Sequence[str] = ()
    rows: Rows = field(default_factory=list)
    is_outdated: bool = False
    """Whether a table lacks a column that the query reads."""

    @cached_property
    def with_nulls(self) -> set[str]:
        """The columns that are null in some row."""
        return {column for row in self.rows for column, value in row.items() if value is None}


@dataclass(frozen=True)
class Card:
    """An exhibit with its views. The first is the one that the page opens on."""

    exhibit: Exhibit
    result: Result
    views: list[tuple[Keys, View]]
    is_cut: bool
    """Whether some views were left out to keep the file small."""

    def where(self, keys: Keys) -> str:
        """What follows the query to give one view's rows."""
        tests = []
        for column, key in zip(self.exhibit.by, keys, strict=True):
            if key is not None:
                test = f"{column} = {literal(key)}"
                tests.append(f"({test} or {column} is null)" if column in self.result.with_nulls else test)
        return f"\nwhere {' and '.join(tests)}" if tests else ""


Sections = list[tuple[Section, list[Card]]]


@dataclass(frozen=True)
class Contents:
    """All that a report shows."""

    sections: Sections
    absent: dict[str, list[str]]
    """The titles of what is missing, by what it needs."""
    series: list[str]
    series_left_out: int
    build: Row
    files: list[str]
    findings: Rows


class _Queries:
    """Runs each query once. One that has a `series` column is cut to the series shown."""

    def __init__(self, connection: DuckDBPyConnection) -> None:
        self._connection = connection
        self._templates = BuiltSql(connection)
        self._results: dict[tuple[str, tuple[str, ...]], Result] = {}

    def run(self, name: str, series: tuple[str, ...] = ()) -> Result:
        if (name, series) not in self._results:
            try:
                self._results[name, series] = self._run(name, series)
            except duckdb.Error as error:
                if not (isinstance(error, duckdb.BinderException) and "column" in str(error).lower()):
                    raise PeakhouseError(
                        f"The report's query {name}.sql failed: {error}\n"
                        "Run `peakhouse build --full-refresh`, and try again."
                    ) from None
                self._results[name, series] = Result(is_outdated=True)
        return self._results[name, series]

    def _run(self, name: str, series: tuple[str, ...]) -> Result:
        header, body = split_header((QUERIES / f"{name}.sql").read_text(encoding="utf-8"), name)
        sql = self._templates.text(body, f"{name}.sql")
        if not (sql and header):
            return Result()
        is_cut = series and "series" in self._connection.sql(sql).columns
        sql = f"select * from (\n{sql}\n)"
        if is_cut:
            sql = f"select * from ({sql} where series in {literal(series)})"
        sql = f"-- {header.purpose}\n{sql}"
        rows = [
            {
                key: None if isinstance(value, float) and not math.isfinite(value) else value
                for key, value in row.items()
            }
            for row in records(self._connection, sql)
        ]
        tables = sorted(set(self._templates.read), key=lambda table: (not table.startswith("mart."), table))
        return Result(sql, tables, rows)


def gather(connection: DuckDBPyConnection, named: Sequence[str] = ()) -> Contents:
    """A warehouse's report, on the named series or else on as many of the largest as fit."""
    queries = _Queries(connection)
    known = {row["series"]: row["is_group"] for row in queries.run("series").rows}
    for name in named:
        if name not in known:
            hint = did_you_mean(name, known) or (f" It has {', '.join(islice(known, 12))}." if known else "")
            raise UsageError(f"The warehouse has no series or group '{name}'.{hint}")
    scenarios = max(len(split(queries.run("sources").rows, "scenario")), 1)
    shown = [
        list(dict.fromkeys(named)) or _largest(known, max(min(most, views // scenarios), 1))
        for most, views in zip(MOST_SERIES, MOST_VIEWS, strict=True)
    ]
    sections, absent = [], dict[str, list[str]]()
    for section in SECTIONS:
        cards = []
        for exhibit in section.exhibits:
            series = shown[exhibit.is_detailed]
            result = queries.run(exhibit.query, tuple(series) if len(series) < len(known) else ())
            is_by_series = "series" in exhibit.by
            most = None if named and is_by_series else MOST_VIEWS[exhibit.is_detailed]
            views = _views(exhibit, result.rows, exhibit.by, {name: place for place, name in enumerate(series)})
            if kept := list(islice(views, most)):
                is_cut = next(views, None) is not None or (is_by_series and len(series) < len(shown[0]))
                cards.append(Card(exhibit, result, kept, is_cut))
            elif needs := "a build by this release of Peakhouse" if result.is_outdated else exhibit.needs:
                absent.setdefault(needs, []).append(exhibit.title)
        if cards:
            sections.append((section, cards))
    return Contents(
        sections=_answer_first(_with_lacking(sections, shown[0])),
        absent=absent,
        series=shown[0],
        series_left_out=len(known) - len(shown[0]),
        build=next(iter(queries.run("build").rows), {}),
        files=[row["path"] for row in queries.run("inputs").rows],
        findings=queries.run("findings").rows,
    )


def _largest(is_group: dict[str, bool], most: int) -> list[str]:
    """The first few names. Groups have no fits of their own, so series have the first claim on two places in three."""
    groups = [name for name in is_group if is_group[name]]
    series = [name for name in is_group if not is_group[name]][: most - min(len(groups), (most + 1) // 3)]
    kept = {*series, *groups[: most - len(series)]}
    return [name for name in is_group if name in kept]


def _views(exhibit: Exhibit, rows: Rows, by: Sequence[str], places: dict[str, int]) -> Iterator[tuple[Keys, View]]:
    """The largest series comes first, and the base scenario. Other choices keep their query's order."""
    if not by:
        if rows and (view := exhibit.draw(rows)):
            yield (), view
        return
    parts = split(rows, by[0])
    shared = parts.pop(None, [])
    names = sorted(parts, key=lambda name: places.get(name, len(places)) if by[0] == "series" else name != "base")
    for name in names or [None]:
        for keys, view in _views(exhibit, shared + parts.get(name, []), by[1:], places):
            yield (name, *keys), view


def _with_lacking(sections: Sections, series: list[str]) -> Sections:
    """Give a card that says what it lacks a view for every series and scenario that a reader can choose."""
    offered = {
        (chosen["series"], scenario)
        for _, cards in sections
        for card in cards
        for keys, _ in card.views
        for chosen in [dict(zip(card.exhibit.by, keys, strict=True))]
        for scenario in ("base", chosen.get("scenario") or "base")
        if chosen.get("series") in series
    }

    def place(keys: Keys) -> tuple[int, bool]:
        return series.index(keys[0]) if keys[0] in series else len(series), keys[1:2] != ("base",)

    def filled(card: Card) -> Card:
        shared = [column for column in card.exhibit.by if column in SERIES_AND_SCENARIO]
        if not card.exhibit.lacking:
            return card
        having = {tuple(row[column] for column in shared) for row in card.result.rows}
        unchosen = (None,) * (len(card.exhibit.by) - len(shared))
        lacking: list[tuple[Keys, View]] = [
            ((*keys, *unchosen), View(card.exhibit.lacking.format(series=words.named(str(keys[0])))))
            for keys in sorted({pair[: len(shared)] for pair in offered} - having)
        ]
        return replace(card, views=sorted(card.views + lacking, key=lambda view: place(view[0][: len(shared)])))

    return [(section, list(map(filled, cards))) for section, cards in sections]


def _answer_first(sections: Sections) -> Sections:
    """Without a forecast of load, the project's other results lead."""
    if sections and sections[0][0] is SECTIONS[0]:
        return sections
    return sorted(sections, key=lambda each: -each[0].claim)

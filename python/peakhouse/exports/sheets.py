"""What the workbook holds: the filing tables that the warehouse has, and the record of their build."""

import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from duckdb import DuckDBPyConnection

from peakhouse import resources
from peakhouse.archive.snapshot import INPUTS, OWN_MODELS, Origins, gather_figures
from peakhouse.engine.built_sql import BuiltSql
from peakhouse.errors import UsageError
from peakhouse.exports import ExportRequest, choices
from peakhouse.sqltext import literal, qualified, run

MOST_ROWS = 1_048_000

_BY_HOURLY_METHOD = (choices.FORECAST, "mart.annual_forecast", "mart.group_forecast")


@dataclass(frozen=True)
class Sheet:
    """A titled table."""

    name: str
    note: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Any]]
    sources: Sequence[str] = ()
    """The warehouse's tables that it was read from."""
    across: int = 0
    """How many columns at the end are values of one quantity, headed by the data's own words."""
    chart: str = ""
    general: bool = False
    meanings: dict[str, str] = field(default_factory=dict)


def filing_sheets(connection: DuckDBPyConnection, request: ExportRequest) -> Iterator[Sheet]:
    """The sheets of sql/exports/sheets.toml that have rows."""
    method = request.method or choices.default_method(connection, request.scenario or "base")

    def source(table: str) -> str:
        is_cut = table in _BY_HOURLY_METHOD
        return f"(from {qualified(table)} where method = {literal(method)})" if is_cut else qualified(table)

    templates = BuiltSql(connection, source)
    gather_figures(connection, templates)
    by_method = [table for table in _BY_HOURLY_METHOD if table in templates.tables][::-1]
    choices.check_choices(connection, by_method or ["temp.figures"], ExportRequest(request.out, method=request.method))
    request = replace(request, method=None)
    choices.check_choices(connection, ["temp.figures"], request)
    listed = tomllib.loads((resources.SQL / "exports" / "sheets.toml").read_text(encoding="utf-8"))["sheet"]
    for entry in listed:
        if not (query := templates.text(entry["query"], entry["name"])):
            continue
        run(connection, f"create or replace temporary table sheet as {query}")
        columns, rows = _kept_rows(connection, ExportRequest(request.out) if entry.get("whole") else request)
        if rows:
            sources = list(dict.fromkeys(templates.read))
            looks = {key: entry[key] for key in ("chart", "general") if key in entry}
            meanings = _comments(connection, sources)
            sheet = Sheet(entry["name"], entry["note"], columns, rows, sources, meanings=meanings, **looks)
            yield _turned(sheet, entry["across"]) if "across" in entry else sheet


def table_sheets(connection: DuckDBPyConnection, request: ExportRequest) -> Iterator[Sheet]:
    """A sheet for each `--table`."""
    tables = list(dict.fromkeys(choices.named_table(connection, name) for name in request.tables))
    choices.check_choices(connection, tables, request)
    for table in tables:
        rows = connection.sql(f"{choices.chosen_rows(connection, table, request)} order by all")
        [(count,)] = rows.count("*").fetchall()
        if count > MOST_ROWS:
            raise UsageError(
                f"{table} has {count:,} rows, more than a sheet holds. Choose some with --scenario, --method, --series "
                "or --year, or use --format csv."
            )
        comments = _comments(connection, [table])
        yield Sheet(
            table.partition(".")[2], comments.get("", ""), rows.columns, rows.fetchall(), [table], meanings=comments
        )


def record_sheets(connection: DuckDBPyConnection) -> Iterator[Sheet]:
    """The settings, files and warnings of the build."""
    settings = list(Origins.of_warehouse(connection).settings.items())
    settings += [(f"sql: {model}", origin) for model, origin, _ in run(connection, OWN_MODELS)]
    note = "The settings of the build, with defaults filled in, and the project's own models."
    yield Sheet("Assumptions", note, ["key", "value"], [row for row in settings if row[1] is not None])
    if inputs := run(connection, INPUTS):
        yield Sheet("Inputs", "The files that the build read.", ["path", "bytes", "sha256"], inputs)
    if findings := run(connection, "select severity, model, message from meta.findings order by severity desc, model"):
        yield Sheet("Warnings", "What the build's audits reported.", ["severity", "audit", "message"], findings)


def _kept_rows(connection: DuckDBPyConnection, request: ExportRequest) -> tuple[list[str], list[tuple[Any, ...]]]:
    """History has no scenario, and stays. A method that lacks the chosen scenario shows its base."""
    columns = connection.sql("from temp.sheet").columns
    if request.scenario and "scenario" in columns:
        is_there = run(connection, f"from temp.sheet where scenario = {literal(request.scenario)} limit 1")
        request = replace(request, scenario=request.scenario if is_there else "base")
    wanted = " and ".join(f"coalesce({each}, true)" for each in choices.conditions(columns, request))
    return columns, run(connection, f"from temp.sheet where {wanted or 'true'}")


def _turned(sheet: Sheet, across: str) -> Sheet:
    """The sheet with a column for each value of `across`."""
    keys = [name for name in sheet.columns if name not in (across, "value", "place")]
    places: dict[Any, Any] = {}
    cells: dict[tuple[Any, ...], dict[Any, Any]] = {}
    for row in (dict(zip(sheet.columns, values, strict=True)) for values in sheet.rows):
        places[row[across]] = row.get("place", row[across]) or 0
        cells.setdefault(tuple(row[key] for key in keys), {})[row[across]] = row["value"]
    heads = sorted(places, key=lambda head: (places[head], str(head)))
    rows = [(*key, *(values.get(head) for head in heads)) for key, values in cells.items()]
    names = ["Actual" if head is None else str(head) for head in heads]
    return replace(sheet, columns=[*keys, *names], rows=rows, across=len(heads))


def _comments(connection: DuckDBPyConnection, tables: Sequence[str]) -> dict[str, str]:
    """The note of each column of these tables, and under an empty name that of the first table."""
    found: dict[str, str] = {}
    for table in reversed(tables):
        named = f"where lower(schema_name || '.' || table_name) = {literal(table)} and comment is not null"
        found |= run(
            connection,
            f"select column_name, comment from duckdb_columns() {named} union all select '', comment from ("
            "select schema_name, table_name, comment from duckdb_tables() union all "
            f"select schema_name, view_name, comment from duckdb_views()) {named}",
        )
    return found

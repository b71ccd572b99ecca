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
        if not (query := templates.text(_template(entry), entry["name"])):
            continue
        run(connection, f"create or replace temporary table sheet as {query}")
        _keep_chosen(connection, ExportRequest(request.out) if entry.get("whole") else request)
        keys, heads, query = _turned(connection, entry.get("across"))
        if rows := run(connection, query):
            tables = list(dict.fromkeys(templates.read))
            yield Sheet(
                entry["name"],
                entry["note"],
                [*keys, *heads],
                rows,
                sources=[entry["source"]] if "source" in entry else tables,
                across=len(heads),
                meanings=_comments(connection, tables),
                **{key: entry[key] for key in ("chart", "general") if key in entry},
            )


def _template(entry: dict[str, Any]) -> str:
    if "report" not in entry:
        return str(entry["query"])
    shared = (resources.SQL / "report" / "queries" / f"{entry['report']}.sql").read_text(encoding="utf-8")
    return f"with shared as (\n{shared}\n)\n{entry['query']}"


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


def _keep_chosen(connection: DuckDBPyConnection, request: ExportRequest) -> None:
    """History has no scenario, and stays. A method that lacks the chosen scenario shows its base."""
    columns = connection.sql("from temp.sheet").columns
    if request.scenario and "scenario" in columns:
        is_there = run(connection, f"from temp.sheet where scenario = {literal(request.scenario)} limit 1")
        request = replace(request, scenario=request.scenario if is_there else "base")
    wanted = " and ".join(f"coalesce({each}, true)" for each in choices.conditions(columns, request))
    run(connection, f"delete from temp.sheet where not ({wanted or 'true'})")


def _turned(connection: DuckDBPyConnection, across: str | None) -> tuple[list[str], list[str], str]:
    """The sheet's other columns, the values of `across` in order, and a query with a column for each of both."""
    columns = connection.sql("from temp.sheet").columns
    if not across:
        return columns, [], "from temp.sheet order by rowid"
    keys = [name for name in columns if name not in (across, "value", "place")]
    order = "min(place), " if "place" in columns else ""
    heads = [head for (head,) in run(connection, f"select {across} from temp.sheet group by 1 order by {order}1")]
    cells = [f"max(value) filter ({across} is not distinct from {literal(head)})" for head in heads]
    query = f"select {', '.join(keys + cells)} from temp.sheet group by {', '.join(keys)} order by min(rowid)"
    return keys, ["Actual" if head is None else str(head) for head in heads], query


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

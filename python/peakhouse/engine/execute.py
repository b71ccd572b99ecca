"""Turn one model into a table, or run one audit."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass

import duckdb
from duckdb import DuckDBPyConnection

from peakhouse.engine.batches import batches, in_batch
from peakhouse.engine.csv_tables import csv_query
from peakhouse.engine.graph import Node
from peakhouse.engine.header import Header
from peakhouse.engine.memory import is_out_of_memory
from peakhouse.engine.parsing import for_a_view, why_not_a_select
from peakhouse.engine.steps import in_python, register_udfs, run_steps
from peakhouse.engine.warehouse import UNUSED_OPTIMIZERS
from peakhouse.errors import PeakhouseError, lack_of_space, offer_to_skip
from peakhouse.sqltext import identifier, literal, qualified, records, run

EXAMPLES_SHOWN = 5
HEADLINE_ROWS = 20
_SORTED_ROWS = 100_000
"""In a longer table, a rebuilt scenario's rows stay at the end."""
_REORDERING = f"join_order,build_side_probe_side,{UNUSED_OPTIMIZERS}"


@dataclass(frozen=True)
class Finding:
    """What an audit found: the first few cases in words, how many there are, and what to do."""

    source: str
    severity: str
    count: int
    message: str

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True)
class Headline:
    """A short table of results for the end of a build."""

    title: str
    columns: list[str]
    rows: list[tuple[object, ...]]
    more: int


def headline(connection: DuckDBPyConnection, node: Node) -> Headline:
    """Run a headline query."""
    _check_statements(node)
    try:
        result = connection.execute(node.sql)
        columns, rows = [column[0] for column in result.description], result.fetchall()
    except duckdb.Error as error:
        raise _explain(node, error) from None
    return Headline(node.model.header.purpose, columns, rows[:HEADLINE_ROWS], len(rows[HEADLINE_ROWS:]))


def materialize(
    connection: DuckDBPyConnection, node: Node, *, is_kept: bool = False, is_alone: bool = True, replacing: str = ""
) -> tuple[int | None, list[Finding]]:
    """Create a model's table or view, and check its grain. One that `is_kept` has a schema, and gets comments.

    It must not exist yet, unless its query is `replacing` the rows that meet a condition. Only a model that `is_alone`
    can have its joins as written, since that setting is the whole database's.

    Returns the number of rows in the table, and what the user should be told.
    """
    header, target = node.model.header, qualified(node.name)
    findings: list[Finding] = []
    _check_statements(node)
    try:
        if not is_kept:
            run(connection, f"create schema if not exists {identifier(node.name.partition('.')[0])}")
        if replacing:
            run(connection, f"delete from {target} where {replacing}")
        if node.model.form == "raw":
            run(connection, node.sql)
            if node.feed:
                with in_python() if node.runs_python else nullcontext():
                    node.feed.fill(connection, node.name)
        else:
            is_as_written = is_alone and header.joins == "as_written"
            with _join_order(connection, is_as_written), register_udfs(connection, node.udfs, node.name):
                rows, findings = _create(connection, node, exists=bool(replacing))
        if replacing or node.model.form == "raw":
            rows = row_count(connection, node)
        if node.model.form != "raw" and header.grain and rows and rows > 1:
            _check_grain(connection, node)
        if replacing and rows and rows < _SORTED_ROWS:
            keys = ", ".join(map(identifier, header.grain))
            run(connection, f"create or replace table {target} as from {target} order by {keys}")
        if node.cut:
            _cut(connection, node)
            rows = row_count(connection, node)
        if is_kept:
            comment(connection, target, header)
    except duckdb.Error as error:
        raise _explain(node, error) from None
    return rows, findings


def _create(connection: DuckDBPyConnection, node: Node, exists: bool) -> tuple[int | None, list[Finding]]:
    header, target, rows = node.model.header, qualified(node.name), 0
    is_sorted = header.kind == "table" and header.grain
    for number in batches(connection, node.batches if is_sorted else ""):
        with run_steps(connection, node.steps, node.name):
            query, findings = _contracted_query(connection, node)
            if is_sorted:
                keys = [identifier(name) for name in header.grain]
                query += f" where {in_batch(keys[0])}" * bool(node.batches) + f" order by {', '.join(keys)}"
            into = f"insert into {target}" if number or exists else f"create {header.kind} {target} as"
            rows += sum(count for (count,) in run(connection, f"{into} {query}"))
    return rows if header.kind == "table" else None, findings


def row_count(connection: DuckDBPyConnection, node: Node) -> int | None:
    """The rows that a model's table has now. None for a view or an audit."""
    if node.model.is_audit or node.model.header.kind == "view":
        return None
    return int(run(connection, f"select count(*) from {qualified(node.name)}")[0][0])


def audit(connection: DuckDBPyConnection, node: Node) -> list[Finding]:
    """Run an audit. Its rows are faults, told by their `message` column if there is one.

    A column `skippable` names the load series without which the fault would be gone.
    """
    _check_statements(node)
    try:
        with register_udfs(connection, node.udfs, node.name), run_steps(connection, node.steps, node.name):
            rows = records(
                connection,
                f'select *, count(*) over () as "#" from (\n{node.sql}\n) order by all limit {EXAMPLES_SHOWN}',
            )
            is_of_series = rows and "skippable" in rows[0] and node.model.header.severity == "fail"
            names = run(connection, f"select distinct skippable from (\n{node.sql}\n)") if is_of_series else []
    except duckdb.Error as error:
        raise _explain(node, error) from None
    if not rows:
        return []
    header, count = node.model.header, rows[0]["#"]
    lines = [
        str(row.get("message") or f"{node.name}: " + _in_words({k: v for k, v in row.items() if k != "#"}))
        for row in rows
    ]
    if count > len(rows):
        lines.append(f"... and {count - len(rows):,} more like these.")
    lines.append(header.remedy or header.purpose)
    if skippable := [name for (name,) in names if name]:
        lines.append(offer_to_skip(skippable))
    return [Finding(node.name, header.severity, count, "\n".join(lines).strip())]


@contextmanager
def _join_order(connection: DuckDBPyConnection, is_as_written: bool) -> Iterator[None]:
    """DuckDB can't tell how many rows a view or a step gives, and so may hash a join's larger side."""
    if is_as_written:
        run(connection, f"set disabled_optimizers = '{_REORDERING}'")
    yield
    if is_as_written:
        run(connection, f"set disabled_optimizers = '{UNUSED_OPTIMIZERS}'")


def _contracted_query(connection: DuckDBPyConnection, node: Node) -> tuple[str, list[Finding]]:
    """The model's query with its declared columns first, in their declared types."""
    model = node.model
    if (node.udfs or node.steps) and model.header.kind == "view":
        raise PeakhouseError(f"{model.label}: a view can't call a Python function. Remove `kind: view`.")
    with in_python() if model.form == "csv" else nullcontext():
        query = csv_query(connection, model) if model.form == "csv" else node.sql
    if not model.header.columns:
        return _select("*", query, model.header), []
    declared = {column.name: column for column in model.header.columns}
    present = list(declared)
    if model.origin != "peakhouse":
        present = [row[0].lower() for row in run(connection, f"describe select * from (\n{query}\n)")]
    absent = [name for name in declared if name not in present]
    required = [name for name in absent if name in model.header.grain or model.origin == "project"]
    if required:
        raise PeakhouseError(f"{model.label} has no column {', '.join(required)}, which {model.name} needs. Add it.")
    items = []
    for name, column in declared.items():
        value = "null" if name in absent else identifier(name)
        items.append(f"{f'cast({value} as {column.type})' if column.type else value} as {identifier(name)}")
    items += [identifier(name) for name in present if name not in declared]
    # Releases add columns, so a replacement that lacks one must still build.
    message = f"{model.label} replaces {model.name}" + (f", and leaves {', '.join(absent)} empty." if absent else ".")
    findings = [Finding(model.name, "note", 1, message)] if model.origin == "replaced" else []
    return _select(", ".join(items), query, model.header), findings


def _select(columns: str, query: str, header: Header) -> str:
    return for_a_view(columns, query) if header.kind == "view" else f"select {columns} from (\n{query}\n)"


def _check_statements(node: Node) -> None:
    """A query is set inside statements of ours, as are a header's types. Neither may close one and start another."""
    types = [column.type for column in node.model.header.columns if column.type and node.model.origin == "project"]
    casts = ["select " + ", ".join(f"cast(null as {type_})" for type_ in types)] if types else []
    for sql in (*node.own_sql, *casts):
        if reason := why_not_a_select(sql):
            raise PeakhouseError(
                f"{node.model.label} failed, as it is not one SELECT: {reason}\n"
                f"Correct its SQL, which `peakhouse models {node.name}` shows. Other statements belong in "
                "`peakhouse query --write`."
            )


def _check_grain(connection: DuckDBPyConnection, node: Node) -> None:
    """The table is stored in the order of its grain, so a repeated key is next to its twin."""
    keys = [identifier(name) for name in node.model.header.grain]
    same = " and ".join(f"{key} is not distinct from lag({key}) over ()" for key in keys)
    repeats = records(
        connection,
        f"select {', '.join(keys)} from {qualified(node.name)} qualify row_number() over () > 1 and {same} limit 1",
    )
    if repeats:
        raise PeakhouseError(
            f"{node.model.label}: {node.name} has more than one row for {_in_words(repeats[0])}. "
            f"It must have one row for each {', '.join(node.model.header.grain)}: remove the repeats."
        )


def _cut(connection: DuckDBPyConnection, node: Node) -> None:
    """Put a table of the rows that may be seen in the place of the whole."""
    target, schema = qualified(node.name), identifier(node.name.partition(".")[0])
    table = node.name.partition(".")[2]
    seen = f"{schema}.{identifier('_cut_' + table)}"
    run(connection, f"create table {seen} as with uncut as (from {target}) select * from (\n{node.cut}\n)")
    run(connection, f"drop {node.model.header.kind} {target}")
    run(connection, f"alter table {seen} rename to {identifier(table)}")


def comment(connection: DuckDBPyConnection, target: str, header: Header) -> None:
    """Store a header's notes on a table."""
    grain = f" One row per {', '.join(header.grain)}." if header.grain else ""
    statements = [f"comment on {header.kind} {target} is {literal(header.purpose + grain or None)}"]
    statements += [
        f"comment on column {target}.{identifier(column.name)} is {literal(column.note)}"
        for column in header.columns
        if column.note
    ]
    run(connection, ";".join(["begin", *statements, "commit"]))


def _in_words(row: dict[str, object]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in row.items())


def _explain(node: Node, error: duckdb.Error) -> Exception:
    is_outside = isinstance(error, duckdb.InterruptException | duckdb.FatalException) or lack_of_space(error)
    if is_outside or is_out_of_memory(error) or (isinstance(error, duckdb.IOException) and not node.reads_outside):
        return error
    cause = str(error).split("\nAt:")[0].strip()
    if told := re.search("PeakhouseError: (.*)", cause, re.DOTALL):
        return PeakhouseError(told[1])
    return PeakhouseError(
        f"{node.model.label} failed: {cause}\nCheck its SQL and inputs with `peakhouse models {node.name}`."
    )

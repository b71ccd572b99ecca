"""Safe SQL text from Python values, and small helpers to run it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date, datetime
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


def identifier(name: str) -> str:
    """A quoted column or table name."""
    return '"' + name.replace('"', '""') + '"'


def qualified(name: str) -> str:
    """A quoted `schema.table`."""
    return ".".join(identifier(part) for part in name.split(".", 1))


def literal(value: object) -> str:
    """The SQL constant for a value, whatever text it holds."""
    match value:
        case None:
            return "null"
        case bool():
            return "true" if value else "false"
        case int():
            return str(value) if value >= 0 else f"({value})"
        case float():
            return f"'{value!r}'::double"
        case str():
            return "'" + value.replace("'", "''") + "'"
        case datetime():
            return f"timestamp '{value.isoformat(sep=' ')}'"
        case date():
            return f"date '{value.isoformat()}'"
        case list() | tuple():
            return "[" + ", ".join(map(literal, value)) + "]"
        case Mapping() if not value:
            return "map()"
        case Mapping():
            return "map {" + ", ".join(f"{literal(k)}: {literal(v)}" for k, v in value.items()) + "}"
    raise TypeError(f"{type(value).__name__} has no SQL form")


def run(connection: DuckDBPyConnection, sql: str, parameters: Sequence[object] = ()) -> list[tuple[Any, ...]]:
    """Run a statement to its end and return its rows. DuckDB refuses new work until a result is read."""
    return connection.execute(sql, parameters).fetchall()


def records(connection: DuckDBPyConnection, sql: str) -> list[dict[str, Any]]:
    """A query's rows, by column name."""
    result = connection.execute(sql)
    names = [column[0] for column in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]


def insert(connection: DuckDBPyConnection, table: str, rows: Iterable[Sequence[object]]) -> None:
    """Append a few rows to a table."""
    values = ", ".join("(" + ", ".join(map(literal, row)) + ")" for row in rows)
    if values:
        run(connection, f"insert into {qualified(table)} values {values}")


class _Loan:
    def __init__(self, rows: Any) -> None:
        self.rows, self.schema = rows, rows.schema

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return self.rows.__arrow_c_stream__(requested_schema)


@contextmanager
def lent(connection: DuckDBPyConnection, name: str, rows: Any) -> Iterator[None]:
    """Let SQL read an Arrow table for the length of a block.

    DuckDB holds on to whatever was registered until the transaction ends, so it gets a wrapper that can be emptied.
    """
    loan = _Loan(rows)
    connection.register(name, loan)
    yield
    connection.unregister(name)
    del loan.rows


def relation_kinds(connection: DuckDBPyConnection) -> dict[str, str]:
    """`table` or `view`, for each `schema.table` in the database."""
    rows = run(
        connection,
        "select schema_name, table_name, 'table' from duckdb_tables() where database_name = current_database() "
        "union all "
        "select schema_name, view_name, 'view' from duckdb_views() where database_name = current_database()",
    )
    return {f"{schema}.{name}".lower(): kind for schema, name, kind in rows}

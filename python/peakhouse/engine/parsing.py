"""What DuckDB's own parser says of a query. It is slow, so it is asked about a project's SQL and about views alone."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from threading import Lock
from typing import Any

import duckdb

from peakhouse.sqltext import literal, run

_SELF_CONTAINED = ("range", "generate_series", "unnest", "repeat", "json_each", "json_tree")
_READING_NODES = {"SELECT_NODE", "SET_OPERATION_NODE", "CTE_NODE", "RECURSIVE_CTE_NODE"}
_PARSER = Lock()


@dataclass(frozen=True)
class Sources:
    """What a query reads besides its own CTEs."""

    tables: tuple[str, ...]
    texts: tuple[str, ...]
    """What may be the paths or patterns of files."""
    is_open: bool
    """Whether it may read more than the `tables`."""


@cache
def _connection() -> duckdb.DuckDBPyConnection:
    return duckdb.connect(config={"threads": 1})


@cache
def _tree(sql: str) -> dict[str, Any]:
    with _PARSER:
        [(text,)] = run(_connection(), f"select json_serialize_sql({literal(sql)})")
    tree: dict[str, Any] = json.loads(text)
    return tree


def _tokens(sql: str) -> list[tuple[int, bytes]]:
    """Each token's offset in bytes, and its text if it is a keyword or else its first character."""
    data = sql.encode()
    with _PARSER:
        found = duckdb.tokenize(sql)
    ends = [start for start, _ in found[1:]] + [len(data)]
    return [
        (start, data[start:end].strip().lower() if kind.name == "keyword" else data[start : start + 1])
        for (start, kind), end in zip(found, ends, strict=False)
        if kind.name != "comment"
    ]


def why_not_a_select(sql: str) -> str:
    """What keeps some text from being exactly one SELECT; empty if it is one."""
    if ";" in sql and any(text == b";" for _, text in _tokens(sql)):
        return "a `;` ends its statement early."
    if not _tree(sql)["error"]:
        nodes = {part["type"] for part in _parts(_tree(sql)) if str(part.get("type")).endswith("_NODE")}
        return "it is empty." if not nodes else "a CTE writes." if nodes - _READING_NODES else ""
    try:
        with _PARSER:
            [statement] = _connection().extract_statements(sql)
    except duckdb.Error as error:
        return str(error).strip()
    # A PIVOT that finds its own columns is MULTI, and has no tree.
    return "" if statement.type.name in ("MULTI", "SELECT") else f"it is a {statement.type.name} statement."


def sources_of(sql: str) -> Sources:
    """The tables and files that a query names."""
    parts = list(_parts(_tree(sql)))
    ctes = {entry["key"].lower() for part in parts for entry in part.get("cte_map", {}).get("map", ())}
    tables = {
        ".".join(filter(None, (part.get("schema_name"), part["table_name"])))
        for part in parts
        if part.get("type") == "BASE_TABLE"
    }
    tables = {name for name in tables if name.lower() not in ctes}
    calls = [part["function"] for part in parts if part.get("type") == "TABLE_FUNCTION"]
    calls = [call for call in calls if call["function_name"].lower() not in _SELF_CONTAINED]
    texts = {part["value"] for part in _parts(calls) if isinstance(part.get("value"), str)}
    return Sources(tuple(sorted(tables)), tuple(sorted(texts | tables)), bool(calls or _tree(sql)["error"]))


def _parts(tree: object) -> Iterator[dict[str, Any]]:
    if isinstance(tree, dict):
        yield tree
    for branch in tree.values() if isinstance(tree, dict) else tree if isinstance(tree, list) else ():
        yield from _parts(branch)


def for_a_view(columns: str, sql: str) -> str:
    """`select columns from (sql)` in a form that DuckDB 1.4.0 and 1.4.1 can read from a stored view.

    They lose every CTE but those of the outermost query. So a leading WITH moves there, and a query with any other
    is stored as text, which the client parses for itself.
    """
    tokens = _tokens(sql) if "with" in sql.lower() else []
    words = [text for _, text in tokens]
    if b"with" in words[1:]:
        return f"select {columns} from query({literal(sql)})"
    start = depth = 0
    for number, word in enumerate(words[:-1] if words[:1] == [b"with"] else ()):
        depth += (word == b"(") - (word == b")")
        if word == b")" and not depth and words[number + 1] not in (b",", b"as", b"using"):
            start = tokens[number + 1][0]
            break
    return f"{sql.encode()[:start].decode()}select {columns} from (\n{sql.encode()[start:].decode()}\n)"

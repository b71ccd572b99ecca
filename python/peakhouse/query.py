"""Run a user's SQL and print its rows."""

import csv
import json
import math
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

import duckdb

from peakhouse.engine.saved_files import find_saved, open_saved
from peakhouse.engine.warehouse import open_built
from peakhouse.errors import PeakhouseError, UsageError
from peakhouse.project.file import decoded, read_text
from peakhouse.text_table import text_table

MOST_TABLE_ROWS = 200
_HINT = "Correct the SQL. `peakhouse models` lists the tables, and `peakhouse models NAME` their columns."
_SAVED_HINT = "A saved forecast can only be read. `show all tables` lists what it holds."


def given_sql(argument: str | None, file: Path | None) -> str:
    """The SQL of the argument, of standard input if that is `-`, or of a file."""
    if (argument is None) == (file is None):
        raise UsageError("Give the query in one way: as the argument, as - for standard input, or by --file PATH.")
    if file and not file.is_file():
        raise UsageError(f"--file is {file}, which is not a file. Check the path.")
    if file:
        sql = read_text(file)
    else:
        sql = decoded(sys.stdin.buffer.read(), "Standard input") if argument == "-" else argument or ""
    if not re.sub(r"--.*", "", sql).strip():
        raise UsageError("The query is empty. A `--` comment runs to the end of its line, so keep the line breaks.")
    return sql


def print_query(directory: Path, sql: str, format_: str, *, write: bool = False, saved: str | None = None) -> None:
    """Print the rows of the last statement, run on the warehouse or on a saved forecast."""
    opened = open_built(directory, read_only=not write) if saved is None else open_saved(find_saved(directory, saved))
    with opened as connection:
        try:
            result = connection.execute(sql)
            if result and result.description:
                print_rows([column[0] for column in result.description], _rows(result), format_)
        except duckdb.Error as error:
            remedy = "Add --write to change the warehouse." if "read-only" in str(error) else _HINT
            raise PeakhouseError(f"The query failed: {error}\n{remedy if saved is None else _SAVED_HINT}") from None


def print_rows(names: Sequence[str], rows: Iterable[Sequence[Any]], format_: str) -> None:
    """Print rows as a `table`, `csv` or `json`."""
    _PRINTERS[format_](list(names), iter(rows))


def _rows(result: duckdb.DuckDBPyConnection) -> Iterator[Sequence[Any]]:
    while batch := result.fetchmany(10_000):
        yield from batch


def _print_table(names: list[str], rows: Iterator[Sequence[Any]]) -> None:
    shown = [row for _, row in zip(range(MOST_TABLE_ROWS), rows, strict=False)]
    more = sum(1 for _ in rows)
    print(text_table(names, shown))
    if more:
        print(f"... and {more:,} more rows. --format csv prints them all.")


def _print_csv(names: list[str], rows: Iterator[Sequence[Any]]) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(names)
    writer.writerows(rows)


def _print_json(names: list[str], rows: Iterator[Sequence[Any]]) -> None:
    print("[", end="")
    for number, row in enumerate(rows):
        record = {name: _json_value(value) for name, value in zip(names, row, strict=True)}
        print("," * bool(number), json.dumps(record, default=str, ensure_ascii=False), sep="\n", end="")
    print("\n]")


def _json_value(value: Any) -> Any:
    if isinstance(value, Decimal):
        return float(value)
    return None if isinstance(value, float) and not math.isfinite(value) else value


_PRINTERS = {"table": _print_table, "csv": _print_csv, "json": _print_json}

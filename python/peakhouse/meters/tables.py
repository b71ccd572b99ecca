"""The Parquet files by which jobs pass tables on."""

from collections.abc import Callable, Mapping
from pathlib import Path

from duckdb import DuckDBPyConnection

from peakhouse.sqltext import identifier, literal, run


def parquet_scan(paths: list[Path]) -> str:
    """SQL that reads these files and no others, whatever their names hold."""
    names = ["".join(f"[{letter}]" if letter in "*?[" else letter for letter in path.as_posix()) for path in paths]
    return f"read_parquet({literal(names)}, hive_partitioning = false)"


def merged(connection: DuckDBPyConnection, rows: str, like: str, exact_sum: Callable[[str], str] | None = None) -> str:
    """A query that merges several jobs' `rows` into the columns of `like`.

    Counts and sums add, extremes are the most extreme, and other columns are the key. Doubles need an `exact_sum`.
    """
    items = []
    for name, type_, *_ in run(connection, f"describe {like}"):
        column = item = identifier(name)
        if name.startswith(("minimum_", "maximum_")):
            item = f"{name[:3]}({column})"
        elif type_ == "BIGINT" or type_.startswith("DECIMAL"):
            item = f"sum({column})::{'bigint' if type_ == 'BIGINT' else 'double'}"
        elif type_ == "DOUBLE" and exact_sum:
            item = exact_sum(column)
        items.append(f"{item} as {column}")
    return f"select {', '.join(items)} from {rows} group by all"


def load(connection: DuckDBPyConnection, tables: Mapping[str, Path]) -> None:
    """Make a table of each file."""
    for name, path in tables.items():
        run(connection, f"create table {name} as from {parquet_scan([path])}")


def write(connection: DuckDBPyConnection, query: str, path: Path, options: str = "") -> None:
    """Put a query's rows in a file."""
    run(connection, f"copy (\n{query}\n) to {literal(str(path))} (format parquet, write_bloom_filter false{options})")

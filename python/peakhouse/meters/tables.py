"""The Parquet files by which jobs pass tables on."""

from collections.abc import Mapping
from pathlib import Path

from duckdb import DuckDBPyConnection

from peakhouse.sqltext import literal, run


def parquet_scan(paths: list[Path]) -> str:
    """SQL that reads these files and no others, whatever their names hold."""
    names = ["".join(f"[{letter}]" if letter in "*?[" else letter for letter in path.as_posix()) for path in paths]
    return f"read_parquet({literal(names)}, hive_partitioning = false)"


def load(connection: DuckDBPyConnection, tables: Mapping[str, Path]) -> None:
    """Make a table of each file."""
    for name, path in tables.items():
        run(connection, f"create table {name} as from {parquet_scan([path])}")


def write(connection: DuckDBPyConnection, query: str, path: Path, options: str = "") -> None:
    """Put a query's rows in a file."""
    run(connection, f"copy (\n{query}\n) to {literal(str(path))} (format parquet, write_bloom_filter false{options})")

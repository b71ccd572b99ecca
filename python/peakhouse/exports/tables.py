"""Tables as CSV and Parquet files."""

from collections.abc import Iterator
from pathlib import Path

from duckdb import DuckDBPyConnection

from peakhouse.errors import UsageError, did_you_mean
from peakhouse.exports import ExportRequest, replacing
from peakhouse.sqltext import identifier, literal, qualified, relation_kinds, run

DEFAULT_TABLE = "mart.hourly_forecast"

# Text that a spreadsheet would run as a formula.
_FORMULA = r"^[=+\-@\t\r]"


def write_parquet(connection: DuckDBPyConnection, request: ExportRequest) -> Iterator[str]:
    """A Parquet file for each table."""
    for table, path in _targets(connection, request, "parquet"):
        yield _copy(connection, table, "*", path, "format parquet, compression zstd")


def write_csv(connection: DuckDBPyConnection, request: ExportRequest) -> Iterator[str]:
    """A CSV file for each table. Text that looks like a formula gets a leading apostrophe, unless verbatim."""
    for table, path in _targets(connection, request, "csv"):
        risky = [] if request.verbatim else _formula_columns(connection, table)
        guards = ", ".join(f"regexp_replace({name}, '{_FORMULA}', '''\\0') as {name}" for name in risky)
        yield _copy(connection, table, f"* replace ({guards})" if risky else "*", path, "format csv, header")
        if risky:
            yield f"  Text in {', '.join(risky)} that looks like a formula starts with '. --verbatim leaves it out."


def _formula_columns(connection: DuckDBPyConnection, table: str) -> list[str]:
    texts = [identifier(row[0]) for row in run(connection, f"describe {qualified(table)}") if row[1] == "VARCHAR"]
    if not texts:
        return []
    tests = ", ".join(f"bool_or(regexp_matches({name}, '{_FORMULA}'))" for name in texts)
    [found] = run(connection, f"select {tests} from {qualified(table)}")
    return [name for name, is_risky in zip(texts, found, strict=True) if is_risky]


def _targets(connection: DuckDBPyConnection, request: ExportRequest, suffix: str) -> list[tuple[str, Path]]:
    known = relation_kinds(connection)
    to_file = f".{suffix}" in [part.lower() for part in request.out.suffixes] and not request.out.is_dir()
    tables = [
        next(
            (full for full in (name.lower(), f"mart.{name.lower()}", f"main.{name.lower()}") if full in known),
            name,
        )
        for name in request.tables
        or ([DEFAULT_TABLE] if to_file else sorted(t for t in known if t.startswith("mart.")))
    ]
    for table in tables:
        if table not in known:
            raise UsageError(
                f"The warehouse has no table '{table}'.{did_you_mean(table, known)} Name one with --table."
            )
    if not tables:
        raise UsageError("The warehouse has no mart tables. Name a table with --table.")
    if to_file and len(tables) > 1:
        raise UsageError(f"{request.out} can hold one table. Give --out a folder to write several.")
    if not to_file and request.out.is_file():
        raise UsageError(f"{request.out} is a file. Give --out a folder, or a name that ends in .{suffix}.")
    return [
        (
            table,
            request.out if to_file else request.out / f"{Path(table.removeprefix('mart.')).name}.{suffix}",
        )
        for table in tables
    ]


def _copy(connection: DuckDBPyConnection, table: str, columns: str, path: Path, options: str) -> str:
    grains = run(connection, f"select grain from meta.models where model = {literal(table)}")
    order = f" order by {', '.join(map(identifier, grains[0][0]))}" if grains and grains[0][0] else ""
    with replacing(path) as scratch:
        query = f"select {columns} from {qualified(table)}{order}"
        [(rows,)] = run(connection, f"copy ({query}) to {literal(str(scratch.resolve()))} ({options})")
    return f"Wrote {rows:,} rows of {table} to {path}"

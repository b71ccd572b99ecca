"""Tables as CSV and Parquet files."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from duckdb import DuckDBPyConnection

from peakhouse.errors import UsageError
from peakhouse.exports import ExportRequest, choices
from peakhouse.exports.choices import FORECAST
from peakhouse.exports.files import FORMULA
from peakhouse.sqltext import identifier, literal, relation_kinds, run


@dataclass(frozen=True)
class Target:
    """Some rows, what they are in words, and their file."""

    label: str
    query: str
    order: Sequence[str]
    path: Path

    @property
    def shows_backtest(self) -> bool:
        """Whether a backtest made the rows, and not a build."""
        return "backtest" in self.label


def write_parquet(connection: DuckDBPyConnection, request: ExportRequest) -> Iterator[str]:
    """A Parquet file for each table."""
    for target in _targets(connection, request, "parquet"):
        warning = " ".join(request.warnings(shows_backtest=target.shows_backtest))
        metadata = f", kv_metadata {{warning: {literal(warning)}}}" if warning else ""
        yield _copy(connection, target, request, "*", f"format parquet, compression zstd{metadata}")


def write_csv(connection: DuckDBPyConnection, request: ExportRequest) -> Iterator[str]:
    """A CSV file for each table."""
    for target in _targets(connection, request, "csv"):
        yield from copy_csv(connection, target, request)


def copy_csv(connection: DuckDBPyConnection, target: Target, request: ExportRequest) -> Iterator[str]:
    """One CSV file. Text that looks like a formula gets a leading apostrophe, unless verbatim."""
    risky = [] if request.verbatim else _formula_columns(connection, target.query)
    guards = ", ".join(f"regexp_replace({name}, '{FORMULA}', '''\\0') as {name}" for name in risky)
    yield _copy(connection, target, request, f"* replace ({guards})" if risky else "*", "format csv, header")
    if risky:
        yield f"  Text in {', '.join(risky)} that looks like a formula starts with '. --verbatim leaves it out."


def _formula_columns(connection: DuckDBPyConnection, query: str) -> list[str]:
    texts = [identifier(row[0]) for row in run(connection, f"describe {query}") if row[1] == "VARCHAR"]
    if not texts:
        return []
    tests = ", ".join(f"bool_or(regexp_matches({name}, '{FORMULA}'))" for name in texts)
    [found] = run(connection, f"select {tests} from ({query})")
    return [name for name, is_risky in zip(texts, found, strict=True) if is_risky]


def _targets(connection: DuckDBPyConnection, request: ExportRequest, suffix: str) -> list[Target]:
    to_file = f".{suffix}" in [part.lower() for part in request.out.suffixes] and not request.out.is_dir()
    if not to_file and request.out.is_file():
        raise UsageError(f"{request.out} is a file. Give --out a folder, or a name that ends in .{suffix}.")
    if request.weather_year is None:
        marts = [FORECAST] if to_file else sorted(t for t in relation_kinds(connection) if t.startswith("mart."))
        tables = [choices.named_table(connection, name) for name in request.tables or marts]
        if not tables:
            raise UsageError("The warehouse has no mart tables. Name a table with --table.")
        choices.check_choices(connection, tables, request)
        queries = {table: choices.chosen_rows(connection, table, request) for table in tables}
    else:
        from peakhouse.exports.hours import weather_hours

        hours = weather_hours(connection, request)
        queries = {FORECAST: f"select scenario, 'plan' as method, * exclude (scenario) from ({hours})"}
    if to_file and len(queries) > 1:
        raise UsageError(f"{request.out} can hold one table. Give --out a folder to write several.")
    if request.clock or request.leap_day != "keep":
        hourly = [table for table, query in queries.items() if "hour_start_utc" in connection.sql(query).columns]
        if not hourly:
            raise UsageError(f"--clock and --leap-day do not apply to {', '.join(queries)}. Leave them out.")
        queries |= {table: _on_clock(connection, queries[table], request) for table in hourly}
    return [
        Target(
            table + (f" in the weather of {request.weather_year}" if request.weather_year else ""),
            query,
            _grain(connection, table),
            request.out if to_file else request.out / f"{Path(table.removeprefix('mart.')).name}.{suffix}",
        )
        for table, query in queries.items()
    ]


def _on_clock(connection: DuckDBPyConnection, query: str, request: ExportRequest) -> str:
    """The rows with a column for the chosen clock, and without the day that is to be dropped on that clock."""
    hour = f"hour_start_{request.clock or 'local'}"
    if hour not in connection.sql(query).columns:
        clocks = f"select hour_start_utc, {hour} from core.calendar_hour"
        query = f"select * from ({query}) left join ({clocks}) using (hour_start_utc)"
    return f"select * from ({query}) where coalesce({choices.off_leap_day(hour, request)}, true)"


def _grain(connection: DuckDBPyConnection, table: str) -> list[str]:
    if "meta.models" not in relation_kinds(connection):
        return []
    grains = run(connection, f"select grain from meta.models where model = {literal(table)}")
    return list(grains[0][0] or ()) if grains else []


def _copy(connection: DuckDBPyConnection, target: Target, request: ExportRequest, columns: str, options: str) -> str:
    order = f" order by {', '.join(map(identifier, target.order))}" if target.order else ""
    draft = request.draft(target.path, shows_backtest=target.shows_backtest).resolve()
    query = f"select {columns} from ({target.query}){order}"
    [(rows,)] = run(connection, f"copy ({query}) to {literal(str(draft))} ({options})")
    return f"Wrote {rows:,} rows of {target.label} to {target.path}"

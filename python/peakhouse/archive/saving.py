"""Save the warehouse's forecast, and list those that are saved."""

from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from peakhouse.archive import snapshot
from peakhouse.archive.currency import check_currency, is_about_saved
from peakhouse.engine import saved_files
from peakhouse.engine.built_sql import BuiltSql
from peakhouse.engine.catalog import bundled_catalog
from peakhouse.engine.warehouse import WAREHOUSE_FILE, open_built, open_memory, writable_place
from peakhouse.errors import PeakhouseError, could_not_write
from peakhouse.project.file import PROJECT_FILE, read_text
from peakhouse.sqltext import identifier, literal, qualified, run

LISTED = ("name", "saved_utc", "history_to", "years", "scenarios", "methods", "note")

_MART_TABLES = """
    select table_name, any_value(tables.comment), list((column_name, columns.comment))
    from (
        select database_name, schema_name, table_name, comment from duckdb_tables()
        union all
        select database_name, schema_name, view_name, comment from duckdb_views() where 'mart.' || view_name in ?
    ) as tables inner join duckdb_columns() as columns using (database_name, schema_name, table_name)
    where database_name = 'warehouse' and schema_name = 'mart'
    group by table_name having not bool_or(column_name = 'hour_start_utc') order by table_name
"""


@dataclass(frozen=True)
class SaveResult:
    """What a save did."""

    path: Path
    figures: int
    hours: int
    out_of_date: str
    """How the project differed from its warehouse; empty if it did not."""
    backtest_warning: str = ""


def save_forecast(directory: Path, name: str, *, note: str | None = None, replace: bool = False) -> SaveResult:
    """Keep the built forecast under a name. The archive gains a whole file, or stays as it was."""
    path = saved_files.path_for(directory, name, replace=replace)
    # While this is open, no build can change what was checked.
    with open_built(directory) as built:
        currency = check_currency(directory, built)
        if currency.is_mixed:
            raise PeakhouseError(
                f"The warehouse in {directory} mixes two builds: the last one made only a selection, as --select and "
                "`peakhouse check` do, and left some results out of date. Nothing was saved. "
                "Run `peakhouse build`, and save again."
            )
        project_file = read_text(directory / PROJECT_FILE) if currency.has_same_settings else None
        record: dict[str, object] = {
            "saved_as": name,
            "note": note,
            "saved_utc": datetime.now(UTC).replace(tzinfo=None),
            "project_file": project_file,
            "out_of_date": currency.difference or None,
        }
        try:
            with (
                saved_files.publishing(path, replace=replace) as scratch,
                writable_place(scratch) as place,
                open_memory() as connection,
            ):
                run(connection, f"set temp_directory = {literal(str(place.parent.resolve() / 'spill'))}")
                run(connection, f"attach {literal(str((directory / WAREHOUSE_FILE).resolve()))} (read_only)")
                counts = _write(connection, place, record, currency.backtest_warning)
        except (duckdb.Error, OSError) as error:
            raise PeakhouseError(f"{could_not_write(path, error)} The archive is as it was.") from None
    return SaveResult(path, *counts, currency.difference, currency.backtest_warning)


def _write(connection: DuckDBPyConnection, path: Path, record: dict[str, object], warning: str) -> tuple[int, int]:
    run(connection, "use warehouse")
    templates = BuiltSql(connection)
    snapshot.gather_figures(connection, templates)
    if not run(connection, "from figures limit 1"):
        raise PeakhouseError(
            "The warehouse has no forecast to save. Run `peakhouse build`, which says what input each method needs."
        )
    run(connection, f"attach {literal(str(path.resolve()))} as new_file (storage_version 'v1.0.0'); use new_file")
    saved_files.FORMAT.migrate(connection)
    run(connection, "use warehouse; set disabled_compression_methods = 'fsst,alprd'")
    facts = ", ".join(f"{literal(value)} as {key}" for key, value in record.items())
    hours = "scenario, method, series, hour_start_utc, hour_start_local, load_mw, lower_mw, upper_mw"
    queries = {
        "forecast": f"select *, {facts} from ({snapshot.LAST_BUILD})",
        "inputs": snapshot.INPUTS,
        "own_models": snapshot.OWN_MODELS,
        "findings": "select model, severity, cases, message from meta.findings where model not like 'audits.saved%'",
        "history": templates.file(snapshot.JOBS / "history.sql") + " order by all",
        "figures": "from figures order by all",
        **{
            table: query and f"from ({query}) order by all"
            for table, query in snapshot.basis_queries(templates).items()
        },
        "hours": templates.text(f"select {hours} from {{{{ ref('mart.hourly_forecast') }}}} order by 1, 2, 3, 4", ""),
    }
    counts = {
        table: run(connection, f"insert into new_file.saved.{table} by name\n{query}")[0][0] if query else 0
        for table, query in queries.items()
    }
    if warning:
        run(connection, f"insert into new_file.saved.findings values ('backtest', 'warn', 1, {literal(warning)})")
    _copy_marts(connection)
    # A checkpoint at closing would hide a failure to write.
    run(connection, "checkpoint new_file; detach new_file")
    return counts["figures"], counts["hours"]


def _copy_marts(connection: DuckDBPyConnection) -> None:
    """The mart's stored tables as they were, for people to read. Peakhouse itself never relies on their columns."""
    # A view that only presents another schema's table is a result like any other.
    views = ["mart.forecast_range", *(model.name for model in bundled_catalog().models.values() if model.presents)]
    for table, purpose, columns in run(connection, _MART_TABLES, [views]):
        if not is_about_saved(f"mart.{table}"):
            source = qualified(f"mart.{table}")
            statements = [
                f"create table new_file.{source} as from warehouse.{source}",
                f"comment on table new_file.{source} is {literal(purpose)}",
                *(
                    f"comment on column new_file.{source}.{identifier(name)} is {literal(note)}"
                    for name, note in columns
                ),
            ]
            run(connection, ";".join(["begin", *statements, "commit"]))


def list_saved(directory: Path) -> tuple[list[tuple[object, ...]], list[str]]:
    """A row of LISTED for each saved forecast, oldest first, and the faults of the files that can't be read."""
    rows, faults, summary = [], [], read_text(snapshot.JOBS / "summary.sql")
    for name, path in saved_files.saved_paths(directory).items():
        try:
            with saved_files.open_saved(path) as saved:
                rows.append((name, *run(saved, summary)[0]))
        except PeakhouseError as error:
            faults.append(str(error))
    return sorted(rows, key=lambda row: row[1]), faults

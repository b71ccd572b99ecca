"""The third round's job, and how any job is run.

Each reads files, runs SQL from sql/enduse/jobs, and writes a folder of Parquet files. It holds all that it needs, so it
runs alike in a thread and on another machine.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pyarrow as pa
from duckdb import DuckDBPyConnection

from peakhouse.errors import PeakhouseError
from peakhouse.meters.databases import Databases
from peakhouse.meters.month_job import METER_SUMS, MONTH_RESULTS, MonthJob
from peakhouse.meters.part_job import PartJob
from peakhouse.meters.store import job_code_hash, writing
from peakhouse.meters.tables import load, merged, parquet_scan, write
from peakhouse.sqltext import run

RANGE_RESULTS = ("shape_sums", "matrix_sums", "month_sums", "totals")


@dataclass(frozen=True)
class RangeJob:
    """Sums over the meters of one range, each with all its months."""

    entry: Path
    months: tuple[Path, ...]
    tables: Mapping[str, Path]
    sql: Mapping[str, str]

    def __str__(self) -> str:
        return "the meters' monthly sums"

    def run(self, connection: DuckDBPyConnection, folder: Path) -> None:
        """Write the range's sums."""
        load(connection, self.tables)
        for name in (*METER_SUMS, *MONTH_RESULTS):
            scan = parquet_scan([month / f"{name}.parquet" for month in self.months])
            run(connection, f"create view {name} as from {scan}")
        run(connection, f"create table members as {self.sql['members']}")
        for name in RANGE_RESULTS:
            write(connection, self.sql[name], folder / f"{name}.parquet")
        for name in MONTH_RESULTS:
            write(connection, merged(connection, name, name), folder / f"{name}.parquet")


Job = PartJob | MonthJob | RangeJob


def perform(job: Job, threads: int, code_hash: str, databases: Databases) -> None:
    """Run a job, unless its result is there already."""
    if code_hash != job_code_hash():
        raise PeakhouseError("A worker has another version of Peakhouse or DuckDB. Install the same on every machine.")
    if job.entry.is_dir():
        return
    try:
        if not job.entry.parent.is_dir():
            raise FileNotFoundError(f"there is no folder {job.entry.parent}")
        with writing(job.entry) as folder, databases.lend(threads, folder / "spill") as connection:
            job.run(connection, folder)
    except (duckdb.Error, pa.ArrowException, OSError) as error:
        raise PeakhouseError(
            f"Could not sum {job}: {str(error).splitlines()[0]}\nCheck that the files are whole, that the disk has "
            "room, and that any workers see the files and the project folder at the same paths. "
            "`--full-refresh` makes the kept sums again."
        ) from None

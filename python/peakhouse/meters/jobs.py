"""The three kinds of job. Each reads files, runs SQL from sql/enduse/jobs, and writes a folder of Parquet files.

A job holds all that it needs, so it runs alike in a thread and on another machine.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import duckdb
import pyarrow as pa
from duckdb import DuckDBPyConnection

from peakhouse.errors import PeakhouseError
from peakhouse.meters.cells import parquet_scan
from peakhouse.meters.databases import Databases
from peakhouse.meters.part_job import PartJob
from peakhouse.meters.store import job_code_hash, write, writing
from peakhouse.sqltext import literal, run

BATCH_READINGS = 1_000_000
"""A month's job takes its meters in batches that have about so many readings outside whole days."""

METER_SUMS = ("month_energy", "month_shapes", "month_matrix")
"""What a month's job leaves for its range's job."""
MONTH_RESULTS = ("class_sums", "day_sums", "fault_sums")
RANGE_RESULTS = ("shape_sums", "matrix_sums", "month_sums", "totals")

_KEYS = "meter, end_use, day, part_rank, is_power, is_end_stamped, is_numbered"
_LOOSE = f"{_KEYS}, codes, amounts"


@dataclass(frozen=True)
class MonthJob:
    """Merges the meter-days of some months of a year and one range of meters, and sums them."""

    entry: Path
    months: tuple[date, ...]
    first_place: str
    end_place: str | None
    parts: tuple[PartJob, ...]
    """In the order of the files: a later one wins."""
    tables: Mapping[str, Path]
    sql: Mapping[str, str]

    def __str__(self) -> str:
        ends = dict.fromkeys(f"{month:%Y-%m}" for month in (self.months[0], self.months[-1]))
        return f"the meter readings of {' to '.join(ends)}"

    def run(self, connection: DuckDBPyConnection, folder: Path) -> None:
        """Write each month's sums."""
        _load(connection, self.tables)
        self._open_parts(connection)
        self._make(connection, "calendar_days", "kept_days", "source_classes")
        run(
            connection,
            "update kept_days set is_in_many = true, is_whole = false where (meter, end_use, day) in "
            "(select meter, end_use, day from kept_days group by all having count(*) > 1)",
        )
        [(held,)] = run(connection, "select coalesce(sum(readings), 0) from kept_days where not is_whole")
        batches = held // BATCH_READINGS + 1
        for number in range(batches):
            run(
                connection, f"create or replace view records as from kept_days where hash(meter) % {batches} = {number}"
            )
            run(connection, f"create or replace table loose as select {_LOOSE} from records where step is null")
            self._read_again(connection)
            self._make(connection, "loose_days", "plain_hours", "tangled_days", "tangled_readings", "loose_hours")
            for name in ("mended_days", "fault_sums"):
                run(connection, (f"insert into {name} " if number else f"create table {name} as ") + self.sql[name])
        run(connection, f"create view own_days as {self.sql['own_days']}")
        merged = self.sql.get("merged_days")
        run(connection, f"create table meter_days as {merged}" if merged else "create view meter_days as from own_days")
        self._make(connection, "channels")
        run(connection, f"create view channel_days as {self.sql['channel_days']}")
        for name in (*METER_SUMS, *MONTH_RESULTS):
            write(
                connection, "from fault_sums" if name == "fault_sums" else self.sql[name], folder / f"{name}.parquet"
            )

    def _make(self, connection: DuckDBPyConnection, *names: str) -> None:
        for name in names:
            run(connection, f"create or replace table {name} as {self.sql[name]}")

    def _open_parts(self, connection: DuckDBPyConnection) -> None:
        # The same file may be listed twice, so a part's place in this list is what tells it apart.
        scan = parquet_scan([job.entry / "days.parquet" for job in self.parts])
        first, last = literal(self.months[0]), literal(self.months[-1])
        below = f" and place < {literal(self.end_place)}" if self.end_place else ""
        run(
            connection,
            f"create view part_days as select *, file_index::bigint as part_rank from {scan} where day >= {first} "
            f"and day < ({last} + interval 1 month)::date and place >= {literal(self.first_place)}{below}",
        )
        rows = ", ".join(
            f"({rank}::bigint, {source.is_power}, {source.is_end_stamped}, {bool(source.hour_ending)}, "
            f"{literal(source.class_name)}::varchar)"
            for rank, source in enumerate(job.part.source for job in self.parts)
        )
        columns = "part_rank, is_power, is_end_stamped, is_numbered, class_name"
        run(connection, f"create table parts as from (values {rows}) as parts ({columns})")

    def _read_again(self, connection: DuckDBPyConnection) -> None:
        """A day that one part holds whole has lost its readings. If another part has that day too, fetch them."""
        overlaps = "from records where step is not null and is_in_many"
        for rank, first, last in run(connection, f"select part_rank, min(day), max(day) {overlaps} group by all"):
            self.parts[rank].open_lists(connection)
            run(
                connection,
                f"create or replace table wanted as select distinct {_KEYS} {overlaps} and part_rank = {rank}; "
                f"delete from loose where ({_KEYS}) in (from wanted); "
                f"insert into loose select {_LOOSE} from lists inner join wanted using (meter, end_use, day) "
                f"where day between {literal(first)} and {literal(last)}",
            )
            self.parts[rank].check_unchanged()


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
        _load(connection, self.tables)
        for name in METER_SUMS:
            scan = parquet_scan([month / f"{name}.parquet" for month in self.months])
            run(connection, f"create view {name} as from {scan}")
        run(connection, f"create table members as {self.sql['members']}")
        for name in RANGE_RESULTS:
            write(connection, self.sql[name], folder / f"{name}.parquet")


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


def _load(connection: DuckDBPyConnection, tables: Mapping[str, Path]) -> None:
    for name, path in tables.items():
        run(connection, f"create table {name} as from {parquet_scan([path])}")

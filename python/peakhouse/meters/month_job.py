"""The second round's job."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from duckdb import DuckDBPyConnection

from peakhouse.meters.part_job import PartJob
from peakhouse.meters.tables import load, parquet_scan, write
from peakhouse.sqltext import literal, run

BATCH_READINGS = 1_000_000
"""A month's job takes its meters in batches that have about so many readings outside whole days."""

METER_SUMS = ("month_energy", "month_shapes", "month_matrix")
"""The sums for each meter that a month's job leaves for its range's job."""
MONTH_RESULTS = ("class_sums", "day_sums", "fault_sums")
"""Its sums over meters. They are whole numbers or decimals, so they add up alike however a range is cut."""

_KEYS = "meter, end_use, day, part_rank, is_power, is_end_stamped, is_numbered"
_LOOSE = f"{_KEYS}, codes, amounts"


@dataclass(frozen=True)
class MonthJob:
    """Merges the meter-days of some months of a year and some meters of one range, and sums them."""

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
        load(connection, self.tables)
        self._open_parts(connection)
        self._make(connection, "calendar_days", "kept_days", "source_classes")
        run(
            connection,
            "update kept_days set is_in_many = true, is_whole = false where (meter, end_use, day) in "
            "(select meter, end_use, day from kept_days group by all having count(*) > 1)",
        )
        run(connection, f"set variable batch_readings = {BATCH_READINGS}")
        batches = run(connection, self.sql["batches"]) or [(None, None)]
        for number, (first, last) in enumerate(batches):
            within = f"place between {literal(first)} and {literal(last)}"
            run(connection, f"create or replace view records as from kept_days where {within}")
            run(connection, f"create or replace table loose as select {_LOOSE} from records where step is null")
            self._read_again(connection)
            self._make(connection, "loose_days", "plain_hours", "tangled_days", "tangled_readings", "loose_hours")
            for name in ("mended_days", "fault_sums"):
                run(connection, (f"insert into {name} " if number else f"create table {name} as ") + self.sql[name])
        run(connection, f"create view own_days as {self.sql['own_days']}")
        merged = self.sql.get("merged_days")
        run(connection, f"create table meter_days as {merged}" if merged else "create view meter_days as from own_days")
        self._make(connection, "channels", "channel_days")
        run(connection, "drop table kept_days")
        for name in (*METER_SUMS, *MONTH_RESULTS):
            write(connection, "from fault_sums" if name == "fault_sums" else self.sql[name], folder / f"{name}.parquet")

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
            job, wanted = self.parts[rank], f"select distinct {_KEYS} {overlaps} and part_rank = {rank}"
            run(connection, f"delete from loose where ({_KEYS}) in ({wanted})")
            for rows in job.part.slices():
                job.open_lists(connection, rows)
                run(
                    connection,
                    f"insert into loose select {_LOOSE} from lists inner join ({wanted}) using (meter, end_use, day) "
                    f"where day between {literal(first)} and {literal(last)}",
                )
            job.check_unchanged()

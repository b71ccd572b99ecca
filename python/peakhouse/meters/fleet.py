"""Plan a project's meter jobs, and gather their results."""

from collections.abc import Mapping
from datetime import date
from functools import cache, cached_property
from pathlib import Path
from uuid import uuid4

from duckdb import DuckDBPyConnection

from peakhouse.files import InputFile
from peakhouse.meters.blocks import Held, blocks, by_range
from peakhouse.meters.cells import split_file
from peakhouse.meters.jobs import RangeJob
from peakhouse.meters.month_job import MonthJob
from peakhouse.meters.part_job import PartJob
from peakhouse.meters.store import Stamp, Store
from peakhouse.meters.tables import merged, parquet_scan
from peakhouse.meters.templates import JobSql
from peakhouse.meters.workers import run_jobs
from peakhouse.project.file import Project
from peakhouse.project.meters import MeterSource
from peakhouse.sqltext import literal, qualified, run


class Fleet:
    """The meter files of a project. Each round of jobs runs at most once in a build, when its results are asked for."""

    def __init__(self, project: Project, files: list[tuple[InputFile, Stamp, MeterSource]]) -> None:
        self._files, self._sql, self._scheduler = files, JobSql(project.settings), project.scheduler
        self._store = Store(project.directory)
        self._ranges: list[RangeJob] | BaseException | None = None
        if project.full_refresh:
            self._store.keep_only(())

    @cached_property
    def _parts(self) -> list[tuple[int, PartJob]]:
        """The first round, done: each part with its file's number."""
        self._store.create()
        jobs, delivery = [], uuid4().hex
        for file_id, (file, stamp, source) in enumerate(self._files, start=1):
            sql, layout = self._sql.for_parts(source), source.model_dump_json(exclude={"path", "class_name"})
            for part in split_file(file, source):
                entry = self._store.entry(
                    "part", file.sha256, part.rows, part.only_meter, part.folder_values, layout, sql
                )
                jobs.append((file_id, PartJob(entry, part, stamp, sql, delivery)))
        run_jobs([job for _, job in jobs], self._scheduler)
        return jobs

    def count_readings(self, connection: DuckDBPyConnection, table: str) -> None:
        """Fill a table with each file's readings by end use and month."""
        file_ids = literal([file_id for file_id, _ in self._parts])
        run(
            connection,
            f"insert into {qualified(table)} select {file_ids}[file_index::bigint + 1], end_use, month_start, "
            f"sum(readings), sum(missing) from {self._indexes()} group by all order by all",
        )

    def merge_sums(self, result: str, connection: DuckDBPyConnection, table: str) -> None:
        """Fill a table with one result of all ranges."""
        if self._ranges is None:
            try:
                self._ranges = self._run_later_rounds(connection)
            except BaseException as error:
                # A build may ask for other results after one has failed, and the jobs should not run again for each.
                self._ranges = error
        if isinstance(self._ranges, BaseException):
            raise self._ranges
        if self._ranges:
            scan = parquet_scan([job.entry / f"{result}.parquet" for job in self._ranges])
            query = merged(connection, scan, qualified(table), self._sql.exact_sum)
            run(connection, f"insert into {qualified(table)} {query} order by all")

    def _indexes(self) -> str:
        return parquet_scan([job.entry / "index.parquet" for _, job in self._parts])

    def _run_later_rounds(self, connection: DuckDBPyConnection) -> list[RangeJob]:
        store, month_sql, range_sql = self._store, self._sql.for_months, self._sql.for_ranges
        found = run(connection, f"select distinct unnest(range_starts) from {self._indexes()}")
        starts = ["", *sorted(start for (start,) in found)]
        columns = "month_start, min(first_place), max(last_place), file_index, delivery, sum(days)"
        fleet = [Held(*row) for row in run(connection, f"select {columns} from {self._indexes()} group by all")]
        periods = store.put(connection, "from enduse.meter_periods order by all")

        @cache
        def of_months(months: tuple[date, ...]) -> dict[str, Path]:
            within = f"list_contains({literal(list(months))}, date_trunc('month', day)::date)"
            return {
                name: store.put(connection, f"from enduse.meter_{name} where {within} order by all")
                for name in ("calendar", "weather")
            }

        month_jobs, ranges = [], []
        for number, held in sorted(by_range(fleet, starts).items()):
            first, end = starts[number], starts[number + 1] if number + 1 < len(starts) else None
            within = f"place >= {literal(first)}" + (f" and place < {literal(end)}" if end else "")
            roster = store.put(connection, f"from enduse.meter_roster where {within} order by all")
            entries = []
            for block in blocks(held):
                months = tuple(sorted({each.month for each in block}))
                parts = [self._parts[index][1] for index in sorted({each.part for each in block})]
                tables = {"roster": roster, **of_months(months)}
                made_from = [(job.entry.name, job.part.source.class_name) for job in parts]
                entries.append(store.entry("month", months, first, end, made_from, _names(tables), month_sql))
                month_jobs.append(MonthJob(entries[-1], months, first, end, tuple(parts), tables, month_sql))
            tables = {"roster": roster, "periods": periods}
            entry = store.entry("range", [each.name for each in entries], _names(tables), range_sql)
            ranges.append(RangeJob(entry, tuple(entries), tables, range_sql))
        run_jobs(month_jobs, self._scheduler)
        run_jobs(ranges, self._scheduler)
        later: list[MonthJob | RangeJob] = [*month_jobs, *ranges]
        used = [path for job in later for path in (job.entry, *job.tables.values())]
        store.keep_only([*used, *(job.entry for _, job in self._parts)])
        return ranges


def _names(tables: Mapping[str, Path]) -> list[str]:
    """Without their folder, so that a project can move."""
    return [path.name for path in tables.values()]

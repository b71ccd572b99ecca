"""Plan a project's meter jobs, and gather their results."""

from collections.abc import Mapping
from datetime import date
from functools import cache, cached_property
from pathlib import Path

from duckdb import DuckDBPyConnection

from peakhouse.files import InputFile
from peakhouse.meters.blocks import Held, Span, blocks, divide, whole_parts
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
        jobs = []
        for file_id, (file, stamp, source) in enumerate(self._files, start=1):
            sql, layout = self._sql.for_parts(source), source.model_dump_json(exclude={"path", "class_name"})
            for part in split_file(file, source):
                entry = self._store.entry(
                    "part", file.sha256, part.rows, part.only_meter, part.folder_values, layout, sql
                )
                jobs.append((file_id, PartJob(entry, part, stamp, sql)))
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
        starts = [start for (start,) in run(connection, f"select distinct unnest(range_starts) from {self._indexes()}")]
        spans = f"select file_index, month_start, min(first_place), max(last_place), sum(days) from {self._indexes()}"
        held = [Held(*row) for row in run(connection, f"{spans} group by all order by all")]
        extents = whole_parts(held)
        periods = store.put(connection, "from enduse.meter_periods order by all")

        @cache
        def of_months(months: tuple[date, ...]) -> dict[str, Path]:
            within = f"list_contains({literal(list(months))}, date_trunc('month', day)::date)"
            return {
                name: store.put(connection, f"from enduse.meter_{name} where {within} order by all")
                for name in ("calendar", "weather")
            }

        def month_job(block: Span, roster: Path) -> MonthJob:
            months = tuple(sorted({each.month for each in block.held}))
            numbers = sorted({each.part for each in block.held})
            parts, tables = tuple(self._parts[n][1] for n in numbers), {"roster": roster, **of_months(months)}
            # A bound that cuts none of these parts is dropped, so that a new neighbour leaves the job as it was.
            first = block.first if any(extents[n].first < block.first for n in numbers) else ""
            end = block.end if block.end and any(extents[n].last >= block.end for n in numbers) else None
            made_from = [(job.entry.name, job.part.source.class_name) for job in parts]
            entry = store.entry("month", months, first, end, made_from, _names(tables), month_sql)
            return MonthJob(entry, months, first, end, parts, tables, month_sql)

        month_jobs, ranges = [], []
        for span in divide(Span("", None, held), starts):
            within = f"place >= {literal(span.first)}" + (f" and place < {literal(span.end)}" if span.end else "")
            roster = store.put(connection, f"from enduse.meter_roster where {within} order by all")
            jobs, tables = [month_job(block, roster) for block in blocks(span)], {"roster": roster, "periods": periods}
            entry = store.entry("range", [job.entry.name for job in jobs], _names(tables), range_sql)
            ranges.append(RangeJob(entry, tuple(job.entry for job in jobs), tables, range_sql))
            month_jobs += jobs
        run_jobs(month_jobs, self._scheduler)
        run_jobs(ranges, self._scheduler)
        later: list[MonthJob | RangeJob] = [*month_jobs, *ranges]
        used = [path for job in later for path in (job.entry, *job.tables.values())]
        store.keep_only([*used, *(job.entry for _, job in self._parts)])
        return ranges


def _names(tables: Mapping[str, Path]) -> list[str]:
    """Without their folder, so that a project can move."""
    return [path.name for path in tables.values()]

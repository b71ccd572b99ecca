"""Plan a project's meter jobs, and gather their results."""

from bisect import bisect_right
from collections.abc import Mapping
from datetime import date
from functools import cached_property
from pathlib import Path

from duckdb import DuckDBPyConnection

from peakhouse.inputs import InputFile
from peakhouse.meters.cells import parquet_scan, split_file
from peakhouse.meters.jobs import MONTH_RESULTS, MonthJob, PartJob, RangeJob
from peakhouse.meters.store import Stamp, Store
from peakhouse.meters.templates import JobSql
from peakhouse.meters.workers import run_jobs
from peakhouse.project.file import Project
from peakhouse.project.meters import MeterSource
from peakhouse.sqltext import identifier, literal, qualified, run

PART_READINGS = 2_000_000


class Fleet:
    """The meter files of a project. Each round of jobs runs at most once in a build, when its results are asked for."""

    def __init__(self, project: Project, files: list[tuple[InputFile, Stamp, MeterSource]]) -> None:
        self._files, self._sql, self._scheduler = files, JobSql(project.settings), project.scheduler
        self._store = Store(project.directory)
        self._months: list[MonthJob] = []
        self._ranges: list[RangeJob] | None = None
        if project.full_refresh:
            self._store.keep_only(())

    @cached_property
    def _parts(self) -> list[tuple[int, PartJob]]:
        """The first round, done: each part with its file's number."""
        self._store.create()
        jobs = []
        for file_id, (file, stamp, source) in enumerate(self._files, start=1):
            sql, layout = self._sql.for_parts(source), source.model_dump_json(exclude={"path", "class_name"})
            for part in split_file(file, source, PART_READINGS):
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
        """Fill a table with one result of all jobs, merged: counts and sums add, and extremes are the most extreme."""
        if self._ranges is None:
            self._ranges = self._run_later_rounds(connection)
        jobs = self._months if result in MONTH_RESULTS else self._ranges
        if not jobs:
            return
        items = []
        for name, type_, *_ in run(connection, f"describe {qualified(table)}"):
            column = identifier(name)
            if name.startswith(("minimum_", "maximum_")):
                items.append(f"{name[:3]}({column})")
            else:
                items.append({"BIGINT": f"sum({column})", "DOUBLE": self._sql.exact_sum(column)}.get(type_, column))
        scan = parquet_scan([job.entry / f"{result}.parquet" for job in jobs])
        run(
            connection,
            f"insert into {qualified(table)} select {', '.join(items)} from {scan} group by all order by all",
        )

    def _indexes(self) -> str:
        return parquet_scan([job.entry / "index.parquet" for _, job in self._parts])

    def _run_later_rounds(self, connection: DuckDBPyConnection) -> list[RangeJob]:
        store, month_sql, range_sql = self._store, self._sql.for_months, self._sql.for_ranges
        starts, parts_of = self._cells(connection)
        periods = store.put(connection, "from stage.meter_periods order by all")
        of_month = {
            month: {
                name: store.put(
                    connection,
                    f"from stage.meter_{name} where date_trunc('month', day) = {literal(month)} order by all",
                )
                for name in ("calendar", "weather")
            }
            for month in {month for months in parts_of.values() for month in months}
        }
        ranges = []
        for number, months in sorted(parts_of.items()):
            first, end = starts[number], starts[number + 1] if number + 1 < len(starts) else None
            within = f"place >= {literal(first)}" + (f" and place < {literal(end)}" if end else "")
            roster = store.put(connection, f"from stage.meter_roster where {within} order by all")
            entries = []
            for month, parts in sorted(months.items()):
                tables = {"roster": roster, **of_month[month]}
                made_from = [(job.entry.name, job.part.source.class_name) for job in parts]
                entries.append(store.entry("month", month, first, end, made_from, _names(tables), month_sql))
                self._months.append(MonthJob(entries[-1], month, first, end, tuple(parts), tables, month_sql))
            tables = {"roster": roster, "periods": periods}
            entry = store.entry("range", [each.name for each in entries], _names(tables), range_sql)
            ranges.append(RangeJob(entry, tuple(entries), tables, range_sql))
        run_jobs(self._months, self._scheduler)
        run_jobs(ranges, self._scheduler)
        later: list[MonthJob | RangeJob] = [*self._months, *ranges]
        used = [path for job in later for path in (job.entry, *job.tables.values())]
        store.keep_only([*used, *(job.entry for _, job in self._parts)])
        return ranges

    def _cells(self, connection: DuckDBPyConnection) -> tuple[list[str], dict[int, dict[date, list[PartJob]]]]:
        """Where each range of meters starts, and the parts that may hold readings of each range and month."""
        found = run(connection, f"select distinct unnest(range_starts) from {self._indexes()}")
        starts = ["", *sorted(start for (start,) in found)]
        parts_of: dict[int, dict[date, list[PartJob]]] = {}
        spans = f"select file_index, month_start, min(first_place), max(last_place) from {self._indexes()}"
        for index, month, first, last in run(connection, f"{spans} group by all order by all"):
            for number in range(bisect_right(starts, first) - 1, bisect_right(starts, last)):
                parts_of.setdefault(number, {}).setdefault(month, []).append(self._parts[index][1])
        return starts, parts_of


def _names(tables: Mapping[str, Path]) -> list[str]:
    """Without their folder, so that a project can move."""
    return [path.name for path in tables.values()]

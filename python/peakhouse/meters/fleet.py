"""Plan a project's meter jobs, and gather their results."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping
from datetime import date
from functools import cache, cached_property
from itertools import groupby
from pathlib import Path

from duckdb import DuckDBPyConnection

from peakhouse.files import InputFile
from peakhouse.meters.cells import split_file
from peakhouse.meters.jobs import RangeJob
from peakhouse.meters.month_job import MONTH_RESULTS, MonthJob
from peakhouse.meters.part_job import PartJob
from peakhouse.meters.store import Stamp, Store
from peakhouse.meters.tables import parquet_scan
from peakhouse.meters.templates import JobSql
from peakhouse.meters.workers import run_jobs
from peakhouse.project.file import Project
from peakhouse.project.meters import MeterSource
from peakhouse.sqltext import identifier, literal, qualified, run

JOB_DAYS = 100_000
"""A job takes several months if they have fewer meter-days than this. Planning its queries costs as much as 20,000."""

_Shares = dict[int, float]
"""About how many meter-days each part holds, by the part's number."""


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
        starts, months_of = self._months_of_ranges(connection)
        periods = store.put(connection, "from enduse.meter_periods order by all")

        @cache
        def of_months(months: tuple[date, ...]) -> dict[str, Path]:
            within = f"list_contains({literal(list(months))}, date_trunc('month', day)::date)"
            return {
                name: store.put(connection, f"from enduse.meter_{name} where {within} order by all")
                for name in ("calendar", "weather")
            }

        ranges = []
        for number, held in sorted(months_of.items()):
            first, end = starts[number], starts[number + 1] if number + 1 < len(starts) else None
            within = f"place >= {literal(first)}" + (f" and place < {literal(end)}" if end else "")
            roster = store.put(connection, f"from enduse.meter_roster where {within} order by all")
            entries = []
            for months in _spans({month: sum(days.values()) for month, days in held.items()}):
                parts = [self._parts[index][1] for index in sorted({each for month in months for each in held[month]})]
                tables = {"roster": roster, **of_months(months)}
                made_from = [(job.entry.name, job.part.source.class_name) for job in parts]
                entries.append(store.entry("month", months, first, end, made_from, _names(tables), month_sql))
                self._months.append(MonthJob(entries[-1], months, first, end, tuple(parts), tables, month_sql))
            tables = {"roster": roster, "periods": periods}
            entry = store.entry("range", [each.name for each in entries], _names(tables), range_sql)
            ranges.append(RangeJob(entry, tuple(entries), tables, range_sql))
        run_jobs(self._months, self._scheduler)
        run_jobs(ranges, self._scheduler)
        later: list[MonthJob | RangeJob] = [*self._months, *ranges]
        used = [path for job in later for path in (job.entry, *job.tables.values())]
        store.keep_only([*used, *(job.entry for _, job in self._parts)])
        return ranges

    def _months_of_ranges(self, connection: DuckDBPyConnection) -> tuple[list[str], dict[int, dict[date, _Shares]]]:
        """Where each range of meters starts, and the parts that may hold readings of each range and month."""
        found = run(connection, f"select distinct unnest(range_starts) from {self._indexes()}")
        starts = ["", *sorted(start for (start,) in found)]
        months_of: dict[int, dict[date, _Shares]] = {}
        spans = f"select file_index, month_start, min(first_place), max(last_place), sum(days) from {self._indexes()}"
        for index, month, first, last, days in run(connection, f"{spans} group by all order by all"):
            numbers = range(bisect_right(starts, first) - 1, bisect_right(starts, last))
            for number in numbers:
                months_of.setdefault(number, {}).setdefault(month, {})[index] = days / len(numbers)
        return starts, months_of


def _spans(days: Mapping[date, float]) -> Iterator[tuple[date, ...]]:
    """A range's months by year, quarter or one by one: as many to a job as keep it small."""
    for _, of_year in groupby(sorted(days), lambda month: month.year):
        months = list(of_year)
        most = max(days[month] for month in months)
        length = next((length for length in (12, 3) if length * most <= JOB_DAYS), 1)
        for number in range(12 // length):
            if span := tuple(month for month in months if (month.month - 1) // length == number):
                yield span


def _names(tables: Mapping[str, Path]) -> list[str]:
    """Without their folder, so that a project can move."""
    return [path.name for path in tables.values()]

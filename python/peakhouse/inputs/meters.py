"""The `[[meters]]` files, as sums, and the `[[meter_list]]`."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, partial
from typing import TYPE_CHECKING

from peakhouse import resources
from peakhouse.engine.feeds import Feed, rows_feed
from peakhouse.files import match_paths
from peakhouse.inputs.tables import table_feed
from peakhouse.meters.store import Store
from peakhouse.project.file import Project
from peakhouse.project.tables import TableSource
from peakhouse.readers.fields import Field

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

    from peakhouse.meters.fleet import Fleet

_METER = Field("meter", aliases=("meter_id", "home", "site"), required=True)
_JOB_TABLES = ("enduse.meter_calendar", "enduse.meter_periods", "enduse.meter_roster", "enduse.meter_weather")
_SUM_SETTINGS = {"hours", "merge", "exclude_meters", "minimum_days", "whole_house", "cooling", "heating"}


class _Files:
    """A project's meter files, found once for all the feeds of a build."""

    def __init__(self, project: Project) -> None:
        self.project = project
        paths = [
            (path, source)
            for number, source in enumerate(project.settings.meters, start=1)
            for path in match_paths(source.path, project.directory, f"meters[{number}].path")
        ]
        known = Store(project.directory).identify((path for path, _ in paths), afresh=project.full_refresh)
        self.listed = [(*known[path], source) for path, source in paths]
        self.files = tuple(file for file, _, _ in self.listed)
        texts = [*(resources.SQL / "enduse" / "jobs").glob("*.sql"), *(resources.SQL / "macros").glob("*.sql")]
        self.key = repr(
            (
                [source.model_dump_json() for _, source in paths],
                project.settings.timezone,
                project.settings.as_of,
                project.settings.end_use.model_dump_json(include=_SUM_SETTINGS),
                [path.read_bytes() for path in sorted(texts)],
            )
        )

    @cached_property
    def fleet(self) -> Fleet:
        from peakhouse.meters.fleet import Fleet

        return Fleet(self.project, self.listed)


def _files(project: Project) -> _Files | None:
    if project.settings.meters and "meters" not in project.shared:
        project.shared["meters"] = _Files(project)
    return project.shared.get("meters")


def files(project: Project) -> Feed | None:
    """Each meter file's number and name."""
    found = _files(project)
    return rows_feed(enumerate((file.label for file in found.files), start=1)) if found else None


def counts(project: Project) -> Feed | None:
    """Each file's readings by end use and month. Filling it runs the first round of jobs."""
    found = _files(project)
    if not found:
        return None
    return Feed(lambda connection, table: found.fleet.count_readings(connection, table), found.key, found.files)


def _sums(result: str, project: Project) -> Feed | None:
    found = _files(project)
    if not found:
        return None

    def fill(connection: DuckDBPyConnection, table: str) -> None:
        found.fleet.merge_sums(result, connection, table)

    # The files and the settings reach the fingerprint through enduse.meter_counts.
    return Feed(fill, result, reads=("enduse.meter_counts", *_JOB_TABLES))


SumsFeed = Callable[[Project], Feed | None]

shape_sums: SumsFeed = partial(_sums, "shape_sums")
matrix_sums: SumsFeed = partial(_sums, "matrix_sums")
month_sums: SumsFeed = partial(_sums, "month_sums")
class_sums: SumsFeed = partial(_sums, "class_sums")
day_sums: SumsFeed = partial(_sums, "day_sums")
fault_sums: SumsFeed = partial(_sums, "fault_sums")
totals: SumsFeed = partial(_sums, "totals")


def meter_list(project: Project) -> Feed | None:
    """Each meter's station, weight and class."""
    fields = [
        _METER,
        Field("station", aliases=("weather_station",)),
        Field("weight", "double", aliases=("survey_weight", "sample_weight")),
        Field("class", aliases=("customer_class", "rate_class")),
    ]
    return table_feed(project, "meter_list", project.settings.meter_list, fields)


class _TraitSource(TableSource):
    trait: str


def traits(project: Project) -> Feed | None:
    """Each meter's value of each listed trait."""
    sources = [
        _TraitSource(
            path=source.path,
            sheet=source.sheet,
            where=source.where,
            date_format=None,
            columns={"value": trait, **{key: column for key, column in source.columns.items() if key == "meter"}},
            trait=trait,
        )
        for source in project.settings.meter_list
        for trait in dict.fromkeys(source.traits)
    ]
    return table_feed(project, "meter_list", sources, [_METER, Field("trait"), Field("value")])

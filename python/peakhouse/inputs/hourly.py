"""The `[[load]]` and `[[weather]]` files, as raw readings."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING
from weakref import WeakValueDictionary

from peakhouse.engine.feeds import Feed
from peakhouse.files import InputFile, match_files
from peakhouse.project.sources import Source, WeatherSource
from peakhouse.sqltext import insert

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

    from peakhouse.project.file import Project
    from peakhouse.project.settings import Settings
    from peakhouse.readers.readings import Kind, Readings


class _Batch:
    """The sources of one kind. They fill two raw tables, and are read once for both, and only if either is built."""

    def __init__(
        self, sources: list[tuple[Source, list[InputFile]]], kind: Kind, settings: Settings, skipped: list[str]
    ) -> None:
        self._arguments = (sources, kind, settings.timezone, skipped, settings.as_of)
        self._readings: list[Readings] | None = None
        self._file_rows: list[tuple[object, ...]] | None = None

    def fill_readings(self, connection: DuckDBPyConnection, table: str) -> None:
        from peakhouse.readers.raw_tables import insert_readings

        insert_readings(connection, table, self._readings or self._read(), self._arguments[1])
        self._readings = None

    def fill_files(self, connection: DuckDBPyConnection, table: str) -> None:
        if self._file_rows is None:
            self._read()
        insert(connection, table, self._file_rows or ())

    def _read(self) -> list[Readings]:
        from peakhouse.readers.raw_tables import file_rows, read_sources

        self._readings = read_sources(*self._arguments)
        self._file_rows = file_rows(self._readings, self._arguments[1])
        return self._readings


_batches: WeakValueDictionary[tuple[object, ...], _Batch] = WeakValueDictionary()


def load(project: Project) -> Feed | None:
    """Every reading of every load file."""
    return _feed(project, "load", "fill_readings")


def weather(project: Project) -> Feed | None:
    """Every reading of every hourly weather file."""
    return _feed(project, "weather", "fill_readings")


def weather_day(project: Project) -> Feed | None:
    """Every reading of every daily weather file."""
    return _feed(project, "weather_day", "fill_readings")


def load_files(project: Project) -> Feed | None:
    """How each load file was read."""
    return _feed(project, "load", "fill_files")


def weather_files(project: Project) -> Feed | None:
    """How each hourly weather file was read."""
    return _feed(project, "weather", "fill_files")


def weather_day_files(project: Project) -> Feed | None:
    """How each daily weather file was read."""
    return _feed(project, "weather_day", "fill_files")


def _feed(project: Project, kind: Kind, fill: str) -> Feed | None:
    table, timezone = kind.removesuffix("_day"), project.settings.timezone
    listed: Sequence[Source] = getattr(project.settings, table)
    sources = []
    for number, source in sorted(enumerate(listed, start=1), key=lambda each: each[1].precedence):
        if isinstance(source, WeatherSource) and _is_said_daily(source) == (kind != "weather_day"):
            continue
        patterns, where = [source.path] if isinstance(source.path, str) else source.path, f"{table}[{number}].path"
        files = list(dict.fromkeys(file for each in patterns for file in match_files(each, project.directory, where)))
        if isinstance(source, WeatherSource) and _is_said_daily(source) is None:
            told = source.model_dump_json(exclude_unset=True)
            files = [file for file in files if _is_daily(file, told, timezone) == (kind == "weather_day")]
        sources += [(source, files)] if files else []
    if not sources:
        return None
    skipped = sorted(project.settings.skip_series) if kind == "load" else []
    key = (
        timezone + "".join(source.model_dump_json() for source, _ in sources) + repr((skipped, project.settings.as_of))
    )
    all_files = tuple(file for _, files in sources for file in files)
    batch = _batches.setdefault((kind, key, all_files), _Batch(sources, kind, project.settings, skipped))
    return Feed(getattr(batch, fill), key, all_files)


def _is_said_daily(source: WeatherSource) -> bool | None:
    """Whether the source's keys alone show it to be daily or hourly."""
    if source.daily is not None:
        return source.daily
    if source.high or source.low or source.mean:
        return True
    return False if source.timestamp or source.hour_ending or source.time or source.period else None


@lru_cache(maxsize=4096)
def _is_daily(file: InputFile, source_json: str, timezone: str) -> bool:
    from peakhouse.readers.files import decode, is_daily

    source = WeatherSource.model_validate_json(source_json)
    return is_daily(decode(file, source), source, timezone)

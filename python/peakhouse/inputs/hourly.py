"""The `[[load]]` and `[[weather]]` files, as raw readings."""

from collections.abc import Sequence
from functools import partial

from duckdb import DuckDBPyConnection

from peakhouse.inputs import Feed, InputFile, match_files, rows_feed
from peakhouse.project.file import Project
from peakhouse.project.sources import LoadSource, WeatherSource

Source = LoadSource | WeatherSource


def load(project: Project) -> Feed | None:
    """Every row of every load file."""
    return _readings(_files(project, "load", project.settings.load))


def weather(project: Project) -> Feed | None:
    """Every row of every weather file."""
    return _readings(_files(project, "weather", project.settings.weather))


def load_files(project: Project) -> Feed | None:
    """What the project file says about each load file."""
    return _descriptions(_files(project, "load", project.settings.load))


def weather_files(project: Project) -> Feed | None:
    """What the project file says about each weather file."""
    return _descriptions(_files(project, "weather", project.settings.weather))


def _files(project: Project, key: str, sources: Sequence[Source]) -> list[tuple[InputFile, Source]]:
    return [
        (file, source)
        for number, source in enumerate(sources, start=1)
        for file in match_files(source.path, project.directory, f"{key}[{number}].path")
    ]


def _descriptions(files: list[tuple[InputFile, Source]]) -> Feed | None:
    rows = [
        (
            file_id,
            file.label,
            source.clock,
            "end" if source.hour_ending else source.stamped or "start",
            source.unit,
        )
        for file_id, (file, source) in enumerate(files, start=1)
    ]
    return rows_feed(rows) if rows else None


def _readings(files: list[tuple[InputFile, Source]]) -> Feed | None:
    key = "".join(source.model_dump_json() for _, source in files)
    return Feed(partial(_fill, files), key, tuple(file for file, _ in files)) if files else None


def _fill(files: list[tuple[InputFile, Source]], connection: DuckDBPyConnection, table: str) -> None:
    from peakhouse.readers.long import insert_readings

    insert_readings(connection, table, files)

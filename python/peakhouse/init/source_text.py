"""The `[[load]]` and `[[weather]]` tables that `init` writes for some files."""

import os
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from typing import Any

from peakhouse.engine.catalog import bundled_catalog
from peakhouse.engine.graph import Graph
from peakhouse.engine.scratch import built_in_memory
from peakhouse.files import glob_files
from peakhouse.init.recognise import Recognised, describe, recognise
from peakhouse.init.relations import stations_numbered_like_series, total_among_series
from peakhouse.init.writing import toml_text
from peakhouse.project.file import Project, validate
from peakhouse.project.sources import LoadSource, WeatherSource
from peakhouse.readers.clocks import share_clock
from peakhouse.readers.naming import join_highs_and_lows, name_by_areas, name_by_files
from peakhouse.sqltext import run

_NOTES = {
    "clock": "local, standard, UTC, another zone or an offset",
    "stamped": "whether a time starts or ends its interval",
    "cumulative": "the values are a meter's running total",
    "series": "give files of one series the same name",
    "station": "a station named like a series serves that series",
    "allow_short": "too little history for a forecast is a warning, not an error",
}
_DAYS_OF_THE_YEAR = """
    select series from stage.load_readings where load_mw > 0
    group by 1 having count(distinct dayofyear(hour_start_utc)) < 365 or count(*) < 8700
"""
# A high percentile, as the readings are not cleaned yet.
_LARGEST_SERIES = """
    select series, max(year(hour_start_utc - interval 1 day)), quantile_disc(load_mw, 0.9999) as peak_mw
    from stage.load_readings where load_mw > 0 group by 1 order by peak_mw desc, series limit 1
"""


@dataclass(frozen=True)
class Sample:
    """A series, its last year and about its peak, for the project file's commented examples."""

    series: str = "North"
    year: int = 2029
    peak_mw: float = 1200


def write_sources(
    directory: Path, files: list[Path], zone: str, keys: dict[str, dict[str, Any]]
) -> tuple[str, list[str], Sample]:
    """The text of the sources, once they have been read just as a build will read them."""
    found: list[Recognised] = []
    notes: list[str] = []
    for file in dict.fromkeys(path for each in files for path in _matches(each)):
        recognised, warnings = recognise(file, zone, keys)
        found, notes = found + recognised, notes + warnings
    share_clock([table for each in found for table in each.tables])
    sources = [_keys_of(each) for each in found]
    # Naming the series settles these doubts, so no build will tell of them.
    notes += [
        f"Warning: {table.label}: {table.doubts[key]}"
        for each in found
        for table in each.tables
        for key in table.doubts.keys() & {"series_column", "station_column"}
    ]
    _name_series(found, sources)
    tables: dict[str, Any] = {"timezone": zone}
    runs = _alike(found, sources)
    for alike, source in runs:
        tables.setdefault(alike[0].table, []).append({"path": [each.file.label for each in alike], **source})
    graph = Graph(Project(Path(), validate(tables, "init")), bundled_catalog())
    names = [
        f"stage.{name}"
        for name in ("load_readings", "weather_readings", "weather_day_readings", "reading_issues", "load_superseded")
    ]
    with built_in_memory(graph, names) as (connection, findings):
        notes = [
            *describe(connection, zone),
            *notes,
            *(f"Warning: {each}" for each in findings if each.severity == "warn"),
        ]
        short = [name for (name,) in run(connection, _DAYS_OF_THE_YEAR)] if "load" in tables else []
        largest = run(connection, _LARGEST_SERIES) if "load" in tables else []
        total, stations = total_among_series(connection), stations_numbered_like_series(connection)
    notes += [*total.notes, *stations.notes]
    if short:
        names_text = ", ".join(sorted(short)[:5]) + (f" and {len(short) - 5} more" if len(short) > 5 else "")
        notes.append(f"Note: part of the year is missing from {names_text}. A forecast needs a whole year of load.")
    elif "load" not in tables:
        notes.append("Note: there is no load, so a build gives the weather tables and no forecast. Add a [[load]].")
    texts = []
    for alike, source in runs:
        paths = [_path_from(directory, each.file.path) for each in alike]
        is_short = short and alike[0].kind == "load"
        texts.append(_source_text(alike[0], paths, source | {"allow_short": True} if is_short else source))
    text = "\n".join(filter(None, [total.text, *texts, stations.text]))
    return text, notes, Sample(*largest[0]) if largest else Sample()


def _matches(path: Path) -> list[Path]:
    """The files of a pattern that the shell left as it was; or else the path itself."""
    return [path] if path.exists() else glob_files(path, Path()) or [path]


def _keys_of(found: Recognised) -> dict[str, Any]:
    """What all of a file's tables were read with. A doubted key is left out, so that builds go on warning of it."""
    first, *others = found.tables
    keys = {
        name: value
        for name, value in first.settings.items()
        if value and all(table.settings.get(name) == value for table in others) and name not in _doubted(found)
    }
    keys = {name: value for name, value in keys.items() if name in LoadSource.model_fields | WeatherSource.model_fields}
    if "format" in keys:
        keys = {name: keys[name] for name in ("format", "unit", "scale", "clock") if name in keys}
    if "values" in _doubted(found):
        keys.pop("value", None)
    if first.hours is not None:
        keys.pop("stamped", None)
    if found.table == "weather":
        keys["daily"] = found.kind == "weather_day"
    return keys | found.told


def _doubted(found: Recognised) -> set[str]:
    return {name for table in found.tables for name in table.doubts}


def _name_series(found: list[Recognised], sources: list[dict[str, Any]]) -> None:
    """Make one series of files that follow one another, and keep apart those that only share a format's name."""
    for table, key in (("load", "series"), ("weather", "station")):
        pairs = [(each, source) for each, source in zip(found, sources, strict=True) if each.table == table]
        unnamed = [(each, source) for each, source in pairs if all(t.names == [""] for t in each.tables)]
        name_by_files([readings for each, _ in unnamed for readings in each.tables], join_years=True)
        join_highs_and_lows([readings for each, _ in unnamed if each.kind == "weather_day" for readings in each.tables])
        areas = [(each, source) for each, source in pairs if all(readings.area for readings in each.tables)]
        name_by_areas([readings for each, _ in areas for readings in each.tables])
        for each, source in unnamed + [(each, source) for each, source in areas if each.tables[0].names != ["actual"]]:
            if len(names := {readings.names[0] for readings in each.tables}) == 1:
                source.setdefault(key, names.pop())


def _alike(found: list[Recognised], sources: list[dict[str, Any]]) -> list[tuple[list[Recognised], dict[str, Any]]]:
    """The files of each source, and its keys. Only neighbours are joined, as their order settles overlaps."""
    pairs = sorted(zip(found, sources, strict=True), key=lambda pair: pair[0].table)
    runs = [list(run) for _, run in groupby(pairs, key=lambda pair: _source_text(pair[0], [""], pair[1]))]
    return [([each for each, _ in run], run[0][1]) for run in runs]


def _source_text(found: Recognised, paths: list[str], keys: dict[str, Any]) -> str:
    first = found.tables[0]
    listed = "".join(f"    {toml_text(path)},\n" for path in paths)
    lines = [
        f"[[{found.table}]]  # {''.join(filter(str.isprintable, first.layout))}",
        f"path = [\n{listed}]" if len(paths) > 1 else f"path = {toml_text(paths[0])}",
    ]
    lines += [
        f"{name} = {toml_text(value)}" + (f"  # {_NOTES[name]}" if name in _NOTES else "")
        for name, value in keys.items()
    ]
    lines += [
        f"# {name} = {toml_text(value)}  # assumed: confirm or correct it"
        for name in ("unit", "clock", "stamped", "cumulative")
        if name in first.doubts and (value := first.settings.get(name))
    ]
    return "\n".join(lines) + "\n"


def _path_from(directory: Path, file: Path) -> str:
    """Relative if the file is in or beside the project, so that the two can move together."""
    directory, file = directory.resolve(), file.resolve()
    is_near = file.is_relative_to(directory.parent)
    return Path(os.path.relpath(file, directory) if is_near else file).as_posix()

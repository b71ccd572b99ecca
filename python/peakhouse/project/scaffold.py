"""`peakhouse init`: write a commented project file, or copy an example."""

from __future__ import annotations

import json
import os
import shutil
from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any

from peakhouse import resources
from peakhouse.errors import PeakhouseError, UsageError, did_you_mean
from peakhouse.project.file import PROJECT_FILE, Project, validate
from peakhouse.sqltext import run

if TYPE_CHECKING:
    from peakhouse.project.recognise import Recognised

_TEMPLATE = """\
# A Peakhouse project. Paths start from this folder.

timezone = {timezone}  # the IANA zone that days, months and holidays follow
# holidays = "{country}"  # a country, or a region such as "CA-ON"

{sources}
[forecast]
# years = [2030, 2049]  # first and last; by default the 20 years after the history
# growth_pct = 1.0  # yearly; by default each series' fitted growth
# peak_mw.North = {{ 2030 = 1200, 2040 = 1450 }}  # annual peaks to meet exactly

[shape]
# preset = "classic"  # the 1974 method as published
"""

_NO_FILES = """\
[[load]]
path = "data/*.csv"  # a file, or a pattern with *; its layout is worked out
# unit = "MW"  # if the files don't say
"""

_NOTES = {
    "clock": "local, standard, UTC, another zone or an offset",
    "stamped": "whether a time starts or ends its interval",
    "series": "give files of one series the same name",
    "station": "a station named like a series serves that series",
    "allow_short": "too little history for a forecast is a warning, not an error",
}
_DAYS_OF_THE_YEAR = """
    select series from stage.load_readings where load_mw > 0
    group by 1 having count(distinct dayofyear(hour_start_utc)) < 365 or count(*) < 8700
"""


def write_project(directory: Path, files: list[Path], timezone: str | None, pairs: Sequence[str] = ()) -> list[str]:
    """Write a project file for some load and weather files, and return what was concluded about them."""
    from peakhouse.project.recognise import checked_zone, parse_keys
    from peakhouse.readers.zones import country_of

    _refuse_existing(directory)
    zone, keys = checked_zone(timezone or "UTC"), parse_keys(pairs)
    sources, notes = _sources_of(directory, files, zone, keys) if files else (_NO_FILES, ["Set `path` under [[load]]."])
    directory.mkdir(parents=True, exist_ok=True)
    text = _TEMPLATE.format(timezone=toml_text(zone), country=country_of(zone) or "US", sources=sources)
    (directory / PROJECT_FILE).write_text(text, encoding="utf-8")
    return notes if timezone else [*notes, "No --timezone was given, so it is UTC. Set it to the place's zone."]


def _sources_of(directory: Path, files: list[Path], zone: str, keys: dict[str, dict[str, Any]]) -> tuple[str, list[str]]:
    """The text of the sources, once they have been read just as a build will read them."""
    from peakhouse.engine.catalog import bundled_catalog
    from peakhouse.engine.graph import Graph
    from peakhouse.engine.scratch import built_in_memory
    from peakhouse.project.recognise import describe, recognise

    found, notes = [], []
    for file in dict.fromkeys(files):
        recognised, warnings = recognise(file, zone, keys)
        found, notes = found + recognised, notes + warnings
    sources = [_keys_of(each) for each in found]
    _name_series(found, sources)
    tables: dict[str, Any] = {"timezone": zone}
    for each, source in zip(found, sources, strict=True):
        tables.setdefault(each.table, []).append({"path": each.file.label, **source})
    graph = Graph(Project(Path(), validate(tables, "init")), bundled_catalog())
    names = [f"stage.{name}" for name in ("load_readings", "weather_readings", "weather_day_readings", "reading_issues")]
    with built_in_memory(graph, names) as (connection, findings):
        notes = [*describe(connection), *notes, *(f"Warning: {each}" for each in findings if each.severity == "warn")]
        short = [name for (name,) in run(connection, _DAYS_OF_THE_YEAR)] if "load" in tables else []
    if short:
        notes.append(f"Note: {len(short)} series lack(s) part of the year, and may get no forecast until you add more.")
    elif "load" not in tables:
        notes.append("Note: there is no load, so a build gives the weather tables and no forecast. Add a [[load]].")
    texts = []
    for each, source in zip(found, sources, strict=True):
        source = {"path": _path_from(directory, each.file.path), **source}
        texts.append(_source_text(each, source | {"allow_short": True} if short and each.kind == "load" else source))
    return "\n".join(texts), notes


def _keys_of(found: Recognised) -> dict[str, Any]:
    """What all of a file's tables were read with. A doubted key is left out, so that builds go on warning of it."""
    first, *others = found.tables
    keys = {
        name: value
        for name, value in first.settings.items()
        if value and all(table.settings.get(name) == value for table in others) and name not in _doubted(found)
    }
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
    from peakhouse.readers.naming import name_by_files

    for table, key in (("load", "series"), ("weather", "station")):
        pairs = [(each, source) for each, source in zip(found, sources, strict=True) if each.table == table]
        unnamed = [(each, source) for each, source in pairs if all(t.names == [""] for t in each.tables)]
        name_by_files([readings for each, _ in unnamed for readings in each.tables], join_years=True)
        for each, source in unnamed:
            if len(names := {readings.names[0] for readings in each.tables}) == 1:
                source.setdefault(key, names.pop())
        areas = [(each.tables[0].settings.get("value", ""), s) for each, s in pairs if each.tables[0].names == ["actual"]]
        for column, source in areas if len({column for column, _ in areas}) > 1 else ():
            source.setdefault(key, column.rpartition(" - ")[2])


def _source_text(found: Recognised, keys: dict[str, Any]) -> str:
    first = found.tables[0]
    lines = [f"[[{found.table}]]  # {''.join(filter(str.isprintable, first.layout))}"]
    lines += [f"{name} = {_toml(value)}" + (f"  # {_NOTES[name]}" if name in _NOTES else "") for name, value in keys.items()]
    lines += [
        f"# {name} = {_toml(value)}  # assumed: confirm or correct it"
        for name in ("unit", "clock", "stamped")
        if name in first.doubts and (value := first.settings[name])
    ]
    return "\n".join(lines) + "\n"


def _toml(value: object) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_toml(old)} = {_toml(new)}" for old, new in value.items()) + " }"
    return str(value) if isinstance(value, date) else json.dumps(value, ensure_ascii=False)


def copy_example(directory: Path, name: str) -> list[str]:
    """Copy one of the example projects."""
    _refuse_existing(directory)
    names = sorted(path.name for path in resources.EXAMPLES.iterdir())
    if name not in names:
        raise UsageError(f"There is no example '{name}'.{did_you_mean(name, names)} Use one of: {', '.join(names)}.")
    example = resources.EXAMPLES / name
    for path in example.rglob("*"):
        if (directory / path.relative_to(example)).is_file():
            raise PeakhouseError(f"{directory / path.relative_to(example)} is in the way. Choose an empty folder.")
    shutil.copytree(example, directory, dirs_exist_ok=True, copy_function=shutil.copyfile)
    return []


def toml_text(text: str) -> str:
    """Text as a TOML string."""
    return json.dumps(text, ensure_ascii=False)


def _refuse_existing(directory: Path) -> None:
    if (directory / PROJECT_FILE).exists():
        raise PeakhouseError(f"{directory / PROJECT_FILE} already exists. Edit it, or choose another folder.")


def _path_from(directory: Path, file: Path) -> str:
    """Relative if the file is in or beside the project, so that the two can move together."""
    directory, file = directory.resolve(), file.resolve()
    is_near = file.is_relative_to(directory.parent)
    return Path(os.path.relpath(file, directory) if is_near else file).as_posix()

"""`peakhouse init`: write a commented project file, or copy an example."""

import json
import os
import shutil
from pathlib import Path

from peakhouse import resources
from peakhouse.errors import PeakhouseError, UsageError, did_you_mean
from peakhouse.project.base import check_zone
from peakhouse.project.file import PROJECT_FILE

_TEMPLATE = """\
# A Peakhouse project. Paths start from this folder.

timezone = {timezone}  # the IANA zone that days, months and holidays follow
# holidays = "US"  # a country, or a region such as "CA-ON"

{sources}
[forecast]
# years = [2030, 2049]  # first and last; by default the 20 years after the history
# growth_pct = 1.0  # yearly; by default each series' fitted growth
# peak_mw.North = {{ 2030 = 1200, 2040 = 1450 }}  # annual peaks to meet exactly

[shape]
# preset = "classic"  # the 1974 method as published
"""

_SOURCE = """\
[[load]]
path = {path}  # a file, or a pattern with *
timestamp = "timestamp"  # or: date = "date" with hour_ending = "hour"
stamped = "start"  # whether a timestamp starts or ends its hour
value = "load_mw"
unit = "MW"
# series_column = "zone"  # if a file holds several series
"""


def write_project(directory: Path, files: list[Path], timezone: str | None) -> list[str]:
    """Write a project file for some load files, and return what the user should know."""
    _refuse_existing(directory)
    try:
        zone = check_zone(timezone or "UTC")
    except ValueError as error:
        raise UsageError(f"--timezone: {error}") from None
    for file in files:
        if not file.is_file():
            raise PeakhouseError(f"There is no file {file}. Check the path.")
    paths = [_path_from(directory, file) for file in files] or ["data/*.csv"]
    sources = "\n".join(_SOURCE.format(path=toml_text(path)) for path in paths)
    directory.mkdir(parents=True, exist_ok=True)
    text = _TEMPLATE.format(timezone=toml_text(zone), sources=sources)
    (directory / PROJECT_FILE).write_text(text, encoding="utf-8")
    notes = ["Set the column names under [[load]] to those of your files."]
    return notes if timezone else [*notes, "No --timezone was given, so it is UTC. Set it to the place's zone."]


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

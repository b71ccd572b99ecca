"""`peakhouse init`: write a commented project file, or copy an example."""

import json
import shutil
from collections.abc import Sequence
from pathlib import Path

from peakhouse import resources
from peakhouse.errors import PeakhouseError, UsageError, did_you_mean
from peakhouse.project.file import PROJECT_FILE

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


def write_project(directory: Path, files: list[Path], timezone: str | None, pairs: Sequence[str] = ()) -> list[str]:
    """Write a project file for some load and weather files, and return what was concluded about them."""
    from peakhouse.project.recognise import checked_zone, parse_keys
    from peakhouse.project.source_text import write_sources
    from peakhouse.readers.zones import country_of

    _refuse_existing(directory)
    zone, keys = checked_zone(timezone or "UTC"), parse_keys(pairs)
    sources, notes = (
        write_sources(directory, files, zone, keys) if files else (_NO_FILES, ["Set `path` under [[load]]."])
    )
    directory.mkdir(parents=True, exist_ok=True)
    text = _TEMPLATE.format(timezone=toml_text(zone), country=country_of(zone) or "US", sources=sources)
    (directory / PROJECT_FILE).write_text(text, encoding="utf-8")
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

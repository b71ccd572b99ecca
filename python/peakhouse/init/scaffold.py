"""`peakhouse init`: write a commented project file, or copy an example."""

import shutil
from collections.abc import Sequence
from pathlib import Path

from peakhouse import resources
from peakhouse.errors import PeakhouseError, UsageError, did_you_mean
from peakhouse.init.writing import toml_key, toml_text
from peakhouse.project.file import PROJECT_FILE, validate

_TEMPLATE = """\
# A Peakhouse project. Paths start from this folder.

timezone = {timezone}  # the IANA zone that days, months and holidays follow
{holidays}  # a country, or a region such as "CA-ON"

{sources}
[forecast]
# years = [{first}, {last}]  # first and last; by default the 20 years after the history
# growth_pct = 1.0  # yearly; by default each series' fitted growth
# growth_half_life_years = 8  # fitted growth fades, halving in this time

[shape]
# preset = "classic"  # the 1974 method as published

# Next steps. Take the # from a table and its keys, put in your own figures, and build again.

# [plan]
# peak_mw.{series} = {{ {first} = {peak}, {last} = {later_peak} }}  # annual peaks to meet exactly

# [scenario.high]  # the plan, but for what is typed here
# peak_mw.{series}.{last} = {high_peak}

# [layer.campus]  # a new load; other kinds include solar, vehicles and heat_pumps
# kind = "large_load"
# series = {name}
# size_mw = {size}
# start = {first}-07-01
"""

_NO_FILES = """\
[[load]]
path = "data/*.csv"  # a file, or a pattern with *; its layout is worked out
# unit = "MW"  # if the files don't say
"""


def write_project(directory: Path, files: list[Path], timezone: str | None, pairs: Sequence[str] = ()) -> list[str]:
    """Write a project file for some load and weather files, and return what was concluded about them."""
    from peakhouse.init.recognise import checked_zone, parse_keys
    from peakhouse.init.source_text import Sample, write_sources

    _refuse_existing(directory)
    zone, keys = checked_zone(timezone or "UTC"), parse_keys(pairs)
    if files:
        sources, notes, sample = write_sources(directory, files, zone, keys)
    else:
        sources, notes, sample = _NO_FILES, ["Set `path` under [[load]]."], Sample()
    if country := _holiday_country(zone):
        notes.append(f"Holidays are those of {country}, the time zone's country. `holidays` can name a region.")
    directory.mkdir(parents=True, exist_ok=True)
    text = _TEMPLATE.format(
        timezone=toml_text(zone),
        holidays=f'holidays = "{country}"' if country else '# holidays = "US"',
        sources=sources,
        name=toml_text(sample.series),
        series=toml_key(sample.series),
        first=sample.year + 1,
        last=sample.year + 20,
        peak=_rounded(sample.peak_mw),
        later_peak=_rounded(sample.peak_mw * 1.1),
        high_peak=_rounded(sample.peak_mw * 1.2),
        size=_rounded(sample.peak_mw * 0.05),
    )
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


def _holiday_country(zone: str) -> str | None:
    """The zone's country, if its public holidays are known."""
    from peakhouse.zones import country_of

    try:
        return validate({"timezone": zone, "holidays": country_of(zone)}, "init").holidays
    except PeakhouseError:
        return None


def _rounded(mw: float) -> str:
    return f"{float(f'{mw:.3g}'):.12g}"


def _refuse_existing(directory: Path) -> None:
    if directory.is_file():
        raise UsageError(f"{directory} is a file. Name the new project's folder first: peakhouse init DIR FILE...")
    if (directory / PROJECT_FILE).exists():
        raise PeakhouseError(f"{directory / PROJECT_FILE} already exists. Edit it, or choose another folder.")

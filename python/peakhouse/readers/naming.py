"""Name the series that their tables don't, and apply `rename` and `keep`."""

import re
from collections.abc import Callable, Collection
from itertools import pairwise

import numpy as np

from peakhouse.errors import PeakhouseError, did_you_mean
from peakhouse.project.sources import LoadSource, Source
from peakhouse.readers.readings import Readings
from peakhouse.readers.stamps import DAY
from peakhouse.readers.words import key

_DATE_IN_NAME = re.compile(
    r"(?i)(?<!\d)(19|20)\d\d([-_]?[01]\d([-_]?[0-3]\d)?)?(?!\d)"
    r"|(?<![a-z])(q[1-4]|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?![a-z])"
)
_EXTREME_IN_NAME = re.compile(r"(?i)(?<![a-z])(t?(max|min)(imum|ima|temp)?|highs?|lows?|t[xng]|t?(mean|avg))(?![a-z])")


def name_by_files(tables: list[Readings], *, join_years: bool) -> None:
    """Name series after their files, or after their sheets where those cover the same days.

    With `join_years`, files whose names differ only by a date and that follow one another are one series.
    """
    unnamed = [table for table in tables if table.names == [""]]
    for parts in _groups([t for t in tables if t.names == [""] or t.named_by_columns], lambda t: (t.file, *t.names)):
        by_part = not _follow_one_another(parts)
        for table in parts:
            part = re.sub(r"(\.(csv|txt|tsv|gz|xlsx?|parquet|xml|dat))+$", "", table.part, flags=re.IGNORECASE)
            if table.names == [""]:
                table.names = [part if by_part else _stem(table.file)]
            elif by_part:
                table.names = [f"{_undated(part) or part} {name}" for name in table.names]
    for files in _groups(unnamed, lambda table: _undated(table.names[0])) if join_years else ():
        if len({table.names[0] for table in files}) > 1 and _follow_one_another(files):
            for table in files:
                table.names = [_undated(table.names[0]) or "load"]
    for table in unnamed:
        table.strays = [(table.names[0], detail) for _, detail in table.strays]


def name_by_areas(tables: list[Readings]) -> None:
    """Keep apart the files of different areas that only share the name which their format gives."""
    named = [table for table in tables if table.area and table.names == ["actual"]]
    for table in named if len({table.area for table in named}) > 1 else ():
        table.names = [table.area]


def join_highs_and_lows(tables: list[Readings]) -> None:
    """Files of only highs and of only lows are one station if their names differ in nothing else."""
    halves = [table for table in tables if len(table.names) == 1 and not {"high", "low"} <= table.values.keys()]
    for files in _groups(halves, lambda table: key(_without_extremes(table.names[0]))):
        if {"high", "low"} <= {variable for table in files for variable in table.values}:
            for table in files:
                table.names = [_without_extremes(files[0].names[0]) or "weather"]


def _without_extremes(name: str) -> str:
    return re.sub(r"([-_ ])[-_ ]+", r"\1", _EXTREME_IN_NAME.sub("", name)).strip("-_ ")


def rename_and_keep(
    tables: list[Readings], source: Source, skipped: Collection[str] = (), *, drop_empty: bool, is_whole: bool = True
) -> None:
    """Apply the source's `rename` and `keep`. Skipped series go too, as do empty ones not asked for by name.

    Unless a table `is_whole`, a name that it lacks may yet come in later rows.
    """
    for table in tables:
        table.names = [_renamed(name, table.renames) for name in table.names]
    known = sorted({name for table in tables for name in table.names})
    lacking = sorted(set(source.keep or ()).difference(known, skipped))
    if lacking and tables and not is_whole:
        tables[0].doubts["keep"] = f"`keep` names {', '.join(lacking)}, for which there is nothing up to `as_of`."
    for name in lacking if is_whole else ():
        raise PeakhouseError(
            f"{source.path} has no series or station '{name}'.{did_you_mean(name, known)} Set `keep` to some of: "
            f"{', '.join(known[:40])}."
        )
    filled = set(known)
    if drop_empty and len(known) > 1:
        filled = {t.names[n] for t in tables for n in np.flatnonzero(np.bincount(t.codes, ~np.isnan(t.main)))}
    for table in tables:
        if empty := [name for name in table.names if name not in filled and name not in skipped]:
            table.doubts["empty"] = f"there is no value for {', '.join(empty[:8])}, which is left out."
        asked = [name in (source.keep or [name]) and name not in skipped for name in table.names]
        table.faults = {code: fault for code, fault in table.faults.items() if asked[code]}
        table.strays = [stray for stray in table.strays if stray[0] not in skipped]
        wanted = np.array(asked) & np.array([name in filled for name in table.names])
        if not wanted.all():
            table.keep(wanted[table.codes])


def sole_series(source: Source, file: str) -> str | None:
    """The name of a load file's only series, where the source's keys tell it before the file is read."""
    if not isinstance(source, LoadSource) or source.series_column or source.values or source.format:
        return None
    is_by_hand = source.value and (source.timestamp or source.date)
    is_one_table = re.search(r"(?i)\.(csv|tsv|txt|parquet)(\.gz)?$", file)
    if not is_by_hand or not (source.series or is_one_table):
        return None
    return _renamed(source.series or _stem(file), source.rename)


def _stem(file: str) -> str:
    """A file's name without its type. Other dots belong to the name, as in `St. Mary's.csv` or `feeder_1.2.csv.gz`."""
    name = file.rpartition("/")[2]
    return re.sub(r"(\.[a-z]\w*)?(\.gz|\.zip)*$", "", name, count=1, flags=re.IGNORECASE) or name


def _renamed(name: str, renames: dict[str, str]) -> str:
    return renames.get(name) or {key(old): new for old, new in renames.items()}.get(key(name), name)


def _groups(tables: list[Readings], by: Callable[[Readings], object]) -> list[list[Readings]]:
    groups: dict[object, list[Readings]] = {}
    for table in tables:
        groups.setdefault(by(table), []).append(table)
    return list(groups.values())


def _follow_one_another(tables: list[Readings]) -> bool:
    spans = sorted((int(table.seconds.min()), int(table.seconds.max())) for table in tables)
    return all(
        later[0] > earlier[0] and earlier[1] - later[0] < max(DAY / 2, (earlier[1] - earlier[0]) / 4)
        for earlier, later in pairwise(spans)
    )


def _undated(name: str) -> str:
    return re.sub(r"([-_ ])[-_ ]+", r"\1", _DATE_IN_NAME.sub("", name)).strip("-_ ")

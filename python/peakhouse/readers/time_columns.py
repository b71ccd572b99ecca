"""Which of a table's columns tell the time."""

import re
from dataclasses import dataclass, field
from itertools import pairwise, product

import pyarrow as pa

from peakhouse.project.sources import Source
from peakhouse.readers.dates import day_number
from peakhouse.readers.header import is_hour_header
from peakhouse.readers.sheets import Sheet, distinct
from peakhouse.readers.stamps import parse_stamps, stamp_kind
from peakhouse.readers.words import key, numbered_hour, says
from peakhouse.zones import ZoneName, is_also_a_word, offset_on, zone_named

TIME_KEYS = ("timestamp", "date", "hour_ending", "time", "period")
ENDING = r"end|\w*ending|ended|ends|he|hrend|\w*endtime|intervalend|until|to|bis|ende|fin"
STARTING = r"start|starting|begin|\w*beginning|hb|\w*starttime|intervalstart|from|von|beginn|debut|inicio"

_TIME_WORDS = r"\w*(date|time|stamp|datum|zeit)\w*|day|hour|fecha|data|valid|epoch|unix|utc|ts|dt|period|start|end"
_OTHER_TIMES = (
    "created|updated|published|publish|publication|issued|modified|revised|retrieved|lastchanged|run|sunrise|sunset"
)
_PARTS = {
    "year": ("year|yr|yyyy|yy|y|jahr|annee|an|ano|anno|jaar|ar|vuosi|rok", 9999),
    "month": ("month|mo|mon|mm|m|mth|mnth|monat|mois|mes|mese|maand|manad|kk|kuukausi|miesiac", 12),
    "day": ("day|dy|dd|da|d|dom|dayofmonth|tag|jour|dia|giorno|dag|pv|paiva|dzien", 31),
    "day_of_year": ("doy|dayofyear|yday|jday|julianday|julian|day|jd", 366),
    "minute": ("minutes?|min|mn|mi", 60),
}
_OF_PART = "(local|utc|lst|obs|date|calendar|cal|delivery|read|reading|oper|num|number|no|nr|of|year)?"
_ZONE = r"time ?zone|tz|(utc|gmt) ?offset|offset|zeitzone"
_PLACES = r"region|area|name|site|station|location|utility|node|feeder|series|state|city"
_HOUR = "hours?|heures|uhrzeit|hr|he|hb|hh|h|hourending|hourbeginning|hrend|hora|heure|stunde|uur|ora|time|hhmm|hrmn"
_MEASURES = (
    r"\w*(load|demand)|usage|consumption|energy|[kmg]?wh?|km|per|wind|rain|sun\w*|temp\w*|price|ahead|id|total|peak"
)
_PERIOD = r"\w*period|periode|periodo|\w*interval|sp|tp|halfhour|block|slot|quarter"


@dataclass
class TimeColumns:
    """Positions in a sheet. A date may come whole, with or without its time, or in parts."""

    stamp: int | None = None
    has_time: bool = False
    parts: dict[str, int] = field(default_factory=dict)
    within_day: int | None = None
    within_hour: int | None = None
    """Intervals numbered from 1 in each hour."""
    zone: int | None = None
    repeat: int | None = None
    across: list[int] = field(default_factory=list)
    """In a table with a row for each day, the columns of its hours."""
    others: set[int] = field(default_factory=set)
    """All that look like times, used or not."""

    @property
    def is_dated(self) -> bool:
        """Whether rows have a day and a month."""
        return self.stamp is not None or {"month", "day"} <= self.parts.keys() or "day_of_year" in self.parts

    @property
    def is_daily(self) -> bool:
        """Whether rows have dates, and nothing finer."""
        return self.is_dated and not (self.has_time or self.across) and self.within_day is None


def find_time_columns(sheet: Sheet, source: Source, timezone: str) -> TimeColumns:
    """The columns that the source names, and by their names and cells, any others that are needed."""
    named = {name: sheet.find(column, name) for name in TIME_KEYS if (column := getattr(source, name))}
    has_time = "timestamp" in named and not any(
        getattr(source, each, None) for each in ("daily", "high", "low", "mean")
    )
    found = TimeColumns(named.get("timestamp", named.get("date")), has_time, others=set(named.values()))
    found.within_day = next((named[name] for name in TIME_KEYS[2:] if name in named), None)
    if not found.has_time and found.within_day is None and is_hour_header(sheet.names):
        found.across = [n for n, name in enumerate(sheet.names) if numbered_hour(name) or stamp_kind([name]) == "time"]
    free = [n for n in range(len(sheet.names)) if sheet.samples[n] and n not in {*found.across, *named.values()}]
    kinds = {n: _kind(sheet, n, timezone) for n in free}
    usable = [n for n in free if not says(sheet.names[n], _OTHER_TIMES)]
    if any(_tells_hours(sheet, n, kinds[n]) for n in usable):
        # Numbered columns beside a column of hours are series.
        free, found.across = sorted(free + [n for n in found.across if sheet.samples[n]]), []
        kinds = dict.fromkeys(free) | kinds
    if found.stamp is None:
        stamps = [n for n in usable if kinds[n] == "timestamp" and not found.across and found.within_day is None]
        dates = [n for n in usable if kinds[n] in ("date", "timestamp")]
        found.stamp = min(stamps or dates, key=lambda n: _rank(sheet, n), default=None)
        found.has_time = bool(stamps)
    found.parts = _date_parts(sheet, [n for n in free if not kinds[n]], is_needed=found.stamp is None)
    counts = [
        n for n in usable if not kinds[n] and n not in found.parts.values() and not says(sheet.names[n], _MEASURES)
    ]
    hours = [n for n in counts if says(sheet.names[n], _HOUR) and _are_hours(sheet.samples[n])]
    periods = [n for n in counts if says(sheet.names[n], _PERIOD) and _are_whole(sheet.samples[n], 1500)]
    if not (found.has_time or found.across) and found.within_day is None and not _has_one_row_a_day(sheet, found.stamp):
        times = sorted((n for n in usable if kinds[n] == "time"), key=lambda n: _rank(sheet, n))
        unnamed = [n for n in counts if found.is_dated and _counts_hours(sheet.samples[n])]
        found.within_day = next(iter([*times, *hours, *periods, *unnamed]), None)
        if hours and not times and periods and periods[0] != hours[0]:
            if _are_whole(sheet.samples[periods[0]], 12):
                found.within_hour = periods[0]
            else:
                found.within_day = periods[0]
    if found.within_day is None and not found.has_time:
        found.parts.pop("minute", None)
    for n in free:
        if _is_of_zones(sheet.names[n], set(sheet.samples[n]), timezone):
            found.zone = n
        elif says(sheet.names[n], _ZONE):
            found.others.add(n)
        elif re.fullmatch("dstflag|repeatedhour(flag)?", key(sheet.names[n])):
            found.repeat = n
    found.others |= {n for n in free if kinds[n]} | {*found.parts.values(), *hours, *periods, *found.across}
    found.others |= {n for n in (found.within_day, found.zone, found.repeat) if n is not None}
    return found


def zone_coded(cell: str, heading: str, timezone: str) -> ZoneName | None:
    """What a cell in a column of zones says. A bare number is a code, unless it is called an offset or is ours."""
    zone = zone_named(cell, timezone)
    is_ours = zone and zone.offset in [offset_on(timezone, day) for day in (18_276, 18_458)]
    return zone if not re.fullmatch(r"[\d.]+", cell) or is_ours or says(heading, "utc|gmt") else None


def _is_of_zones(name: str, cells: set[str], timezone: str) -> bool:
    """A column is a clock if it is called one; or if it has only codes of a nearby zone, which name nothing else."""
    if says(name, _ZONE):
        return not says(name, "f|flag|footnote|note") and any(zone_coded(cell, name, timezone) for cell in cells)
    if not all(re.fullmatch("[A-Z]{1,2}[SD]T|[CEW]ES?T", cell) for cell in cells):
        return False
    zones = [zone for cell in cells if (zone := zone_named(cell, timezone))]
    is_worded = any(map(is_also_a_word, cells)) and cells != {"WET", "WEST"}
    if len(zones) < len(cells) or is_worded or (len(zones) == 1 and says(name, _PLACES)):
        return False
    return len(zones) > 1 or timezone == "UTC" or abs((zones[0].offset or 0) - offset_on(timezone, 18_276)) <= 240


def _date_parts(sheet: Sheet, free: list[int], *, is_needed: bool) -> dict[str, int]:
    """The columns of a date in parts: by their names, or as a year with a month and a day that count up beside it."""
    parts: dict[str, int] = {}
    for part, (pattern, most) in _PARTS.items():
        around = _OF_PART if is_needed else "(local|utc)?"
        for n in (n for n in free if re.fullmatch(f"{around}({pattern}){around}{around}", key(sheet.names[n]))):
            is_worded = not sheet.has_figures(n) and len(key(sheet.names[n])) > 1
            if n not in parts.values() and (is_worded or _are_whole(sheet.samples[n], most)):
                parts.setdefault(part, n)
    if "month" in parts or not is_needed:
        parts.pop("day_of_year", None)
    if not is_needed or {"year", "month", "day"} <= parts.keys() or "day_of_year" in parts:
        return parts
    years = [n for n in free if all(re.fullmatch(r"(19|20)\d\d", cell) for cell in sheet.samples[n][:20])]
    for year, (month, day) in product(years, ((1, 2), (-2, -1), (-1, -2))):
        columns = [year, year + month, year + day]
        if set(columns) <= set(free) and _count_days(*(sheet.columns[n][:3000].to_pylist() for n in columns)):
            return parts | dict(zip(("year", "month", "day"), columns, strict=True))
    return parts


def _has_one_row_a_day(sheet: Sheet, column: int | None) -> bool:
    """Then a column of hours tells when the day was observed, or had its high."""
    if column is None or len(sheet.rows) < 8 or len(set(sheet.samples[column][:8])) < 8:
        return False
    return len(distinct(sheet.columns[column])[0]) == len(sheet.rows)


def _count_days(*parts: list[str]) -> bool:
    """Whether years, months and days make dates that mostly follow one another."""
    dates = {row for row in zip(*parts, strict=True) if all(cell.strip().isdecimal() for cell in row)}
    days = [day_number(*map(int, row)) for row in dates]
    known = {day for day in days if day is not None}
    return len(known) == len(days) > 2 and sum(day + 1 in known for day in known) >= 0.95 * (len(known) - 1)


def _kind(sheet: Sheet, column: int, timezone: str) -> str | None:
    cells = sheet.samples[column]
    counted = sum(bool(re.fullmatch(r"[1-7]\d{4}([.,]\d+)?|[1-9]\d{8,13}(\.0)?", cell)) for cell in cells[:20])
    is_counted = 2 * counted > len(cells[:20]) and says(sheet.names[column], rf"{_TIME_WORDS}|[ya]{{4}}mm\w+")
    is_counted = is_counted and not says(sheet.names[column], _MEASURES)
    kind = "timestamp" if is_counted else stamp_kind(cells)
    if kind == "timestamp":
        stamps = parse_stamps(pa.chunked_array([cells]), timezone, usual_order="mdy")
        times = set(stamps.seconds[~stamps.bad])
        # In UTC, local midnight moves by an hour with the seasons.
        is_one_time = len(times) == 1 or (len(times) == 2 and abs(min(times) - max(times)) in (3600, 23 * 3600))
        is_one_time = is_one_time and len(set(stamps.days)) > max(2, 0.9 * len(set(cells)) * (len(times) > 1))
        if times == {0} or is_one_time:
            return "date"
    return kind


def _tells_hours(sheet: Sheet, column: int, kind: str | None) -> bool:
    name, cells = sheet.names[column], sheet.samples[column]
    is_time = kind in ("timestamp", "time") or (says(name, _HOUR) and _are_hours(cells))
    return is_time and len(set(cells)) > 5 and not says(name, f"{_MEASURES}|max|min")


def _rank(sheet: Sheet, column: int) -> tuple[bool, bool, bool, int]:
    """Best is a column that changes, leaves no doubt about its clock, and marks starts."""
    name, cells = sheet.names[column], sheet.samples[column]
    is_sure = says(name, "utc|gmt") or bool(re.search(r":\d\d ?(Z|[-+]\d\d:?\d\d)$", cells[0]))
    return len(set(cells)) == 1, not is_sure, says(name, ENDING), column


def _are_whole(cells: list[str], most: int) -> bool:
    return sum(whole[0] <= most for whole in map(numbered_hour, cells) if whole) > 0.7 * len(cells)


def _are_hours(cells: list[str]) -> bool:
    """Hours or periods by number, times such as 1730, or fractions of a day."""

    def fits(cell: str) -> bool:
        hour = numbered_hour(cell)
        return bool((hour and hour[0] <= 100) or re.fullmatch(r"([01]?\d|2[0-4])[0-5][05]|0\.\d{2,}|0\.5", cell))

    return sum(map(fits, cells)) > 0.9 * len(cells) - 1 and any(map(fits, cells))


def _counts_hours(cells: list[str]) -> bool:
    if len(cells) < 20 or not _are_whole(cells, 25):
        return False
    numbers = [int(cell) for cell in cells[:48] if cell.isascii() and cell.isdigit() and len(cell) < 3]
    return sum(later - earlier == 1 for earlier, later in pairwise(numbers)) > 0.8 * len(cells[:48])

"""Time zones as files name them: offsets, abbreviations and IANA names."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cache
from importlib.resources import files
from zoneinfo import ZoneInfo

from peakhouse.errors import did_you_mean

EPOCH = datetime(1970, 1, 1).toordinal()

# A zone, its standard offset in minutes, and its names: in standard time, in daylight time, and whichever holds.
_FAMILIES = (
    ("America/New_York", -300, "EST", "EDT", "EPT ET EASTERN"),
    ("America/Chicago", -360, "CST", "CDT", "CPT CT CENTRAL"),
    ("America/Denver", -420, "MST", "MDT", "MPT MT MOUNTAIN"),
    ("America/Los_Angeles", -480, "PST", "PDT", "PPT PT PACIFIC"),
    ("America/Anchorage", -540, "AKST AKS", "AKDT AKD", "AKT ALASKA"),
    ("Pacific/Honolulu", -600, "HST", "HDT", "HAWAII"),
    ("America/Halifax", -240, "AST", "ADT", "ATLANTIC"),
    ("America/St_Johns", -210, "NST", "NDT", ""),
    ("Europe/London", 0, "GMT", "BST", ""),
    ("Europe/Lisbon", 0, "WET", "WEST", ""),
    ("Europe/Berlin", 60, "CET MEZ", "CEST MESZ", ""),
    ("Europe/Helsinki", 120, "EET", "EEST", ""),
    ("Australia/Sydney", 600, "AEST", "AEDT", "AET"),
    ("Australia/Adelaide", 570, "ACST", "ACDT", ""),
    ("Australia/Perth", 480, "AWST", "AWDT", ""),
    ("Pacific/Auckland", 720, "NZST", "NZDT", "NZT"),
    ("Asia/Tokyo", 540, "JST KST", "", ""),
)
_WORDS = frozenset(
    ["WEST", "WET", "EASTERN", "CENTRAL", "MOUNTAIN", "PACIFIC", "ATLANTIC", "ALASKA", "HAWAII", "CT", "MT"]
)
OFFSET = r"(?:UTC|GMT)? ?([-+])(\d\d?):?(\d\d)?"


@dataclass(frozen=True)
class ZoneName:
    """What a name says of a clock."""

    zone: str | None
    """The zone whose wall clock goes by that name for some or all of the year."""
    offset: int | None
    """Minutes ahead of UTC, unless the name is for the wall clock all year."""


def zone_named(text: str, timezone: str) -> ZoneName | None:
    """The meaning of a name. The project's zone has first claim on an abbreviation, as China has on CST."""
    name = text.strip(" ()[]").upper()
    if name in ("Z", "UTC", "UT"):
        return ZoneName(None, 0)
    if re.fullmatch(r"[-+]?\d\d?(\.\d+)?", name) and abs(float(name)) <= 14:
        return ZoneName(None, round(60 * float(name)))
    if (match := re.fullmatch(OFFSET, name)) and int(match[2]) <= 14 and int(match[3] or 0) < 60:
        return ZoneName(None, int(match[1] + "1") * (60 * int(match[2]) + int(match[3] or 0)))
    own = {moment.tzname(): _minutes(moment) for moment in _seasons(timezone)}
    if name in own:
        return ZoneName(timezone, own[name])
    for zone, offset, standard, daylight, either in _FAMILIES:
        for names, meant in ((standard, offset), (daylight, offset + 60), (either, None)):
            if name in names.split():
                return ZoneName(zone, meant)
    try:
        return ZoneName(check_zone(text.strip(" ()[]")), None) if "/" in text else None
    except ValueError:
        return None


def is_also_a_word(name: str) -> bool:
    """Whether a zone's name may as well be a region's or a utility's."""
    return name.upper() in _WORDS


def offset_clock(minutes: int) -> str:
    """A fixed offset as a source's `clock`."""
    return f"{'-' if minutes < 0 else '+'}{abs(minutes) // 60:02}:{abs(minutes) % 60:02}" if minutes else "UTC"


def offset_on(zone: str, day: int) -> int:
    """Minutes ahead of UTC at noon on a day, counted from 1970."""
    return _minutes(datetime.fromordinal(day + EPOCH).replace(hour=12, tzinfo=ZoneInfo(zone)))


@cache
def changes_in(zone: str, year: int) -> tuple[tuple[int, int], ...]:
    """Each hour that a zone's clock skips (1) or repeats (-1) in a year, in hours since 1970 on that clock."""
    first = datetime(year, 1, 1).toordinal() - EPOCH
    found = []
    for week in range(first, first + 365, 7):
        if offset_on(zone, week) != offset_on(zone, week + 7):
            for hour in range(24 * week + 12, 24 * week + 181):
                moment = datetime(1970, 1, 1, 0, 30, tzinfo=ZoneInfo(zone)) + timedelta(hours=hour)
                if (shift := _minutes(moment.replace(fold=1)) - _minutes(moment)) and moment.year == year:
                    found.append((hour, 1 if shift > 0 else -1))
    return tuple(found)


def country_of(zone: str) -> str | None:
    """The two-letter code of the country that a zone is in."""
    found = _listed(zone)
    return found[1] if found else "US" if zone.startswith("US/") else None


def longitude_of(zone: str) -> float | None:
    """Degrees east of the city that a zone is named after."""
    found = _listed(zone)
    return int(found[2] + "1") * (int(found[3]) + int(found[4]) / 60) if found else None


@cache
def _listed(zone: str) -> re.Match[str] | None:
    table = files("tzdata").joinpath("zoneinfo", "zone.tab").read_text(encoding="utf-8")
    return re.search(rf"(?m)^(\w\w)\t[-+]\d+([-+])(\d{{3}})(\d\d)\d*\t{re.escape(zone)}\s", table)


def _seasons(zone: str) -> list[datetime]:
    return [datetime(2020, month, 15, tzinfo=ZoneInfo(zone)) for month in (1, 7)]


def _minutes(moment: datetime) -> int:
    return (moment.utcoffset() or timedelta()) // timedelta(minutes=1)


@cache
def _zone_names() -> frozenset[str]:
    # From the tzdata package, not the machine, so that every machine accepts the same names.
    return frozenset(files("tzdata").joinpath("zones").read_text(encoding="utf-8").split())


def check_zone(name: str) -> str:
    """Refuse what is not an IANA name. Abbreviations such as CST don't say whether daylight time applies."""
    if name not in _zone_names():
        raise ValueError(
            f"'{name}' is not a known time zone.{_offer_zone(name)} "
            "Use an IANA name such as 'America/Chicago' or 'Europe/Berlin'."
        )
    return name


def _offer_zone(name: str) -> str:
    """The zone of a city or an abbreviation, or else the likeliest spelling."""
    city = f"/{name.rpartition('/')[2].strip().replace(' ', '_').lower()}"
    named = None if "/" in name else zone_named(name, "UTC")
    zones = [named.zone] if named and named.zone else sorted(z for z in _zone_names() if z.lower().endswith(city))
    return f" Did you mean '{zones[0]}'?" if zones else did_you_mean(name, _zone_names())

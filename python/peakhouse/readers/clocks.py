"""Which clock a file keeps: as its header says, or as its clock-change days show."""

import re

import numpy as np

from peakhouse.readers.intervals import as_date
from peakhouse.readers.readings import Readings
from peakhouse.readers.remedies import confirm
from peakhouse.readers.sheets import Floats, Integers
from peakhouse.readers.stamps import DAY
from peakhouse.readers.words import says
from peakhouse.zones import ZoneName, changes_in, is_also_a_word, offset_clock, offset_on, zone_named

_ABOUT_TIME = (
    "time ?zone|times? (are|is|in)|(standard|prevailing|local|daylight) time|hours? (are|in|ending|beginning)|"
    "tz|clock|utc?|gmt"
)
_ABOUT_THE_FILE = "created|exported|generated|updated|printed|downloaded|retrieved"


def stated_clock(heading: str, title: str, timezone: str) -> list[str]:
    """The clocks that the time column's name, or a title about times, could mean. EST may mean all of Eastern time."""
    lines = [line for line in title.splitlines() if says(line, _ABOUT_TIME) and not says(line, _ABOUT_THE_FILE)]
    for text in (heading, *lines):
        tokens = re.findall(r"(?i:UTC|GMT) ?[-+]\d\d?:?\d{0,2}|\([-+]\d\d:\d\d|[A-Z]\w+/[A-Z][a-z]\w+", text)
        tokens += re.findall(r"[^\W\d_]{2,}", re.sub("(?<=[a-z])(?=[A-Z])", " ", text))
        tokens = [token for token in tokens if token.lower() not in ("et", "ut", "west") or token.isupper()]
        tokens = [token for token in tokens if text is heading or _is_said_of_time(token, text)]
        named = [zone for token in tokens if (zone := zone_named(token, timezone))]
        is_standard = says(text, "standard time|lst|no dst|no daylight saving\\w*|std|winter time")
        if says(text, "gmt") and not says(text, "bst") and len({zone.offset for zone in named}) == 1:
            return ["UTC"]
        if named:
            return _meanings(named, timezone, is_standard=is_standard)
        if is_standard or says(text, "local|prevailing"):
            return ["standard" if is_standard else "local"]
    return []


def _is_said_of_time(token: str, line: str) -> bool:
    """In a title, Pacific or WEST is a place, unless the words beside it make it a clock."""
    before, after = r"time ?zone|tz|clock|(times?|hours?|ending|beginning)( are| is)?( in)?", r"(\w+ )?time"
    return not is_also_a_word(token) or says(line, f"({before})( us)? {token.lower()}|{token.lower()} ({after})")


def _meanings(named: list[ZoneName], timezone: str, *, is_standard: bool) -> list[str]:
    first = named[0]
    if not first.zone:
        return [offset_clock(first.offset or 0)]
    wall = wall_clock(first.zone, timezone)
    standard = min(offset_on(first.zone, day) for day in (18_276, 18_458))
    if is_standard:
        return [offset_clock(standard)]
    if first.offset != standard or len({zone.offset for zone in named if zone.zone == first.zone}) > 1:
        return [wall]
    return [offset_clock(standard), wall]


def wall_clock(zone: str, timezone: str) -> str:
    """`local`, if a zone keeps the same time as the project's in winter and in summer."""
    return "local" if all(offset_on(zone, day) == offset_on(timezone, day) for day in (18_276, 18_458)) else zone


def settle_clock(readings: Readings, stated: list[str], loads: Floats | None, timezone: str) -> None:
    """Choose between a wall clock and one that never changes. `loads` has any load that came with the readings."""
    fixed, wall = stated or ("standard", "local")
    zone = timezone if wall == "local" else wall
    first = readings.codes == np.bincount(readings.codes).argmax()
    days = _Days(readings.starts[first], (readings.main if loads is None else loads)[first], loads is not None)
    changes = [(hour, shift) for hour, shift in changes_within(zone, readings.seconds) if days.covers(hour)]
    has_hour_25 = readings.hours is not None and (readings.hours[first] == 25).sum() in range(1, 4 * len(changes) + 1)
    marked = [days.marks(hour, shift) for hour, shift in changes]
    stayed, moved = days.morning_misfits(changes) if loads is not None else (0, 0)
    # A real hour may happen to be the mean of its neighbours, so that counts only if the mornings agree.
    made_up = [days.has_made_up(hour) for hour, shift in changes if shift > 0 and loads is not None]
    is_marked = (any(marked) and 4 * sum(marked) >= len(marked)) or (
        2 * sum(made_up) > len(made_up) and stayed <= moved
    )
    if is_marked or has_hour_25 or readings.repeats is not None:
        readings.settings["clock"], readings.shows_clock = wall, True
        return
    if changes:
        is_wall = stayed < 0.8 * moved
        cause = "no hour is skipped or repeated when the clocks change" + ", though load keeps its hours" * is_wall
    else:
        # Americans who write EST tend to mean it; Europeans write CET all year.
        is_wall = not stated or zone.startswith("Europe/")
        cause = "the file does not say whether it follows daylight time"
    clock, words = (wall, "the wall clock") if is_wall else (fixed, "standard time")
    middle = int(np.median(readings.seconds[first]) // DAY)
    offset, standard = offset_on(zone, middle), min(offset_on(zone, middle + away) for away in (-150, 0, 150))
    is_doubtful = is_wall if stated and changes else bool(changes) or offset > standard
    if not stated:
        is_doubtful = is_doubtful or offset != 0
        cause = cause if changes else "the file states no clock"
        if days.looks_like_utc(offset):
            cause = "the file states no clock, and its daily cycle fits UTC"
            clock, words = ("UTC", "UTC") if moved < 0.8 * stayed else (clock, words)
        if loads is None and readings.settings.get("unit") == "K":
            cause, clock, words = "the file states no clock, and weather in kelvin comes from models", "UTC", "UTC"
        elif loads is None and days.is_warmest_by_utc(standard):
            cause, clock, words = "the file states no clock, and only in UTC are its afternoons warmest", "UTC", "UTC"
    readings.settings["clock"], readings.shows_clock = clock, bool(changes)
    if is_doubtful:
        readings.doubts["clock"] = f"{cause}. It is read as {words}. {confirm('clock', clock, wall, fixed, 'UTC')}"


def doubt_local_weather(readings: Readings, timezone: str) -> None:
    """Where the keys name the columns, the clock is the local one, unless the temperatures say otherwise."""
    first = readings.codes == readings.codes[0]
    offset = offset_on(timezone, int(readings.seconds[0] // DAY))
    if _Days(readings.starts[first], readings.main[first], is_load=False).is_warmest_by_utc(offset):
        cause = "no clock is set, so it is read as the wall clock, but only in UTC are its afternoons warmest"
        readings.doubts["clock"] = f"{cause}. {confirm('clock', 'local', 'UTC')}"


def settle_days(readings: Readings, timezone: str) -> None:
    """Leave a day its time only if that is in UTC, where local midnight may fall on the date before."""
    days, times = np.divmod(readings.seconds, DAY)
    is_utc = np.full(len(days), readings.settings.get("clock") == "UTC")
    if readings.offsets is not None:
        is_utc = readings.offsets == 0
    elif "clock" not in readings.settings and times.all():
        ahead = np.array([60 * offset_on(timezone, int(day)) for day in days[:400]])
        if (ahead > 0).all() and np.isin(times[:400] + ahead - DAY, (0, 3600)).all():
            is_utc[:] = True
            readings.doubts["clock"] = (
                "the file states no clock, and its times are local midnights if they are UTC. They are read so, each "
                f"as the start of the next date. {confirm('clock', 'UTC', 'local')}"
            )
    is_utc &= times > 0
    readings.seconds, readings.offsets = DAY * days + times * is_utc, np.where(is_utc, 0, np.nan)


def share_clock(tables: list[Readings]) -> None:
    """A month without a clock change keeps the clock that like files with one show."""
    for layout in {table.layout for table in tables}:
        alike = [table for table in tables if table.layout == layout]
        shown = {table.settings["clock"] for table in alike if table.shows_clock}
        for table in alike if len(shown) == 1 else ():
            if table.shows_clock is False:
                table.settings["clock"] = min(shown)
                table.doubts.pop("clock", None)


def changes_within(zone: str, seconds: Integers) -> list[tuple[int, int]]:
    """A zone's clock changes in the years of some stamps."""
    first, last = (int(as_date(moment // DAY)[:4]) for moment in (seconds.min(), seconds.max()))
    return [change for year in range(first, last + 1) for change in changes_in(zone, year)]


class _Days:
    """One series by the hour of its file's clock."""

    def __init__(self, starts: Integers, values: Floats, is_load: bool) -> None:
        is_known = ~np.isnan(values) & ((values != 0) | (not is_load))
        hours = starts[is_known] // 3600
        self.is_load, self.first = is_load, (int(starts.min()) // DAY - 20) * 24
        size = (int(starts.max()) // DAY + 20) * 24 - self.first
        self.counts = np.bincount(hours - self.first, minlength=size)
        self.means = np.bincount(hours - self.first, values[is_known], size) / np.where(
            self.counts, self.counts, np.nan
        )

    def covers(self, hour: int) -> bool:
        at = hour - self.first
        return bool(
            24 < at < len(self.counts) - 24
            and self.counts[at - 4 : at - 1].any()
            and self.counts[at + 2 : at + 5].any()
        )

    def marks(self, hour: int, shift: int) -> bool:
        """Whether the rows at a change are as only a wall clock's would be."""
        at = hour - self.first
        counts, means = self.counts[at - 1 : at + 2], self.means[at - 3 : at + 4]
        if shift < 0:
            is_summed = self.is_load and np.nanmax(means) > 1.5 * np.nanmedian(means)
            return bool(counts.max() > 1.5 * max(self.counts[at + 2 : at + 6].max(), 1) or is_summed)
        day = self.counts[at // 24 * 24 :][:25]
        return bool(counts.min() < counts.max() / 2 or (day[:23].all() and not day[23]))

    def has_made_up(self, hour: int) -> bool:
        """Whether a skipped hour, alone of those around it, is the mean of its neighbours or a copy of one."""
        means = self.means[hour - self.first - 3 :][:7]
        bends = np.abs(np.diff(means, 2)) / 2
        is_made_up = (bends <= 0.51 * (means[3] % 1 == 0) + 1e-6 * means[3]) | (np.diff(means)[1:] == 0)
        return bool(is_made_up[1:3].any() and is_made_up.sum() == 1)

    def morning_misfits(self, changes: list[tuple[int, int]]) -> tuple[float, float]:
        """How ill the days after each change fit those before: as they are, and moved by the change.

        People keep the wall clock, so on any other the morning's rise moves by an hour.
        """
        stayed = moved = 0.0
        rises = np.diff(self.means, prepend=np.nan).reshape(-1, 24)
        morning = (np.nan_to_num(rises).sum(axis=0).argmax() + np.arange(-3, 4)) % 24
        for hour, shift in changes:
            at = (hour - self.first) // 24
            before, after = rises[at - 14 : at], rises[at + 1 : at + 15]
            stayed += float(np.nansum((after - before)[:, morning] ** 2))
            moved += float(np.nansum((np.roll(after, shift, axis=1) - before)[:, morning] ** 2))
        return stayed, moved

    def is_warmest_by_utc(self, offset: int) -> bool:
        """Whether the day's wave peaks near 15:00 if the stamps are UTC, and far from it if they are local."""
        days = self.means.reshape(-1, 24)
        days = days[(~np.isnan(days)).sum(axis=1) >= 8]
        if len(days) < 5 or abs(offset) < 180:
            return False
        waves = np.nansum((days - np.nanmean(days, axis=1)[:, None]) * np.exp(1j * np.arange(24) * np.pi / 12), axis=1)
        is_daily = abs(waves.sum()) > 0.6 * np.abs(waves).sum()
        late = np.angle(waves.sum()) * 12 / np.pi - 15
        return bool(is_daily and abs((late + offset / 60 + 12) % 24 - 12) < 2 and abs((late + 12) % 24 - 12) > 3)

    def looks_like_utc(self, offset: int) -> bool:
        """Load and temperature are both lowest between midnight and the morning."""
        days = self.means.reshape(-1, 24)
        whole = days[~np.isnan(days).any(axis=1)]
        if len(whole) < 5 or abs(offset) < 180:
            return False
        lowest = int(whole.mean(axis=0).argmin())
        return lowest > 6 and 1 <= (lowest + offset / 60) % 24 <= 7

"""Which clock a file keeps: as its header says, or as its clock-change days show."""

import re

import numpy as np

from peakhouse.readers.intervals import as_date
from peakhouse.readers.readings import Readings
from peakhouse.readers.sheets import Floats, Integers
from peakhouse.readers.stamps import DAY
from peakhouse.readers.words import says
from peakhouse.zones import ZoneName, changes_in, offset_clock, offset_on, zone_named

_SETTLE = 'Set `clock` to confirm or correct that: "local", "standard", "UTC" or an offset.'
_ABOUT_TIME = (
    "time ?zone|times? (are|is|in)|(standard|prevailing|local|daylight) time|hours? (are|in|ending|beginning)|"
    "tz|clock|utc|gmt"
)
_ABOUT_THE_FILE = "created|exported|generated|updated|printed|downloaded|retrieved"


def stated_clock(heading: str, title: str, timezone: str) -> list[str]:
    """The clocks that the time column's name, or a title about times, could mean. EST may mean all of Eastern time."""
    lines = [line for line in title.splitlines() if says(line, _ABOUT_TIME) and not says(line, _ABOUT_THE_FILE)]
    for text in (heading, *lines):
        tokens = re.findall(r"(?i:UTC|GMT) ?[-+]\d\d?:?\d{0,2}|\([-+]\d\d:\d\d|[A-Z]\w+/[A-Z][a-z]\w+", text)
        tokens += re.findall(r"[^\W\d_]{2,}", re.sub("(?<=[a-z])(?=[A-Z])", " ", text))
        tokens = [token for token in tokens if token.lower() not in ("et", "ut", "west") or token.isupper()]
        named = [zone for token in tokens if (zone := zone_named(token, timezone))]
        is_standard = says(text, "standard time|lst|no dst|no daylight saving\\w*|std|winter time")
        if says(text, "gmt") and not says(text, "bst") and len({zone.offset for zone in named}) == 1:
            return ["UTC"]
        if named:
            return _meanings(named, timezone, is_standard=is_standard)
        if is_standard or says(text, "local|prevailing"):
            return ["standard" if is_standard else "local"]
    return []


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
    is_summer = offset_on(zone, middle) > min(offset_on(zone, middle + away) for away in (-150, 150))
    is_doubtful = (bool(changes) or is_summer) and not (stated and changes and not is_wall)
    if not stated and days.looks_like_utc(offset_on(zone, middle)):
        cause, is_doubtful = "the file states no clock, and its daily cycle fits UTC", True
        clock, words = ("UTC", "UTC") if moved < 0.8 * stayed else (clock, words)
    readings.settings["clock"], readings.shows_clock = clock, bool(changes)
    if is_doubtful:
        readings.doubts["clock"] = f"{cause}. It is read as {words}. {_SETTLE}"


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

    def looks_like_utc(self, offset: int) -> bool:
        """Load and temperature are both lowest between midnight and the morning."""
        days = self.means.reshape(-1, 24)
        whole = days[~np.isnan(days).any(axis=1)]
        if len(whole) < 5 or abs(offset) < 180:
            return False
        lowest = int(whole.mean(axis=0).argmin())
        return lowest > 6 and 1 <= (lowest + offset / 60) % 24 <= 7

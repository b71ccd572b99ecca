"""How long readings last, which end of them a stamp marks, and which dates can't be true."""

from datetime import date

import numpy as np

from peakhouse.errors import PeakhouseError
from peakhouse.project.base import FIRST_YEAR, LAST_YEAR
from peakhouse.readers.dates import day_number
from peakhouse.readers.readings import Readings
from peakhouse.readers.remedies import confirm, offer
from peakhouse.readers.sheets import Flags, Floats, Integers
from peakhouse.readers.stamps import DAY
from peakhouse.readers.time_columns import ENDING, STARTING
from peakhouse.readers.words import says
from peakhouse.zones import EPOCH, offset_on

_STEPS = np.array([1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30, 60])


def as_date(day: int) -> str:
    """A day since 1970, of any year."""
    return str(np.datetime64(int(day), "D"))


def stray_days(days: Integers) -> Flags:
    """Dates with a mistyped year: outside all history, or one or two days that lie over a year from any others."""
    first, last = date(FIRST_YEAR, 1, 1).toordinal() - EPOCH, date(LAST_YEAR, 12, 31).toordinal() - EPOCH
    stray = (days < first) | (days > last)
    known = np.flatnonzero(np.bincount(days[~stray] - first)) + first
    runs = np.split(known, np.flatnonzero(np.diff(known) > 366) + 1)
    for run in runs if len(runs) > 1 else ():
        is_in_run = (days >= run[0]) & (days <= run[-1])
        if len(run) <= 2 and is_in_run.mean() < 0.2 and (is_in_run.sum() < 12 or max(map(len, runs)) > 6):
            stray |= is_in_run
    return stray


def in_the_past(days: Integers, *, is_weather: bool) -> Integers:
    """For years of two digits: 40 to 49 are the 1940s in weather, and in any file that goes on into the 1950s."""
    forties, fifties = (date(year, 1, 1).toordinal() - EPOCH for year in (2040, 1951))
    return days - 36_525 * (days >= forties) if is_weather or days.min() < fifties else days


def into_one_year(days: Integers, year: int, *, is_typical: bool) -> Integers | None:
    """The days of a typical year, whose months come from different years, moved into one. None for other days."""
    known, codes = np.unique(days, return_inverse=True)
    months = np.unique(known.astype("M8[D]").astype("M8[M]").astype(np.int64))
    is_mixed = len(set(months % 12)) == len(months) and np.ptp(months) > 11
    if not is_mixed or not (is_typical or (len(months) == 12 and len(set(months // 12)) > 3)):
        return None
    dates = [date.fromordinal(day + EPOCH) for day in known.tolist()]
    return np.array([day_number(year, each.month, each.day) or -(10**6) for each in dates], np.int64)[codes]


def to_whole_minutes(seconds: Integers) -> Integers:
    """Undo a spreadsheet's drift of a second or two, and the 23:59 that stands for the end of a day."""
    past = seconds % 60
    if not past.any() and not (seconds == DAY - 60).any():
        return seconds
    seconds = np.where(past > 57, seconds + 60 - past, np.where(past < 3, seconds - past, seconds))
    is_last_minute = seconds == DAY - 60
    return seconds + 60 * is_last_minute if (seconds[~is_last_minute] % 300 == 0).all() else seconds


def stated_stamp(texts: list[str]) -> str | None:
    """`start` or `end`, if the first text says one, or a later one says it of the hours."""
    for number, text in enumerate(texts):
        lead = "(hours?|intervals?|periods?|time) " if number else ""
        ends = says(text, f"{lead}({ENDING if not lead else 'end|ending'})") or says(
            text, "end of (the )?(hour|interval)"
        )
        starts = says(text, f"{lead}({STARTING if not lead else 'start|starting|beginning'})")
        if ends != starts:
            return "end" if ends else "start"
    return None


def settle_stamped(readings: Readings, timezone: str, *, is_doubtful: bool) -> None:
    """A file of whole days begins at midnight if stamps are starts, and ends at midnight if they are ends."""
    edges = [int(readings.seconds.argmin()), int(readings.seconds.argmax())]
    written = readings.seconds[edges]
    views = [written]
    if readings.settings.get("clock") == "UTC" or (readings.offsets is not None and not readings.offsets.any()):
        views.insert(0, written + np.array([60 * offset_on(timezone, int(at // DAY)) for at in written], np.int64))
    for first, last in (view % DAY for view in views):
        if first == 0 and last >= DAY - 3600:
            readings.settings["stamped"] = "start"
        elif last == 0 and 0 < first <= 3600:
            readings.settings["stamped"] = "end"
        elif first == 1800 == DAY - last and (readings.seconds % 3600 == 1800).all():
            readings.settings["stamped"] = "middle"
        else:
            continue
        return
    first, last = views[0] % DAY
    readings.settings["stamped"] = "end" if 0 < first <= 3600 and last < DAY - 3600 else "start"
    if is_doubtful:
        readings.doubts["stamped"] = (
            f"nothing shows whether a time starts or ends its interval, so it is taken as the "
            f"{readings.settings['stamped']}. {confirm('stamped', readings.settings['stamped'], 'start', 'end')}"
        )


def reading_minutes(readings: Readings) -> Floats | None:
    """How long each reading lasts, or NaN for an hour; None if all are hourly. Publishers do change in mid-file."""
    if not ((readings.seconds - readings.seconds[0]) % 3600).any():
        return None
    minutes = np.empty(len(readings.seconds))
    order = np.argsort(readings.codes.astype(np.min_scalar_type(len(readings.names))), kind="stable")
    starts = readings.starts
    for rows in np.split(order, np.flatnonzero(np.diff(readings.codes[order])) + 1):
        minutes[rows] = _series_minutes(readings.label, starts[rows], ~np.isnan(readings.main[rows]))
    return None if (minutes == 60).all() else np.where(minutes == 60, np.nan, minutes)


def _series_minutes(label: str, starts: Integers, is_known: Flags) -> Integers:
    ordered = np.sort(starts[is_known] if is_known.sum() > 2 else starts)
    gaps = np.diff(ordered, prepend=ordered[0] - 3600)
    usual = int(np.bincount(np.minimum(gaps[1:][gaps[1:] > 0], 3600), minlength=1).argmax()) or 3600
    if usual not in 60 * _STEPS:
        nearest = int(_STEPS[np.searchsorted(_STEPS, usual / 60)])
        raise PeakhouseError(
            f"{label}: the readings are mostly {usual:,} seconds apart, which does not divide an hour into whole "
            f"minutes. `minutes` says how long each holds, at most. {offer({'minutes': nearest})}"
        )
    first_day = ordered[0] // DAY
    counts = np.bincount(ordered[gaps > 0] // DAY - first_day)
    steps = (_STEPS * (np.abs(counts[:, None] * _STEPS / 1440 - 1) < 0.05)).max(axis=1)
    # Another length counts where three whole days in a row have it; other days follow the last that counted,
    # or the next, if their readings are already as close as that.
    threes = np.flatnonzero((steps[2:] == steps[1:-1]) & (steps[2:] == steps[:-2]) & (steps[2:] > 0))
    sure = np.union1d(np.flatnonzero(steps == usual // 60), (threes[:, None] + np.arange(3)).ravel())
    if not len(sure):
        return np.full(len(starts), usual // 60)
    after = np.searchsorted(sure, np.arange(len(steps)), side="right")
    by_day, following = steps[sure[np.maximum(after - 1, 0)]], steps[sure[np.minimum(after, len(sure) - 1)]]
    days = ordered // DAY - first_day
    closer = np.setdiff1d(days[gaps == 60 * following[days]], sure)
    by_day[closer] = np.minimum(by_day, following)[closer]
    minutes: Integers = by_day[(starts // DAY - first_day).clip(0, len(by_day) - 1)]
    return minutes

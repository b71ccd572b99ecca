"""Each row's time, as its file has it."""

import re
from dataclasses import dataclass, replace
from datetime import date

import numpy as np
from pyarrow import compute

from peakhouse.errors import PeakhouseError
from peakhouse.project.sources import Source
from peakhouse.readers.dates import day_number, full_year, month_number
from peakhouse.readers.remedies import offer
from peakhouse.readers.sheets import Flags, Integers, Sheet, distinct_texts
from peakhouse.readers.stamps import DAY, Stamps, parse_stamps, parse_times, stamp_kind
from peakhouse.readers.time_columns import ENDING, TimeColumns
from peakhouse.readers.words import is_missing, numbered_hour, says
from peakhouse.zones import EPOCH

TYPICAL_YEAR = 2001
"""Where readings of mixed years, or none, are put unless `year` is set."""

Faults = list[tuple[int, Flags, str]]
"""Columns with bad cells: the position, which rows, and what is wrong."""

_NOT_A_DATE = (
    'is not a date. Correct it, or say how dates are written with `date_format`, for example "%m/%d/%Y %H:%M".'
)
_NOT_AN_HOUR = "is not an hour from 1 to 25. Correct it; name a column of hours counted from 0 with `time`."


@dataclass
class Times:
    """Stamps, and where the day's intervals are numbered, the hour from 1 and how long an interval lasts."""

    stamps: Stamps
    faults: Faults
    hours: Integers | None = None
    minutes: int | None = None
    stamped: str | None = None


def read_times(sheet: Sheet, columns: TimeColumns, source: Source, timezone: str, order: str | None) -> Times:
    """The times of all rows. Rows that have none are listed as faults, and may yet prove to be notes or totals."""
    if columns.stamp is not None:
        cells = sheet.columns[columns.stamp]
        if (
            columns.within_day is not None
            and len(sheet.samples[columns.stamp]) < len(sheet.samples[columns.within_day]) / 8
        ):
            # A date is written only beside its day's first hour, as merged cells leave it.
            cells = compute.fill_null_forward(compute.if_else(compute.equal(cells, ""), None, cells)).fill_null("")
        stamps = parse_stamps(cells, timezone, source.date_format, order)
        times = Times(stamps, [(columns.stamp, stamps.bad, _NOT_A_DATE)])
        if not (columns.has_time or columns.is_daily):
            times.stamps = replace(stamps, seconds=np.zeros_like(stamps.seconds), offsets=None)
    elif columns.is_dated:
        times = _from_parts(sheet, columns.parts, _year(sheet, source) or TYPICAL_YEAR)
    else:
        return _undated(sheet, source)
    if columns.within_day is not None:
        _add_time_of_day(times, sheet, columns, columns.within_day, source, timezone)
    if times.hours is None and not columns.is_daily and not columns.across:
        _move_closing_midnights(times)
    if columns.repeat is not None:
        texts, codes = distinct_texts(sheet.columns[columns.repeat])
        repeats = np.array([text.upper() in ("Y", "YES", "TRUE", "1") for text in texts])[codes]
        # Some files flag the whole summer, which says nothing of which hour is the second.
        times.stamps = replace(times.stamps, repeats=repeats if repeats.mean() < 0.1 else None)
    return times


def _move_closing_midnights(times: Times) -> None:
    """Some files end each date with 00:00, and mean 24:00."""
    days, seconds = times.stamps.days[:20_000], times.stamps.seconds[:20_000]
    is_new = np.diff(days * DAY + seconds, prepend=-1) != 0
    days, seconds = days[is_new], seconds[is_new]
    at = np.flatnonzero(seconds[1:-1] == 0) + 1
    closes = (days[at - 1] == days[at]) & (seconds[at - 1] >= DAY - 3600) & (days[at + 1] == days[at] + 1)
    if len(at) and closes.mean() > 0.8:
        times.stamps = replace(times.stamps, seconds=np.where(times.stamps.seconds == 0, DAY, times.stamps.seconds))


def numbered(times: Times, counts: Integers, usual_last: int, minutes: int | None) -> None:
    """Turn intervals counted from 1 each day into hours from 1, and minutes within them."""
    if not minutes:
        minutes = next((m for m in (60, 30, 15, 10, 5, 1) if usual_last <= 25 * 60 // m), 1)
    hours, within = np.divmod((counts - 1) * minutes, 60)
    times.stamps = replace(times.stamps, seconds=60 * within)
    times.hours, times.minutes, times.stamped = hours + 1, minutes, "end"


def _wholes(sheet: Sheet, column: int) -> tuple[Integers, Flags]:
    """Each cell's whole number, or -1; and whether it is marked as a repeat."""
    texts, codes = distinct_texts(sheet.columns[column])
    found = [numbered_hour(text) or (-1, False) for text in texts]
    return np.array([n for n, _ in found], np.int64)[codes], np.array([mark for _, mark in found], bool)[codes]


def _from_parts(sheet: Sheet, parts: dict[str, int], year: int) -> Times:
    years = _wholes(sheet, parts["year"])[0] if "year" in parts else np.full(len(sheet.rows), year)
    if "day_of_year" in parts:
        counts = _wholes(sheet, parts["day_of_year"])[0]
        firsts = (np.where(years < 100, years + np.where(years < 50, 2000, 1900), years) - 1970).astype("M8[Y]")
        dates = firsts.astype("M8[D]") + (counts - 1)
        bad = (dates.astype("M8[Y]") != firsts) | (years < 0)
        stamps = Stamps(dates.astype(np.int64), np.zeros(len(counts), np.int64), bad)
        return Times(stamps, [(parts["day_of_year"], bad, "is not a day of its year. Correct it.")])
    texts, codes = distinct_texts(sheet.columns[parts["month"]])
    named = np.array([month_number(text.lower()) or -1 for text in texts], np.int64)[codes]
    months, days = np.maximum(_wholes(sheet, parts["month"])[0], named), _wholes(sheet, parts["day"])[0]
    packed, codes = np.unique((years * 100 + months.clip(0, 99)) * 100 + days.clip(0, 99), return_inverse=True)
    found = [day_number(full_year(n // 10000), n // 100 % 100, n % 100) if n > 0 else None for n in packed.tolist()]
    bad = np.array([day is None for day in found], bool)[codes]
    stamps = Stamps(np.array([day or 0 for day in found], np.int64)[codes], np.zeros(len(codes), np.int64), bad)
    return Times(stamps, [(parts["day"], bad, "does not make a date with its month and year. Correct them.")])


def _add_time_of_day(
    times: Times, sheet: Sheet, columns: TimeColumns, column: int, source: Source, timezone: str
) -> None:
    cells, name = sheet.samples[column], sheet.names[column]
    if stamp_kind(cells) == "time":
        clock = parse_times(sheet.columns[column], timezone)
        texts, codes = distinct_texts(sheet.columns[column])
        bad = clock.bad | np.array([is_missing(text) for text in texts], bool)[codes]
        times.faults.append((column, bad, "is not a time of day. Write it like 17:00."))
        times.stamps = replace(clock, days=times.stamps.days, order=times.stamps.order)
        if (clock.seconds % 3600 == 0).all() and not clock.is_range and source.hour_ending:
            numbered(times, (clock.seconds // 3600 - 1) % 24 + 1, 24, 60)
        return
    if sum(cell.startswith("0.") for cell in cells) > len(cells) / 2:
        texts, codes = distinct_texts(sheet.columns[column])
        shares = np.array([float(t) if re.fullmatch(r"[01](\.\d+)?", t) else -1 for t in texts])[codes]
        times.faults.append((column, shares < 0, "is not a time of day. Write it like 17:00."))
        times.stamps = replace(times.stamps, seconds=60 * np.round(1440 * shares).astype(np.int64))
        return
    counts, repeats = _wholes(sheet, column)
    times.stamps = replace(times.stamps, repeats=repeats if repeats.any() else None)
    known = counts[(counts >= 0) & ~times.stamps.bad]
    last = int(np.quantile(known, 0.97, method="lower")) if len(known) else 0
    from_0 = not (source.hour_ending or source.period) and (known == 0).sum() > len(known) / (4 * last + 4)
    if last > 300 or (last >= 100 and (known % 100 % 15 == 0).all()):
        bad = (counts < 0) | (counts > 2400) | (counts % 100 > 59)
        times.faults.append((column, bad, "is not a time of day. Write it like 17:00."))
        times.stamps = replace(times.stamps, seconds=3600 * (counts // 100) + 60 * (counts % 100))
    elif "minute" in columns.parts and not source.hour_ending and (from_0 or not _is_constant(sheet, columns)):
        minutes = _wholes(sheet, columns.parts["minute"])[0]
        times.faults.append((column, (counts < 0) | (counts > 24), "is not an hour from 0 to 24. Correct it."))
        times.faults.append((columns.parts["minute"], (minutes < 0) | (minutes > 60), "is not a minute. Correct it."))
        times.stamps = replace(times.stamps, seconds=3600 * counts + 60 * minutes)
    elif from_0 and last <= 24 and (source.stamped == "end" or says(name, ENDING)):
        times.faults.append((column, (counts < 0) | (counts > 24), "is not an hour from 0 to 24. Correct it."))
        times.stamps, times.stamped = replace(times.stamps, seconds=3600 * counts), "end"
    else:
        counts = np.where(counts < 0, 0, counts + from_0)
        minutes_each: int | None = 60 if source.hour_ending else source.minutes
        if columns.within_hour is not None:
            within = _wholes(sheet, columns.within_hour)[0]
            per_hour = next(n for n in (1, 2, 4, 6, 12) if n >= min(np.quantile(within, 0.99), 12))
            times.faults.append((columns.within_hour, (within < 1) | (within > per_hour), "is not an interval."))
            counts, minutes_each = (counts - 1) * per_hour + within, 60 // per_hour
        numbered(times, counts, last + from_0, minutes_each)
        assert times.hours is not None
        times.faults.append((column, (times.hours < 1) | (times.hours > 25), _NOT_AN_HOUR))


def _is_constant(sheet: Sheet, columns: TimeColumns) -> bool:
    return set(sheet.samples[columns.parts["minute"]]) <= {"0", "00", "60"}


def _year(sheet: Sheet, source: Source) -> int | None:
    """The year that is set, or the only one that the title, the header or the file's name gives."""
    for text in (sheet.title, " ".join(sheet.names), sheet.name, sheet.label.rpartition("/")[2]):
        years = set(re.findall(r"(?<!\d)(?:19|20|21)\d\d(?!\d)", text))
        if not source.year and len(years) == 1:
            return int(years.pop())
    return source.year


def _undated(sheet: Sheet, source: Source) -> Times:
    """A year of hours in order."""
    year, count = _year(sheet, source), len(sheet.rows)
    if not year:
        example = 2024 if count % 366 == 0 else 2023
        raise PeakhouseError(
            f"{sheet.label} has {count:,} values and no dates. Set `year` to the year that they cover, as in:"
            f"\n    year = {example}"
        )
    days = np.arange(day_number(year, 1, 1) or 0, day_number(year + 1, 1, 1) or 0)
    if source.missing_day:
        days = days[days != source.missing_day.toordinal() - EPOCH]
    if count % len(days) or count // len(days) not in (24, 48, 96):
        remedy = "Correct `year`, or add a column of timestamps."
        if count % 365 == 0 and len(days) == 366:
            choices = ({"missing_day": date(year, month, day)} for month, day in ((2, 29), (12, 31)))
            remedy = f"Which day is missing? Set `missing_day`. {offer(*choices)}"
        raise PeakhouseError(
            f"{sheet.label} has {count:,} undated values, and {year} has {24 * len(days):,} hours. {remedy}"
        )
    each_day = count // len(days)
    seconds = np.tile(np.arange(0, DAY, DAY // each_day), len(days))
    return Times(Stamps(days.repeat(each_day), seconds, np.zeros(count, bool)), [], stamped="start")

"""Dates in any usual spelling. Which of two numbers is the day is settled by the whole column, or not at all."""

import re
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from itertools import pairwise

from peakhouse.readers.words import words
from peakhouse.zones import EPOCH

SPREADSHEET_EPOCH = date(1899, 12, 30).toordinal() - EPOCH

# The beginnings of the months' names in English, German, French, Spanish, Italian, Portuguese and Dutch.
_MONTHS = (
    *("jan|ene|gen", "feb|fev", "mar|mrz|maa|mrt", "apr|avr|abr", "may|mai|mag|mei", "jun|juin|giu"),
    *("jul|juil|lug", "aug|aou|ago", "sep|set", "oct|okt|ott|out", "nov", "dec|dez|dic"),
)
_FILLER = re.compile(r"(mon|tue|wed|thu|fri|sat|sun)[a-z]*|st|nd|rd|th|de|of|[年月日년월일]")


class UnclearOrder(Exception):
    """Both day first and month first fit a column. It holds the position of a date that shows it."""


@dataclass(frozen=True)
class Dates:
    """A list of dates, as days since 1970; None for text that is not one."""

    days: list[int | None]
    order: str | None
    """`dmy`, `mdy` or `ymd`, if the dates needed one."""


def full_year(year: int) -> int:
    """A year of two digits is taken to lie from 1950 to 2049."""
    return year if year >= 100 else year + (2000 if year < 50 else 1900)


def month_number(word: str) -> int | None:
    """The month that a word in lower case names."""
    return next((n for n, names in enumerate(_MONTHS, start=1) if re.match(names, word)), None)


def day_number(year: int, month: int, day: int) -> int | None:
    """Days since 1970, or None if there is no such date."""
    try:
        return date(year, month, day).toordinal() - EPOCH
    except (ValueError, OverflowError):
        return None


def order_of(date_format: str) -> str:
    """The order of day, month and year in a `date_format`."""
    return "".join(re.findall("%-?([dmy])", date_format.lower().replace("%b", "%m"))[:3])


@lru_cache(maxsize=4096)
def could_be_date(text: str) -> bool:
    """Whether a text is a whole date in some order."""
    return any(_day(_parts(text), order) is not None for order in ("mdy", "dmy"))


def parse_dates(texts: list[str], order: str | None = None, usual: str | None = None, monthly: bool = False) -> Dates:
    """Read distinct dates, listed as they come in their file.

    Without a set `order`, the one is taken that makes dates of the most texts, and then runs of days. If that
    leaves a choice, the `usual` one is. Where dates may be `monthly`, firsts of months beat a run of days.
    """
    parts = [_parts(text, monthly) for text in texts]
    open_ = [n for n, each in enumerate(parts) if each and not each[0]]
    if order or not open_:
        return Dates([_day(each, order or "ymd") for each in parts], order if open_ else None)
    orders = ["mdy", "dmy"] + ["ymd"] * all(len(parts[n][3]) <= 2 for n in open_)
    readings = {each: [_day(part, each) for part in parts] for each in orders}
    fewest = min(days.count(None) for days in readings.values())
    readings = {each: days for each, days in readings.items() if days.count(None) == fewest}
    if len(readings) > 1 and len(open_) < 2:
        readings.pop("ymd", None)
    if len({tuple(days) for days in readings.values()}) == 1:
        only = next(iter(readings))
        return _unswapped(parts, Dates(readings[only], only if len(readings) == 1 else None))
    for each, days in readings.items():
        if monthly and all(day is None or date.fromordinal(day + EPOCH).day == 1 for day in days):
            return Dates(days, each)
    best, second = sorted(readings, key=lambda each: _breaks(readings[each]))[:2]
    runs = _breaks(readings[best])
    if runs < _breaks(readings[second]) and runs[0] < len(open_) / 2:
        return Dates(readings[best], best)
    if usual in readings:
        return Dates(readings[usual], usual)
    raise UnclearOrder(next((n for n in open_ if readings[best][n] != readings[second][n]), open_[0]))


def _breaks(days: list[int | None]) -> tuple[int, int]:
    """How often the days fail to follow one another: once sorted, and as they come."""
    known = [day for day in days if day is not None]
    return sum(b - a > 1 for a, b in pairwise(sorted(known))), sum(abs(b - a) > 1 for a, b in pairwise(known))


def _unswapped(parts: list[tuple[str, ...]], dates: Dates) -> Dates:
    """A spreadsheet in another country turns the dates that it can into its own, with day and month changed over."""
    fixed = [each for each in parts if each and each[0]]
    if not fixed or any(int(each[3]) > 12 for each in fixed):
        return dates
    days = [_day(each, "ydm", True) if each and each[0] else day for each, day in zip(parts, dates.days, strict=True)]
    return Dates(days, dates.order) if _breaks(days) < _breaks(dates.days) else dates


def _parts(text: str, monthly: bool = False) -> tuple[str, ...]:
    """The order if the text shows it, and its three numbers; nothing if it is no date."""
    if plain := re.fullmatch(r"(\d{4})[-/.]?(\d\d)[-/.]?(\d\d)", text):
        return ("ymd", *plain.groups()) if len(text) != 9 else ()
    tokens = [word for word in words(text) if not _FILLER.fullmatch(word)]
    numbers = [token for token in tokens if token.isascii() and token.isdigit()]
    names = [token for token in tokens if token not in numbers and token != "m"]
    if len(names) == 1 and (month := month_number(names[0])):
        if monthly and len(numbers) == 1:
            return ("ymd", numbers[0], str(month), "1")
        if len(numbers) != 2:
            return ()
        year, day = numbers if len(numbers[0]) == 4 else numbers[::-1]
        return ("ymd", year, str(month), day)
    if names or ":" in text:
        return ()
    if monthly and sorted(map(len, numbers)) in ([1, 4], [2, 4]):
        return ("ymd", *sorted(numbers, key=len, reverse=True), "1")
    if monthly and re.fullmatch(r"(19|20)\d{4}", text):
        return ("ymd", text[:4], text[4:], "1")
    if len(numbers) != 3 or len(numbers[1]) > 2 or re.search(r"\d,\d", text):
        return ()
    return ("ymd" if len(numbers[0]) > 2 else "", *numbers)


def _day(parts: tuple[str, ...], order: str, forced: bool = False) -> int | None:
    if not parts:
        return None
    fields = dict(zip(order if forced else parts[0] or order, parts[1:], strict=False))
    if fields.keys() != set("ymd") or len(fields["y"]) < 2 or len(fields["d"]) > 2:
        return None
    year = int(fields["y"])
    return day_number(full_year(year) if len(fields["y"]) == 2 else year, int(fields["m"]), int(fields["d"]))

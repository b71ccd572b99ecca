"""Months, quarters, years and dates in their usual spellings."""

import re
from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import NamedTuple

from peakhouse.project.base import FIRST_YEAR, LAST_YEAR

_MONTHS = "january february march april may june july august september october november december"
_SHORT_YEAR_PIVOT = 70
_YEAR = r"(?P<year>\d{4})"
_SPELLINGS = [
    re.compile(pattern)
    for pattern in (
        rf"{_YEAR}(\.0+)?",
        rf"{_YEAR}[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)([ t]00:00(:00(\.0+)?)?z?)?",
        rf"{_YEAR}(?P<month>\d\d)(?P<day>\d\d)?",
        rf"{_YEAR}[-/.: ]+m?(?P<month>\d\d?)(\.0+)?",
        rf"{_YEAR}m(?P<month>\d\d?)",
        rf"(?P<month>\d\d?)[-/. ]{_YEAR}",
        rf"{_YEAR}[-/.: ]*q(?P<quarter>[1-4])",
        rf"q(?P<quarter>[1-4])[-/. ]*{_YEAR}",
        rf"(?P<quarter>[1-4])q[-/. ]*{_YEAR}",
        rf"{_YEAR}[-/. ]*(?P<name>[a-z]{{3,}})\.?",
        rf"((?P<day>\d\d?)[-/. ]+)?(?P<name>[a-z]{{3,}})[-/., ]*{_YEAR}",
        rf"(?P<name>[a-z]{{3,}})\.? (?P<day>\d\d?),? {_YEAR}",
        r"(?P<name>[a-z]{3,})[-/ ']+(?P<year>\d\d)",
    )
]


class Period(NamedTuple):
    """A span of whole months, or with `months` 0 a single date."""

    start: date
    months: int

    @property
    def last_day(self) -> date:
        """The day on which it ends."""
        years, month = divmod(self.start.month - 1 + self.months, 12)
        return date(self.start.year + years, month + 1, 1) - timedelta(days=1) if self.months else self.start


def read_period(text: str, date_format: str | None = None) -> Period | None:
    """The period that a cell names; None if it is not one. Dates with the year last need a format."""
    period = None
    if date_format:
        with suppress(ValueError, re.error):
            months = 0 if "%d" in date_format else 1 if re.search("%[mbB]", date_format) else 12
            period = Period(datetime.strptime(text.strip(), date_format).date(), months)
    for spelling in _SPELLINGS:
        if not period and (match := spelling.fullmatch(text.strip().lower())):
            with suppress(ValueError):
                period = _period(match.groupdict())
    return period if period and FIRST_YEAR <= period.start.year <= LAST_YEAR else None


def _period(parts: dict[str, str | None]) -> Period:
    year = int(parts["year"] or 0)
    if len(parts["year"] or "") == 2:
        year += 2000 if year < _SHORT_YEAR_PIVOT else 1900
    if quarter := parts.get("quarter"):
        return Period(date(year, 3 * int(quarter) - 2, 1), 3)
    if name := parts.get("name"):
        month = [full.startswith(name) for full in _MONTHS.split()].index(True) + 1
    elif number := parts.get("month"):
        month = int(number)
    else:
        return Period(date(year, 1, 1), 12)
    day = parts.get("day")
    return Period(date(year, month, int(day or 1)), 0 if day else 1)


def as_spans(periods: dict[str, Period]) -> dict[str, Period]:
    """Dates as the months they fall in, or as quarters or years where they come only that often."""
    numbers = sorted({12 * start.year + start.month - 1 for start, months in periods.values() if not months})
    gaps = [number - numbers[0] for number in numbers[1:]]
    span = next((span for span in (12, 3) if len(gaps) > 1 and not any(gap % span for gap in gaps)), 1)
    return {
        text: period
        if period.months
        else Period(date(period.start.year, (period.start.month - 1) // span * span + 1, 1), span)
        for text, period in periods.items()
    }

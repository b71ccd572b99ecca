"""Divide a fleet's meter-days among the jobs of the second round, so that a new file touches few of them."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from typing import NamedTuple
from zlib import crc32

JOB_DAYS = 100_000
"""A job takes several months if they have fewer meter-days than this."""
BLOCK_DAYS = 25_000
"""About the fewest meter-days that are worth a job, which costs as much to plan as to sum so many."""


class Held(NamedTuple):
    """What a part holds in a month: the places of its first and last meters, and about how many meter-days."""

    part: int
    month: date
    first: str
    last: str
    days: float


class Span(NamedTuple):
    """The meters from the place `first` to just before `end`, and the parts that may have their readings."""

    first: str
    end: str | None
    held: list[Held]


def divide(whole: Span, starts: Iterable[str]) -> list[Span]:
    """A span, cut before each of these places. Pieces without readings are left out."""
    firsts = [whole.first, *sorted({at for at in starts if whole.first < at and (not whole.end or at < whole.end)})]
    spans = [Span(first, end, []) for first, end in zip(firsts, [*firsts[1:], whole.end], strict=True)]
    for held in whole.held:
        touched = spans[max(bisect_right(firsts, held.first) - 1, 0) : bisect_right(firsts, held.last)]
        for span in touched:
            span.held.append(held._replace(days=held.days / len(touched)))
    return [span for span in spans if span.held]


def blocks(of_range: Span) -> Iterator[Span]:
    """A range's work in each year. Parts of over a quarter cut it by meters, as they hold few meters for long."""
    for year in sorted({held.month.year for held in of_range.held}):
        of_year = [held for held in of_range.held if held.month.year == year]
        months = Counter(held.part for held in of_year)
        edges = _edges(held for held in of_year if months[held.part] > 3)
        # A month that comes in a file of its own is left uncut, or each such file would redo every block's year.
        short = (held for held in of_year if months[held.part] <= 3)
        uncut = {held.month for held in short if any(held.first < edge <= held.last for edge in edges)}
        for is_cut in (True, False):
            within = [held for held in of_year if (held.month not in uncut) == is_cut]
            for block in divide(of_range._replace(held=within), edges if is_cut else []):
                yield from _by_months(block)


def whole_parts(months: Iterable[Held]) -> dict[int, Held]:
    """What each part holds in all these months together."""
    parts: dict[int, Held] = {}
    for held in months:
        known = parts.get(held.part, held._replace(days=0))
        first, last = min(known.first, held.first), max(known.last, held.last)
        parts[held.part] = known._replace(first=first, last=last, days=known.days + held.days)
    return parts


def _edges(months: Iterable[Held]) -> list[str]:
    """The first meter of each large part, unless other parts have much on both sides of it.

    A small part counts as large with a chance in proportion to its size. Its first meter's name decides, so that new
    parts move no old edge.
    """
    parts = whole_parts(months).values()
    return [
        part.first
        for part in parts
        if crc32(part.first.encode()) % BLOCK_DAYS < part.days
        and sum(other.days for other in parts if other.first < part.first < other.last) < part.days / 2
    ]


def _by_months(block: Span) -> Iterator[Span]:
    """A year whole, by quarter or by month: as many months to a job as keep it small."""
    days: dict[date, float] = defaultdict(float)
    for held in block.held:
        days[held.month] += held.days
    length = next((length for length in (12, 3) if length * max(days.values()) <= JOB_DAYS), 1)
    for number in range(12 // length):
        if within := [held for held in block.held if (held.month.month - 1) // length == number]:
            yield block._replace(held=within)

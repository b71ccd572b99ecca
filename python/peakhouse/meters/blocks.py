"""Divide a fleet's meter-days among the jobs of the second round, so that a new file touches few of them."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from itertools import groupby
from typing import NamedTuple

JOB_DAYS = 100_000
"""A job takes several months if they have fewer meter-days than this. Planning its queries costs as much as 20,000."""


class Held(NamedTuple):
    """What a part holds in a month: the places of its first and last meters, and about how many meter-days."""

    month: date
    first: str
    last: str
    part: int
    delivery: str
    """The same for all parts that one build read."""
    days: float


def by_range(fleet: list[Held], starts: list[str]) -> dict[int, list[Held]]:
    """What each range of meters may hold, by its number."""
    ranges = defaultdict(list)
    for held in fleet:
        numbers = range(bisect_right(starts, held.first) - 1, bisect_right(starts, held.last))
        for number in numbers:
            ranges[number].append(held._replace(days=held.days / len(numbers)))
    return ranges


def blocks(of_range: list[Held]) -> Iterator[list[Held]]:
    """Each job's share of a range: a year, a quarter or a month, as keeps it small.

    Deliveries are summed apart where they can be, so that a new one leaves the jobs of earlier ones as they were.
    """
    years: dict[tuple[int, frozenset[str]], dict[date, list[Held]]] = defaultdict(lambda: defaultdict(list))
    for month, group in groupby(sorted(of_range), lambda held: held.month):
        of_month = list(group)
        joined = _joined(of_month)
        for held in of_month:
            years[month.year, joined[held.delivery]][month].append(held)
    for months in years.values():
        most = max(sum(held.days for held in of_month) for of_month in months.values())
        length = next((length for length in (12, 3) if length * most <= JOB_DAYS), 1)
        for number in range(12 // length):
            if block := [held for month in months if (month.month - 1) // length == number for held in months[month]]:
                yield block


def _joined(of_month: list[Held]) -> dict[str, frozenset[str]]:
    """The deliveries that each must be summed with, as they may share a meter. Parts come in order of first meter."""
    joined = {held.delivery: frozenset([held.delivery]) for held in of_month}
    furthest = of_month[0]
    for held in of_month:
        if held.first <= furthest.last:
            both = joined[held.delivery] | joined[furthest.delivery]
            joined |= dict.fromkeys(both, both)
        furthest = max(furthest, held, key=lambda each: each.last)
    return joined

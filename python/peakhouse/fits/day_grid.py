"""Hourly rows as arrays of local days by 24 wall-clock hours, the layout that the weather models work in."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]

DAYS_PER_YEAR = 365.25


class DayGrid:
    """The days that a table's `hour_start_local` spans. Days count from 1970."""

    def __init__(self, hours: pa.Table) -> None:
        self._hours = hours
        stamps = hours["hour_start_local"].to_numpy().astype("datetime64[h]").astype(np.int64)
        self.days: Integers = np.arange(stamps.min() // 24, stamps.max() // 24 + 1)
        self._cells = stamps - 24 * self.days[0]

    def of(self, column: str) -> Floats:
        """A column on the grid, with NaN where it has no value. The hour that autumn repeats holds the mean."""
        values = self._hours[column].to_numpy().astype(float)
        known = np.isfinite(values)
        sums, counts = (np.bincount(self._cells[known], each, 24 * len(self.days)) for each in (values[known], None))
        means: Floats = np.divide(sums, counts, out=np.full(len(sums), np.nan), where=counts > 0)
        return means.reshape(-1, 24)

    def rows(self, **grids: NDArray[np.generic]) -> dict[str, object]:
        """Grids as columns beside the table's own hours. NaN becomes null."""
        values = {
            name: np.broadcast_to(grid, (len(self.days), 24)).ravel()[self._cells] for name, grid in grids.items()
        }
        return {
            **{name: self._hours[name] for name in ("hour_start_utc", "hour_start_local")},
            **{name: pa.array(column, mask=np.isnan(column)) for name, column in values.items()},
        }


@dataclass(frozen=True)
class Calendar:
    """The rows of weather.response_calendar: which terms each day has."""

    days_of: dict[str, Integers]
    kinds: dict[str, str]

    @classmethod
    def from_table(cls, table: pa.Table) -> "Calendar":
        """From the columns `day`, `term` and `term_kind`."""
        table = table.group_by(["term", "term_kind"], use_threads=False).aggregate([("day", "list")]).sort_by("term")
        terms = table["term"].to_pylist()
        days = (each.values.to_numpy(zero_copy_only=False).astype(np.int64) for each in table["day_list"])
        return cls(dict(zip(terms, days, strict=True)), dict(zip(terms, table["term_kind"].to_pylist(), strict=True)))

    def has(self, term: str, days: Integers) -> Flags:
        """Which of the days have the term. This is several times quicker than np.isin."""
        first = days.min(initial=0)
        flags, places = np.zeros(days.max(initial=0) - first + 1, bool), self.days_of.get(term, days[:0]) - first
        flags[places[(places >= 0) & (places < len(flags))]] = True
        found: Flags = flags[days - first]
        return found


def bridged(grid: Floats) -> Floats:
    """A grid with its gaps filled by straight lines, so that running means can cross them."""
    flat = grid.ravel()
    known = np.flatnonzero(np.isfinite(flat))
    if len(known) in (0, len(flat)):
        return np.nan_to_num(grid)
    return np.interp(np.arange(len(flat)), known, flat[known]).reshape(grid.shape)


def exponential_mean(grid: Floats, half_life_hours: float) -> Floats:
    """The running mean in which an hour's weight halves every half-life. It starts from the first day's mean."""
    keep = 0.5 ** (1 / half_life_hours)
    ages = np.arange(24) - np.arange(24)[:, None]
    within_day = (np.where(ages >= 0, (1 - keep) * keep ** np.abs(ages), 0).T @ grid.T).T
    at_midnight, reach = np.concatenate([[grid[0].mean()], within_day[:-1, -1]]), 1
    while reach < len(grid) and keep ** (24 * reach) > 1e-17:
        at_midnight[reach:] += keep ** (24 * reach) * at_midnight[:-reach]
        reach *= 2
    means: Floats = within_day + np.outer(keep ** np.arange(1, 25), at_midnight).T
    return means


def months_of(days: Integers) -> Integers:
    """Each day's month, 0 for January."""
    return days.astype("datetime64[D]").astype("datetime64[M]").astype(np.int64) % 12


def robust_spread(errors: Floats) -> float:
    """The standard deviation that the median absolute error implies."""
    return max(1.48 * float(np.median(np.abs(errors))), 1e-4)

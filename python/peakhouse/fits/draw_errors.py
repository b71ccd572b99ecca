"""The weather model's own errors, resampled in blocks of days from the same time of year."""

import numpy as np
import pyarrow as pa

from peakhouse.fits.day_grid import DAYS_PER_YEAR, Integers
from peakhouse.fits.draw_tables import days_of, new_year, on_days

BLOCK_DAYS = 14
MOST_DAYS_AWAY = 14
# The blocks start before New Year, for shifted weather, and cover two years, for a season that runs into the next.
_FIRST_DAYS = np.arange(-BLOCK_DAYS, 2 * 366 + BLOCK_DAYS, BLOCK_DAYS)
_YEAR_CYCLE = 64


class Blocks:
    """Each draw's random choice of blocks. All series share it, so errors that came together stay together."""

    def __init__(self, seed: int, draws: Integers) -> None:
        streams = [np.random.default_rng([seed, draw]) for draw in draws]
        count = len(_FIRST_DAYS)
        self.days_away = np.array([each.integers(-MOST_DAYS_AWAY, MOST_DAYS_AWAY + 1, count) for each in streams])
        self.preferences = np.array([each.random((count, _YEAR_CYCLE), np.float32) for each in streams])


class Errors:
    """One series' residuals, and the days from which each draw takes them."""

    def __init__(self, residuals: pa.Table, blocks: Blocks) -> None:
        known = np.sort(days_of(residuals["day"]))
        # A day of ones at each end serves every day beyond the residuals.
        self._first = known[0] - 1
        self.grid = on_days(residuals, "residuals", np.arange(self._first, known[-1] + 2), absent=1)
        years = 1970 + np.arange(int(known[0] // DAYS_PER_YEAR) - 2, int(known[-1] // DAYS_PER_YEAR) + 2)
        origins = new_year(years) + blocks.days_away[:, :, None]
        starts = origins + _FIRST_DAYS[:, None]
        filled = (np.searchsorted(known, starts + BLOCK_DAYS) - np.searchsorted(known, starts)) / BLOCK_DAYS
        # A block takes the year that it likes best among those in which it is nearly whole, or else the fullest.
        merit = np.where(filled > 0.75, 1 + blocks.preferences[:, :, years % _YEAR_CYCLE], filled)
        self._origins = np.take_along_axis(origins, merit.argmax(axis=2)[:, :, None], axis=2)[:, :, 0]

    def rows(self, days_in: Integers, days: Integers) -> Integers:
        """The grid's row for each draw and day, given how far into its year each one's weather lies.

        It is on the same day of the week as the day that it serves.
        """
        blocks = (days_in - _FIRST_DAYS[0]) // BLOCK_DAYS
        taken = np.take_along_axis(self._origins, blocks, axis=1) + days_in
        taken += (days - taken + 3) % 7 - 3
        rows: Integers = np.clip(taken - self._first, 0, len(self.grid) - 1)
        return rows

"""The hours of a simulation, and how a utility's files would record them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Vector = NDArray[np.float64]


@dataclass(frozen=True)
class Hours:
    """Consecutive hours, in UTC and on the wall clock."""

    utc: pd.DatetimeIndex
    local: pd.DatetimeIndex

    @classmethod
    def of_years(cls, first_year: int, last_year: int, timezone: str) -> Self:
        """Every hour of some local years."""
        zoned = pd.date_range(str(first_year), str(last_year + 1), freq="h", tz=timezone, inclusive="left")
        return cls(zoned.tz_convert(None), zoned.tz_localize(None))

    @property
    def standard(self) -> pd.DatetimeIndex:
        """The hours without daylight time, as the sun keeps them."""
        return self.utc + (self.local - self.utc).min()

    @property
    def years(self) -> Vector:
        """Each hour as a year with a fraction, such as 2020.5."""
        days = (self.utc - pd.Timestamp("2000-01-01")) / pd.Timedelta(days=1)
        return np.asarray(2000 + days / 365.25, dtype=np.float64)


def as_24_row_days(hours: Hours, summed: Mapping[str, Vector], averaged: Mapping[str, Vector]) -> pd.DataFrame:
    """Rows of date and hour ending. The skipped hour is zero or blank; the repeated one is summed or averaged."""
    labels = pd.date_range(hours.local[0], hours.local[-1], freq="h")
    sums = pd.DataFrame(summed, index=hours.local).groupby(level=0).sum().reindex(labels, fill_value=0)
    means = pd.DataFrame(averaged, index=hours.local).groupby(level=0).mean().reindex(labels)
    times = pd.DataFrame({"date": labels.normalize(), "hour_ending": labels.hour + 1}, index=labels)
    return pd.concat([times, sums, means], axis=1)

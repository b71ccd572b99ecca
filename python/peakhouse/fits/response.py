"""The fitted weather model, and what it predicts:

    load = trend x (calendar index + weather share)

The calendar index needs only the target day. The weather share needs only the weather's own day and whether the target
is a day off. So any year of weather can meet any year of the calendar, and neither is worked out twice.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa

from peakhouse.fits.day_grid import DAYS_PER_YEAR, Calendar, Flags, Floats, Integers
from peakhouse.fits.response_terms import Inputs, Scale, Weather, calendar_terms, weather_terms

_HOURS = pa.list_(pa.float64())
_KNOT = pa.struct({"input": pa.string(), "side": pa.string(), "knot_c": pa.float64()})
_TERM = pa.struct({"term": pa.string(), "part": pa.string(), "estimates": _HOURS, "std_errors": _HOURS})
FIT_COLUMNS = {
    "first_day": pa.int32(),
    "last_day": pa.int32(),
    "end_trend_mw": pa.float64(),
    "rate": pa.float64(),
    "rate_error": pa.float64(),
    "balance_c": pa.float64(),
    "mildest_c": pa.float64(),
    "lowest_index": pa.float64(),
    "dew_points_c": _HOURS,
    "hottest_c": _HOURS,
    "coldest_c": _HOURS,
    "trend_days": _HOURS,
    "trend_levels_mw": _HOURS,
    "knots": pa.list_(_KNOT),
    "terms": pa.list_(_TERM),
}
MILD = "mild weather"
TOO_HOT = "degrees beyond the hottest"
TOO_COLD = "degrees beyond the coldest"


@dataclass(frozen=True)
class WeatherShares:
    """What some weather adds to load, as shares of the trend: days by 24 hours, with NaN where it has a gap."""

    working_day: Floats
    day_off: Floats
    is_cooling: Flags

    def on(self, is_day_off: Flags) -> Floats:
        """The shares when these days of weather fall on days of the given kinds."""
        return np.where(is_day_off[:, None], self.day_off, self.working_day)


class Response:
    """One series' model, from its row of weather.response_fit."""

    def __init__(self, row: dict[str, Any]) -> None:
        self.row = row
        knots = [(knot["input"], knot["side"], knot["knot_c"]) for knot in row["knots"]]
        self._scale = Scale(row["balance_c"], knots, row["dew_points_c"])
        self._estimates = {term["term"]: np.array(term["estimates"]) for term in row["terms"]}

    def trend_mw(self, days: Integers) -> Floats:
        """The fitted trend on each day. It is flat before the history, and after it runs on at the fitted growth."""
        row = self.row
        within = np.exp(np.interp(days, row["trend_days"], np.log(row["trend_levels_mw"])))
        years_after = (days - row["trend_days"][-1]) / DAYS_PER_YEAR
        trend: Floats = np.where(years_after > 0, row["end_trend_mw"] * np.exp(row["rate"] * years_after), within)
        return trend

    def calendar_index(self, calendar: Calendar, days: Integers) -> Floats:
        """Load against the trend in mild weather, as days by 24 hours."""
        terms = calendar_terms(calendar, days, self.row["first_day"], self.row["last_day"])
        fitted = [term for term in terms if term.name in self._estimates]
        values = np.array([term.values for term in fitted])
        index: Floats = values.T @ np.array([self._estimates[term.name] for term in fitted])
        return index

    def weather_shares(self, weather: Weather) -> WeatherShares:
        """The effect of any weather. Give a week or two more before the first day that matters: buildings lag.

        Beyond the hottest or coldest that an hour of the day has been, the terms stop and a straight line runs on.
        """
        inputs = Inputs(weather, self._scale.dew_points_c)
        too_hot = np.maximum(inputs.effective - self.row["hottest_c"], 0)
        too_cold = np.maximum(self.row["coldest_c"] - inputs.effective, 0)
        shares = self._estimates[MILD] + too_hot * self._estimates[TOO_HOT] + too_cold * self._estimates[TOO_COLD]
        shares[np.isnan(weather.temp_c)] = np.nan
        sums = {"weather": shares, "day off": np.zeros_like(shares)}
        for term in weather_terms(inputs, self._scale, too_hot - too_cold):
            sums[term.kind] += term.values * self._estimates.get(term.name, 0)
        return WeatherShares(shares, shares + sums["day off"], inputs.effective >= self.row["mildest_c"])

    def load_index(self, calendar_index: Floats, weather_share: Floats) -> Floats:
        """Load against the trend. It never falls below half of the lowest that was fitted."""
        index: Floats = np.maximum(calendar_index + weather_share, self.row["lowest_index"])
        return index

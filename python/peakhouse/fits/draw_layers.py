"""Load that is added inside each draw, as terms of the form MW(target hour) x factor(weather hour) x switch(draw).

A row of `terms` has:

    scenario, series, layer   whose load it adds to, and the name under which it is reported
    first_day, last_day       the forecast days that it covers; rows that overlap are added
    hourly_mw                 24 values by the wall clock, or one for the whole day; negative to take load away
    profile                   optionally, the name of a profile that multiplies them
    factor                    the name of a factor; `gross` for the draw's own gross load; or null for none
    event, likelihood         a name and a chance from 0 to 1, or nulls for a term that is in every draw

A row of `profiles` has `profile`, the forecast's `day`, and 24 `values`. A row of `factors` has `series`, `factor`, the
past weather's `day`, `factors` (24 values, or one) and, if the weather is warmed, a `climate_year`. An event happens in
the same draws in every year, series and scenario. A run without a seed takes it at its likelihood.
"""

import zlib
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa

from peakhouse.fits.day_grid import Integers
from peakhouse.fits.draw_tables import Singles, days_of, hour_grid, on_days, split

GROSS = "gross"


@dataclass(frozen=True)
class Added:
    """A term in one month: its MW by hour, and what multiplies it by draw and hour, and by draw."""

    layer: str
    mw: Singles
    factors: Singles | None
    switches: Singles | None

    def hours(self) -> Singles:
        """Its load, in a shape that broadcasts to draws by hours."""
        load = self.mw if self.factors is None else self.mw * self.factors
        return load if self.switches is None else load * self.switches[:, None]

    def at(self, cells: Integers) -> Singles:
        """Its load in one hour of each draw."""
        load = self.mw[cells] if self.factors is None else self.mw[cells] * self.factors[np.arange(len(cells)), cells]
        return load if self.switches is None else load * self.switches


class Profiles:
    """The profiles, on the span of days that they cover."""

    def __init__(self, table: pa.Table | None) -> None:
        self._grids = {}
        for name, rows in split(table, "profile").items():
            days = days_of(rows["day"])
            self._grids[name] = days.min(), on_days(rows, "values", np.arange(days.min(), days.max() + 1))

    def on(self, name: str | None, days: Integers) -> Any:
        """One's values by day and hour, or 1 for none."""
        if name is None:
            return 1
        first, grid = self._grids[name]
        return grid[days - first]


class Term:
    """The rows of a series and scenario that share a layer, a factor and an event."""

    def __init__(
        self, layer: str, factor: str | None, switches: Singles | None, rows: pa.Table, profiles: Profiles
    ) -> None:
        self.layer, self.factor, self.switches = layer, factor, switches
        self._first, self._last = days_of(rows["first_day"]), days_of(rows["last_day"])
        self._mw, self._profiles = hour_grid(rows["hourly_mw"]), profiles
        self._names = rows["profile"].to_pylist() if "profile" in rows.column_names else [None] * rows.num_rows

    def mw(self, days: Integers) -> Singles | None:
        """Its MW in each hour of some days; None if it covers none of them."""
        rows = np.flatnonzero((self._first <= days.max()) & (self._last >= days.min()))
        if not len(rows):
            return None
        hours = np.zeros((len(days), 24), np.float32)
        for row in rows:
            covers = (self._first[row] <= days) & (days <= self._last[row])
            hours[covers] += self._mw[row] * self._profiles.on(self._names[row], days[covers])
        return hours.ravel()


def read_terms(terms: pa.Table | None, profiles: Profiles, draws: dict[str, Any]) -> dict[tuple[str, str], list[Term]]:
    """The terms of each scenario and series, for the given `draw` numbers of a `draw_count` with a `seed`."""
    found: dict[tuple[str, str], list[Term]] = {}
    keys = ("scenario", "series", "layer", "factor", "event", "likelihood")
    for (scenario, series, layer, factor, event, likelihood), rows in split(terms, *keys).items():
        switches = None if likelihood is None else _switches(event or layer, float(likelihood), draws)
        found.setdefault((scenario, series), []).append(Term(layer, factor, switches, rows, profiles))
    return found


def _switches(event: str, likelihood: float, draws: dict[str, Any]) -> Singles:
    """An event is on in as near its share of the draws as their number allows."""
    if draws["seed"] is None:
        return np.full(len(draws["draw"]), likelihood, np.float32)
    ranks = np.random.default_rng([draws["seed"], 0, zlib.crc32(event.encode())]).permutation(draws["draw_count"])
    switches: Singles = (ranks[draws["draw"] - 1] + 0.5 < likelihood * draws["draw_count"]).astype(np.float32)
    return switches

"""The one evaluator of layers, for the normal year, the draws and the traces.

A layer is some terms of the form MW(forecast hour) x factor(weather hour) x switch(draw). Each is worked out from gross
load, so none depends on another, and they are added in the order of their names.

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
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np
import pyarrow as pa

from peakhouse.fits import per_series
from peakhouse.fits.day_grid import Integers
from peakhouse.fits.draw_tables import Precision, Singles, days_of, hour_grid, on_days, split

GROSS = "gross"


@dataclass(frozen=True)
class Added:
    """A term in one month: its MW by hour, and what multiplies it by draw and hour, and by draw."""

    layer: str
    mw: Singles
    factors: Singles | None
    switches: Singles | None
    likelihood: float

    @cached_property
    def when_on(self) -> Singles:
        """Its load if its event happens, in a shape that broadcasts to draws by hours."""
        return self.mw if self.factors is None else self.mw * self.factors

    def hours(self) -> Singles:
        """Its load in each draw."""
        return self.when_on if self.switches is None else self.when_on * self.switches[:, None]

    def expected(self, gross: Singles, other_gross: Singles) -> Singles:
        """Its load on another gross load, with its event at its likelihood."""
        load = self.mw * other_gross if self.factors is gross else self.when_on
        return load if self.switches is None else load * np.float32(self.likelihood)

    def at(self, cells: Integers) -> Singles:
        """Its load in one hour of each draw."""
        load = self.mw[cells] if self.factors is None else self.mw[cells] * self.factors[np.arange(len(cells)), cells]
        return load if self.switches is None else load * self.switches


class Profiles:
    """The profiles, on the span of days that they cover."""

    def __init__(self, table: pa.Table | None, precision: Precision) -> None:
        self._grids = {}
        for name, rows in split(table, "profile").items():
            days = days_of(rows["day"])
            span = np.arange(days.min(), days.max() + 1)
            self._grids[name] = days.min(), on_days(rows, "values", span, precision=precision)

    def on(self, name: str | None, days: Integers) -> Any:
        """One's values by day and hour, or 1 for none."""
        if name is None:
            return 1
        first, grid = self._grids[name]
        return grid[days - first]


class Term:
    """The rows of a series and scenario that share a layer, a factor and an event."""

    def __init__(self, rows: pa.Table, profiles: Profiles, switches: Singles | None, precision: Precision) -> None:
        self.layer, self.factor, self.switches = rows["layer"][0].as_py(), rows["factor"][0].as_py(), switches
        self.likelihood = 1.0 if switches is None else float(rows["likelihood"][0].as_py())
        self._first, self._last = days_of(rows["first_day"]), days_of(rows["last_day"])
        self._mw, self._profiles = hour_grid(rows["hourly_mw"], precision), profiles
        self._names = rows["profile"].to_pylist() if "profile" in rows.column_names else [None] * rows.num_rows

    def mw(self, days: Integers) -> Singles | None:
        """Its MW in each hour of some days, which are in order; None if it covers none of them."""
        rows = np.flatnonzero((self._first <= days[-1]) & (self._last >= days[0]))
        if not len(rows):
            return None
        hours = np.zeros((len(days), 24), self._mw.dtype)
        for row in rows:
            covers = slice(*days.searchsorted([self._first[row], self._last[row] + 1]))
            hours[covers] += self._mw[row] * self._profiles.on(self._names[row], days[covers])
        return hours.ravel()


class Layers:
    """The layers of each scenario and series, in the `draw` numbers of a `draw_count` with a `seed`."""

    def __init__(
        self, terms: pa.Table | None, profiles: pa.Table | None, draws: dict[str, Any], precision: Precision
    ) -> None:
        shapes = Profiles(profiles, precision)
        self._terms: dict[tuple[str, str], list[Term]] = {}
        keys = ("scenario", "series", "layer", "factor", "event", "likelihood")
        for (scenario, series, layer, _, event, likelihood), rows in split(terms, *keys).items():
            on = None if likelihood is None else _switches(event or layer, float(likelihood), draws).astype(precision)
            self._terms.setdefault((scenario, series), []).append(Term(rows, shapes, on, precision))

    def evaluate(
        self,
        subject: tuple[str, str],
        days: Integers,
        gross: Singles,
        factor: Callable[[str], Singles],
        cells: Integers | slice = slice(None),
    ) -> list[Added]:
        """What a scenario's layers add to a series' `gross` load, which is draws by hours, as each `factor` is.

        The hours are the 24 on the wall clock of each of the days, or some `cells` of those.
        """
        added = []
        for term in self._terms.get(subject, ()):
            if (mw := term.mw(days)) is not None:
                factors = None if term.factor is None else gross if term.factor == GROSS else factor(term.factor)
                added.append(Added(term.layer, mw[cells], factors, term.switches, term.likelihood))
        return added


def _taken(factors: dict[str, Any], at: Integers, name: str) -> Any:
    return factors[name][at]


def _switches(event: str, likelihood: float, draws: dict[str, Any]) -> Any:
    """An event is on in as near its share of the draws as their number allows."""
    if draws["seed"] is None:
        return np.full(len(draws["draw"]), likelihood)
    ranks = np.random.default_rng([draws["seed"], 0, zlib.crc32(event.encode())]).permutation(draws["draw_count"])
    return ranks[draws["draw"] - 1] + 0.5 < likelihood * draws["draw_count"]


@per_series(
    {"scenario": pa.string(), "layer": pa.string(), "hour_start_utc": pa.timestamp("us"), "load_mw": pa.float64()}
)
def normal_year(
    terms: pa.Table, profiles: pa.Table, factors: pa.Table, gross: pa.Table, calendar: pa.Table
) -> dict[str, Any]:
    """What each layer adds in each hour of a series' `gross` load: one draw, of normal weather.

    The `calendar` and the `factors` number the normal year's hours alike, as `normal_hour`.
    """
    terms = terms.append_column("series", pa.repeat("", terms.num_rows))
    layers = Layers(terms, profiles, {"draw": [1], "seed": None}, np.float64)
    calendar = calendar.sort_by("hour_start_utc")
    times, normal_hours = calendar["hour_start_utc"].to_numpy(), calendar["normal_hour"].to_numpy()
    days, rows = np.unique(days_of(calendar["day"]), return_inverse=True)
    cells = 24 * rows + calendar["hour_of_day"].to_numpy()
    weather: dict[str, Any] = defaultdict(lambda: np.ones(len(times)))
    for name, own in split(factors.drop_null(), "factor").items():
        values = np.ones(max(normal_hours.max(), own["normal_hour"].to_numpy().max()) + 1)
        values[own["normal_hour"].to_numpy()] = own["factor_value"].to_numpy()
        weather[name] = values[normal_hours]
    found: dict[str, list[Any]] = defaultdict(list)
    for scenario, hours in split(gross, "scenario").items():
        at = times.searchsorted(hours["hour_start_utc"].to_numpy())
        loads: dict[str, Any] = defaultdict(float)
        gross_mw = hours["load_mw"].to_numpy()[None]
        for each in layers.evaluate((scenario, ""), days, gross_mw, partial(_taken, weather, at), cells[at]):
            loads[each.layer] += each.hours().ravel()
        for layer, load in loads.items():
            found["scenario"].append(pa.repeat(scenario, len(at)))
            found["layer"].append(pa.repeat(layer, len(at)))
            found["hour_start_utc"].append(pa.array(times[at]))
            found["load_mw"].append(pa.array(load, mask=np.isnan(load)))
    return {name: pa.chunked_array(found[name], type_) for name, type_ in vars(normal_year)["series_columns"].items()}

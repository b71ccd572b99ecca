"""Run the forecast years through past weather, a month of all the draws at a time:

    load = scale x trend x level x (calendar index + weather share) x residual + offset + layers

Every part comes ready-made in a table, so an hour costs two look-ups and a few products. Only the scale, the offset
and the layers differ between scenarios, and the rest is worked out once for them all. The same pass can also give the
load under weather alone: with a level of 1, and each uncertain layer at its likelihood.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from peakhouse.errors import PeakhouseError
from peakhouse.fits.day_grid import Flags, Integers
from peakhouse.fits.draw_errors import Blocks, Errors
from peakhouse.fits.draw_layers import Added, Layers
from peakhouse.fits.draw_tables import Singles, days_of, new_year, on_days, split


@dataclass(frozen=True)
class DrawTables:
    """The inputs, most named for their tables in the schema `simulate`. draw_layers describes the last three."""

    draws: pa.Table
    days: pa.Table
    weather_years: pa.Table
    weather_days: pa.Table
    weather_shares: pa.Table
    calendar_indices: pa.Table
    trend: pa.Table
    residuals: pa.Table | None = None
    levels: pa.Table | None = None
    """Without it there is one scenario, `base`, on the trend."""
    terms: pa.Table | None = None
    profiles: pa.Table | None = None
    factors: pa.Table | None = None


@dataclass(frozen=True)
class Month:
    """A month of a forecast year. Those past 12 end a season that runs into the next year."""

    year: int
    number: int
    rows: slice
    """Its rows among the year's days."""
    cells: Integers
    """Each real hour's place in days of 24 wall-clock hours. Where clocks change, one is skipped or repeated."""
    changes_clock: bool
    hours_utc: NDArray[np.datetime64]
    hours_local: NDArray[np.datetime64]


@dataclass(frozen=True)
class Loads:
    """A series' month in a scenario."""

    net_mw: Singles
    """Draws by hours."""
    added: list[Added]
    is_drawn: Flags
    """Which draws have a weather year that the series has."""
    gross_mw: Singles | None = None
    weather_mw: Singles | None = None
    weather_gross_mw: Singles | None = None
    """If they were asked for: the same hours before layers, under weather alone, and both."""


class _Year:
    """A forecast year's days, and the day of weather that each has in each draw."""

    def __init__(self, year: int, days: pa.Table, draws: pa.Table, span: Integers) -> None:
        days, draws = days.sort_by("day"), draws.sort_by("draw")
        self.year, self.days, self.like_days = year, days_of(days["day"]), days_of(days["like_day"])
        self.days_in = self.days - new_year(year) + draws["shift_days"].to_numpy()[:, None]
        weather_days = new_year(draws["weather_year"].to_numpy())[:, None] + self.days_in
        self.weather_rows = np.clip(weather_days - span[0], 0, len(span) - 1)
        self.share_rows = self.weather_rows + len(span) * days["is_day_off"].to_numpy()
        self.months = []
        numbers = days["month_number"].to_numpy()
        for number, first, count in zip(*np.unique(numbers, return_index=True, return_counts=True), strict=True):
            own = days.slice(first, count)
            day_rows, hours = pc.list_parent_indices(own["hours_of_day"]), pc.list_flatten(own["hours_of_day"])
            cells = 24 * day_rows.to_numpy() + hours.to_numpy()
            utc = own["first_hour_utc"].to_numpy()[0] + np.arange(len(cells)).astype("timedelta64[h]")
            local = (24 * self.days[first] + cells).astype("datetime64[h]").astype("datetime64[us]")
            changes = not np.array_equal(cells, np.arange(24 * count))
            self.months.append(Month(year, int(number), slice(first, first + count), cells, changes, utc, local))


def _in_climate(climates: dict[int, Singles], year: int) -> Singles:
    """What was worked out for the climates of some years, in that of another."""
    earlier = max((each for each in climates if each <= year), default=min(climates))
    later = min((each for each in climates if each >= year), default=earlier)
    if later == earlier:
        return climates[earlier]
    return climates[earlier] + np.float32((year - earlier) / (later - earlier)) * (climates[later] - climates[earlier])


class _Series:
    """One series' parts, with its weather laid on the span of days that all series share."""

    def __init__(self, name: str, own: dict[str, pa.Table], span: Integers, draws: dict[str, Any]) -> None:
        self.name, self._own = name, own
        self.is_drawn = np.isin(draws["weather_year"], own["weather_years"]["weather_year"].to_numpy())
        self._deviates = draws["level_deviate"].astype(np.float32)[:, None]
        sources = span.copy()
        sources[days_of(own["weather_days"]["day"]) - span[0]] = days_of(own["weather_days"]["source_day"])
        self._climates = {
            year: np.concatenate([on_days(rows, column, sources) for column in ("working_shares", "off_shares")])
            for year, rows in split(own["weather_shares"], "climate_year").items()
        }
        self._factor_climates = {
            factor: {
                year: on_days(part, "factors", sources)
                for year, part in (
                    split(rows, "climate_year") if "climate_year" in rows.column_names else {0: rows}
                ).items()
            }
            for factor, rows in split(own.get("factors"), "factor").items()
        }
        self._errors = Errors(own["residuals"], draws["blocks"]) if "residuals" in own and draws["blocks"] else None
        self._lowest = np.float32(own["calendar_indices"]["lowest_index"][0].as_py())

    def begin(self, year: _Year) -> None:
        """Get ready for a year's months."""
        self._year, trend = year, self._own["trend"]
        self._indices = on_days(self._own["calendar_indices"], "indices", year.like_days)
        spreads = on_days(trend, "level_spread", year.days)
        self._trend = on_days(trend, "trend_mw", year.days)
        self._levels = self._trend * np.exp(self._deviates * spreads)
        self._error_rows = self._errors.rows(year.days_in, year.days) if self._errors else year.days_in
        self._shares = _in_climate(self._climates, year.year)
        self._can_reach_lowest = not self._shares.min() + self._indices.min() >= self._lowest
        self._factors = {name: _in_climate(climates, year.year) for name, climates in self._factor_climates.items()}

    def on_trend(self, month: Month, with_weather: bool) -> tuple[Singles, Singles | None]:
        """Draws by the hours of 24-hour days, before any scale or layer; and the same at a level of 1."""
        load: Singles = self._shares.take(self._year.share_rows[:, month.rows], axis=0)
        load += self._indices[month.rows]
        if self._can_reach_lowest:
            np.maximum(load, self._lowest, out=load)
        if self._errors:
            load *= self._errors.grid.take(self._error_rows[:, month.rows], axis=0)
        steady = load.reshape(len(load), -1) * self._trend[month.rows].repeat(24) if with_weather else None
        load *= self._levels[:, month.rows, None]
        return load.reshape(len(load), -1), steady

    def factor(self, name: str, month: Month) -> Singles:
        """A factor under each draw's weather, in the same shape."""
        if name not in self._factors:
            raise PeakhouseError(f"A layer of {self.name} has the factor '{name}'. Add it to layers.past_factors.")
        rows = self._year.weather_rows[:, month.rows]
        factors: Singles = self._factors[name].take(rows, axis=0)
        return factors.reshape(len(rows), -1)


class Draws:
    """The draws of some series. Each forecast year has the same draws, which may differ only in their shifts."""

    def __init__(self, tables: DrawTables) -> None:
        self._draws, self._days = split(tables.draws, "year"), split(tables.days, "year")
        self._series: list[_Series] = []
        self.numbers = np.empty(0, np.int64)
        if not self._draws:
            return
        first = next(iter(self._draws.values())).sort_by("draw")
        draws = {name: first[name].to_numpy() for name in ("draw", "weather_year", "level_deviate")}
        draws |= {name: first[name][0].as_py() for name in ("seed", "draw_count")}
        draws["blocks"] = None if draws["seed"] is None else Blocks(draws["seed"], draws["draw"])
        self.numbers, self._layers = draws["draw"], Layers(tables.terms, tables.profiles, draws, np.float32)
        days = days_of(tables.weather_days["day"])
        self._span = np.arange(days.min(), days.max() + 1)
        names = ("weather_years", "weather_days", "weather_shares", "calendar_indices", "trend", "residuals", "factors")
        parts = {name: split(getattr(tables, name), "series") for name in names}
        for series in parts["weather_years"]:
            own = {name: part[series] for name, part in parts.items() if series in part}
            self._series.append(_Series(series, own, self._span, draws))
        self._scales: dict[tuple[str, str], dict[tuple[int, int], tuple[float, float]]] = {}
        if tables.levels is None:
            self._scales = {("base", each.name): {} for each in self._series}
        for key, rows in split(tables.levels, "scenario", "series").items():
            self._scales[key] = {
                (row["year"], row["month"]): (row["scale"], row.get("offset_mw") or 0) for row in rows.to_pylist()
            }

    def months(self, with_weather: bool = False) -> Iterator[tuple[Month, str, dict[str, Loads]]]:
        """Each month of each scenario, with the loads of its series."""
        scenarios = sorted({scenario for scenario, _ in self._scales}) if self._series else []
        for number, draws in self._draws.items():
            year = _Year(number, self._days[number], draws, self._span)
            for series in self._series:
                series.begin(year)
            for month in year.months:
                # Scenarios at the same level share their gross load.
                levelled = {
                    series.name: cache(partial(_levelled, *series.on_trend(month, with_weather)))
                    for series in self._series
                }
                factors = {series.name: cache(partial(series.factor, month=month)) for series in self._series}
                for scenario in scenarios:
                    yield (
                        month,
                        scenario,
                        {
                            series.name: self._loads(
                                series, scenario, year, month, levelled[series.name], factors[series.name]
                            )
                            for series in self._series
                            if (scenario, series.name) in self._scales
                        },
                    )

    def _loads(
        self,
        series: _Series,
        scenario: str,
        year: _Year,
        month: Month,
        levelled: Callable[[float, float], tuple[Singles, Singles | None]],
        factor: Callable[[str], Singles],
    ) -> Loads:
        scales, (years_on, place) = self._scales[scenario, series.name], divmod(month.number - 1, 12)
        scale, offset = scales.get((year.year + years_on, place + 1), scales.get((year.year, place + 1), (1, 0)))
        gross, steady = levelled(scale, offset)
        added = self._layers.evaluate((scenario, series.name), year.like_days[month.rows], gross, factor)
        adding = [each for each in added if each.mw.any()]
        net = _net(gross, [each.hours() for each in adding], month)
        if steady is None:
            return Loads(net, added, series.is_drawn)
        steady_net = _net(steady, [each.expected(gross, steady) for each in adding], month)
        gross, steady = (_net(gross, [], month), _net(steady, [], month)) if adding else (net, steady_net)
        return Loads(net, added, series.is_drawn, gross, steady_net, steady)


def _levelled(full: Singles, steady: Singles | None, scale: float, offset: float) -> tuple[Singles, Singles | None]:
    def moved(on_trend: Singles) -> Singles:
        load = on_trend * np.float32(scale) if scale != 1 or offset else on_trend
        if offset:
            load += np.float32(offset)
        return load

    return moved(full), None if steady is None else moved(steady)


def _net(gross: Singles, layers: list[Singles], month: Month) -> Singles:
    """The sum, in the month's real hours."""
    load = gross + layers[0] if layers else gross
    for hours in layers[1:]:
        load += hours
    return load.take(month.cells, axis=1) if month.changes_clock else load

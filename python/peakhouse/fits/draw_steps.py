"""What is kept of the draws: each month's extremes and energy. The hours themselves are made only on demand."""

from collections.abc import Iterable, Iterator
from functools import partial, reduce
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np
import numpy.random
import pyarrow as pa
import pyarrow.acero

from peakhouse.fits import side_by_side
from peakhouse.fits.day_grid import Flags, Integers
from peakhouse.fits.draw_tables import Singles, split
from peakhouse.fits.draws import Draws, DrawTables, Loads, Month

_STAMP, _NAMED_MW = pa.timestamp("us"), pa.map_(pa.string(), pa.float32())
_KEYS = {
    "scenario": pa.string(),
    "series": pa.string(),
    "is_group": pa.bool_(),
    "year": pa.int32(),
    "month_number": pa.int8(),
    "draw": pa.int32(),
    "hours": pa.int16(),
}
_TOTALS = {**_KEYS, "peak_mw": pa.float64(), "energy_mwh": pa.float32()}
_OTHER_LOADS = [f"{load}_{unit}" for load in ("gross", "weather", "weather_gross") for unit in ("mw", "mwh")]
_EXTREMES = {
    **_TOTALS,
    "peak_hour_utc": _STAMP,
    "peak_hour_local": _STAMP,
    "minimum_mw": pa.float32(),
    "minimum_hour_local": _STAMP,
    "ramp_mw": pa.float32(),
    "ramp_hour_local": _STAMP,
    "members_mw": _NAMED_MW,
    "layers_mw": _NAMED_MW,
    **dict.fromkeys(_OTHER_LOADS, pa.float32()),
}
_HOURS = {
    "scenario": pa.string(),
    "series": pa.string(),
    "hour_start_utc": _STAMP,
    "hour_start_local": _STAMP,
    "load_mw": pa.float64(),
}

Part = tuple[Flags, dict[str, Any]]
"""Some rows: which to keep, and each column as one value, an array, or arrays by name for a map."""


class _Subject(NamedTuple):
    """A month of a series, or of a group's sum."""

    month: Month
    members: dict[str, Loads]
    load: Singles
    is_drawn: Flags
    totals: dict[str, Any]


@side_by_side
def totals(groups: pa.Table | None = None, **tables: pa.Table) -> pa.Table:
    """The peak and energy of each month in each draw, for series and for the sums of groups."""
    parts = (
        (each.is_drawn, each.totals | {"peak_mw": each.load.max(axis=1)})
        for each in _subjects(DrawTables(**tables), groups)
    )
    return _table(_TOTALS, parts)


@side_by_side
def extremes(groups: pa.Table | None = None, **tables: pa.Table) -> pa.Table:
    """The same with the minimum, the steepest rise, their hours, what makes up the peak, and weather alone."""
    subjects = _subjects(DrawTables(**tables), groups, with_weather=True)
    return _table(_EXTREMES, map(partial(_extremes, known=_Totals()), subjects))


def hours(**tables: pa.Table) -> pa.Table:
    """Every hour of the forecast years in one draw."""
    parts = (
        (
            np.full(len(month.cells), each.is_drawn[0]),
            dict(zip(_HOURS, (scenario, series, month.hours_utc, month.hours_local, each.net_mw[0]), strict=True)),
        )
        for month, scenario, loads in Draws(DrawTables(**tables)).months()
        for series, each in loads.items()
        if month.number <= 12
    )
    return _table(_HOURS, parts)


def _subjects(tables: DrawTables, groups: pa.Table | None, with_weather: bool = False) -> Iterator[_Subject]:
    draws = Draws(tables)
    grouped = [(name, True, sorted(rows["series"].to_pylist())) for name, rows in split(groups, "group_name").items()]
    for month, scenario, loads in draws.months(with_weather):
        for name, is_group, listed in [*((series, False, [series]) for series in loads), *grouped]:
            if all(series in loads for series in listed):
                members = {series: loads[series] for series in listed}
                load = reduce(np.add, (each.net_mw for each in members.values()))
                values = (scenario, name, is_group, month.year, month.number, draws.numbers, len(month.cells))
                row = dict(zip(_KEYS, values, strict=True), energy_mwh=load.sum(axis=1))
                is_drawn = reduce(np.logical_and, (each.is_drawn for each in members.values()))
                yield _Subject(month, members, load, is_drawn, row)


def _extremes(subject: _Subject, known: "_Totals") -> Part:
    month, members, load, is_drawn, row = subject
    # One pass over all the draws end to end is the quickest. No rise leads into a draw's first hour.
    rises = np.empty_like(load)
    np.subtract(load.ravel()[1:], load.ravel()[:-1], out=rises.ravel()[1:])
    rises[:, 0] = -np.inf
    rows, highest, lowest, steepest = np.arange(len(load)), load.argmax(1), load.argmin(1), rises.argmax(1)
    at_peak = {series: each.net_mw[rows, highest] for series, each in members.items()}
    return is_drawn, row | {
        # Summed again without rounding, so that it can't pass the sum of the members' own peaks.
        "peak_mw": sum(each.astype(np.float64) for each in at_peak.values()),
        "peak_hour_utc": month.hours_utc[highest],
        "peak_hour_local": month.hours_local[highest],
        "minimum_mw": load[rows, lowest],
        "minimum_hour_local": month.hours_local[lowest],
        "ramp_mw": rises[rows, steepest],
        "ramp_hour_local": month.hours_local[steepest],
        "members_mw": at_peak if row["is_group"] else {},
        "layers_mw": _layers_at(members, month.cells[highest]),
        **_other_loads(subject, load[rows, highest], known),
    }


class _Totals:
    """The peak and energy of a sum of loads, each worked out once a month, since scenarios share many."""

    def __init__(self) -> None:
        self._month: Month | None = None
        self._known: dict[tuple[int, ...], tuple[tuple[Singles, Singles], list[Singles]]] = {}

    def of(self, month: Month, given: Iterable[Singles | None]) -> tuple[Singles, Singles]:
        if month is not self._month:
            self._month, self._known = month, {}
        loads = [each for each in given if each is not None]
        if (key := tuple(map(id, loads))) not in self._known:
            energies = [self.of(month, [each])[1] for each in loads] if loads[1:] else [loads[0].sum(axis=1)]
            # The loads are kept, so that no other takes their ids.
            self._known[key] = (reduce(np.add, loads).max(axis=1), reduce(np.add, energies)), loads
        return self._known[key][0]


def _other_loads(subject: _Subject, peak_mw: Singles, known: _Totals) -> dict[str, Singles]:
    """The peak and energy under weather alone, and those of both loads before layers."""
    month, members = subject.month, subject.members.values()
    weather = weather_gross = known.of(month, (each.weather_mw for each in members))
    gross = peak_mw, subject.totals["energy_mwh"]
    if any(each.gross_mw is not each.net_mw for each in members):
        gross = known.of(month, (each.gross_mw for each in members))
        weather_gross = known.of(month, (each.weather_gross_mw for each in members))
    return dict(zip(_OTHER_LOADS, (*gross, *weather, *weather_gross), strict=True))


def _layers_at(members: dict[str, Loads], cells: Integers) -> dict[str, Singles]:
    layers: dict[str, Any] = {}
    for each in members.values():
        for added in each.added:
            layers[added.layer] = layers.get(added.layer, 0) + added.at(cells)
    return layers


def _table(columns: dict[str, Any], parts: Iterable[Part]) -> pa.Table:
    """Parts as a table, a year of them at a time."""
    schema = pa.schema(columns)
    tables = [schema.empty_table()]
    for _, year in groupby(parts, key=lambda part: part[1].get("year")):
        kept, rows = zip(*year, strict=True)
        counts = np.array([len(each) for each in kept])
        arrays = [_column([row[field.name] for row in rows], counts, field.type) for field in schema]
        tables.append(pa.Table.from_arrays(arrays, schema=schema).filter(np.concatenate(kept)))
    return pa.concat_tables(tables)


def _column(values: list[Any], counts: Integers, type_: pa.DataType) -> pa.Array:
    if isinstance(values[0], np.ndarray):
        return pa.array(np.concatenate(values)).cast(type_)
    if not isinstance(values[0], dict):
        return pa.array(values, type_).take(np.repeat(np.arange(len(values)), counts))
    widths = np.array([len(each) for each in values])
    offsets = np.append(0, np.cumsum(np.repeat(widths, counts))).astype(np.int32)
    starts, filled = np.cumsum(widths) - widths, np.flatnonzero(widths)
    places = [starts[part] + np.tile(np.arange(widths[part]), counts[part]) for part in filled]
    items = [np.column_stack(list(values[part].values())).ravel() for part in filled]
    names = pa.array([name for each in values for name in each], pa.string())
    keys = names.take(np.concatenate([np.empty(0, np.int64), *places]))
    return pa.MapArray.from_arrays(offsets, keys, np.concatenate([np.empty(0, np.float32), *items]))

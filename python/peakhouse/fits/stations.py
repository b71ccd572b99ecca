"""Choose a series' weather stations from its load.

Stations are ranked by how well each explains the load alone, and the best few are averaged. The count is the one that
predicts held-out weeks best.
"""

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from peakhouse.fits import HOURS_PER_YEAR
from peakhouse.fits.day_grid import Floats
from peakhouse.fits.least_squares import gram, ridge_estimates

YEARS_USED = 4
FEWEST_HOURS = 8 * 168
FOLDS = 4
MOST_STATIONS = 12
HOUR_STEP = 3
"""Every third hour of the day is fitted. Its neighbours would say much the same."""
LEAST_COVERAGE = 0.8
"""A candidate has at least this share of the hours that the best-covered station has."""

_SCHEMA = pa.schema(
    {
        "series": pa.string(),
        "station": pa.string(),
        "rank": pa.int32(),
        "alone_error_pct": pa.float64(),
        "together_error_pct": pa.float64(),
        "is_chosen": pa.bool_(),
    }
)


def choose_stations(loads: pa.Table, temperatures: pa.Table, calendar: pa.Table) -> pa.Table:
    """Each series' candidate stations in order, with their errors and whether they are chosen."""
    rows: list[dict[str, object]] = []
    if loads.num_rows and temperatures.num_rows:
        hours, hour_of_day, day_type = (column.to_numpy() for column in calendar.columns)
        temperatures = temperatures.sort_by("station")
        names = temperatures["station"].to_pylist()
        weather = np.array([_on_grid(temperatures, row, hours) for row in range(len(names))])
        for row, series in enumerate(loads["series"].to_pylist()):
            ranking = _rank(np.log(_on_grid(loads, row, hours)), weather, hour_of_day, day_type)
            best = min(range(len(ranking)), key=lambda place: round(ranking[place][2], 9), default=0)
            for place, (station, alone, together) in enumerate(ranking):
                values = (series, names[station], place + 1, alone, together if together < np.inf else None)
                rows.append(dict(zip(_SCHEMA.names, (*values, place <= best), strict=True)))
    return pa.Table.from_pylist(rows, _SCHEMA)


def _on_grid(table: pa.Table, row: int, hours: NDArray[np.int32]) -> Floats:
    """A row's list of values at the calendar's hours, with NaN where it has none."""
    grid = np.full(len(hours), np.nan)
    grid[np.searchsorted(hours, table["hours"][row].values.to_numpy())] = table.column(2)[row].values.to_numpy()
    return grid


def _rank(
    log_load: Floats, weather: Floats, hour_of_day: NDArray[np.int8], day_type: NDArray[np.int8]
) -> list[tuple[int, float, float]]:
    """The candidates, best first: each one's number, its error alone, and its error with those before it."""
    known = np.flatnonzero(np.isfinite(log_load) & np.isfinite(weather).any(axis=0))
    if len(known) < FEWEST_HOURS:
        return []
    known = known[known > known[-1] - YEARS_USED * HOURS_PER_YEAR]
    coverage = np.isfinite(weather[:, known]).sum(axis=1)
    candidates = np.flatnonzero(coverage >= LEAST_COVERAGE * coverage.max())
    span = slice(known[0], known[-1] + 1)
    filled = _filled(weather[candidates, span])
    scorer = _Scorer(known - known[0], log_load[span], hour_of_day[span], day_type[span])
    alone = [scorer.error_pct(temperature) for temperature in filled]
    order = np.argsort(np.round(alone, 9), kind="stable")
    together = [alone[order[0]], *[np.inf] * (len(order) - 1)]
    for count in range(2, min(len(order), MOST_STATIONS) + 1):
        together[count - 1] = scorer.error_pct(filled[order[:count]].mean(axis=0))
    return [(int(candidates[each]), alone[each], error) for each, error in zip(order, together, strict=True)]


def _filled(weather: Floats) -> Floats:
    """A station's gap takes its own mean plus the others' departure from theirs, so all are scored on equal hours."""
    means = np.nanmean(weather, axis=1, keepdims=True)
    departure = np.nansum(weather - means, axis=0) / np.maximum(np.isfinite(weather).sum(axis=0), 1)
    return np.where(np.isfinite(weather), weather, means + departure)


class _Scorer:
    """A regression of log load for each hour of the day, scored on weeks that it was not fitted to."""

    def __init__(
        self, known: NDArray[np.intp], log_load: Floats, hour_of_day: NDArray[np.int8], day_type: NDArray[np.int8]
    ) -> None:
        folds = known // 168 % FOLDS
        cells = [
            known[(hour_of_day[known] == hour) & (folds == fold)]
            for hour in range(1, 24, HOUR_STEP)
            for fold in range(FOLDS)
        ]
        # Arrays are hour of the day by fold by day, padded with rows of zeros to one length.
        longest = max(map(len, cells))
        padded = np.array([np.pad(cell, (0, longest - len(cell)), constant_values=-1) for cell in cells])
        self._hours = padded.reshape(-1, FOLDS, longest)
        self._is_real = self._hours >= 0
        self._load = np.where(self._is_real, log_load[self._hours] - log_load[known].mean(), 0)
        years = self._hours / HOURS_PER_YEAR
        self._waves = [wave(2 * np.pi * cycles * years) for cycles in (1, 2) for wave in (np.sin, np.cos)]
        # The level may bend twice a year, so that growth or a new customer is not laid to a station.
        knots = np.linspace(0, years.max(), 2 + int(2 * years.max()))
        levels = [np.maximum(1 - abs(years - knot) / knots[1], 0) for knot in knots]
        self._calendar = np.stack([*levels, *(day_type[self._hours] == n for n in range(1, 8)), *self._waves], axis=2)

    def error_pct(self, temperature: Floats) -> float:
        """The mean absolute error of the held-out weeks."""
        scaled = (temperature - temperature.mean()) / max(float(temperature.std()), 1e-6)
        sums = np.concatenate([[0], np.cumsum(scaled)])
        now, end = scaled[self._hours], np.maximum(self._hours, 0) + 1
        start = np.maximum(end - 24, 0)
        day = (sums[end] - sums[start]) / (end - start)
        terms = [now, now * now, now * now * now, day, day * day, day * day * day]
        terms += [term * wave for term in terms[:2] for wave in self._waves[:2]]
        design = np.concatenate([self._calendar, np.stack(terms, axis=2)], axis=2) * self._is_real[:, :, None]
        grams, moments = gram(design.mT), (design @ self._load[..., None])[..., 0]
        # Each fold is predicted by a fit to all the others.
        grams, moments = (each.sum(axis=1, keepdims=True) - each for each in (grams, moments))
        errors = (ridge_estimates(grams, moments, 1e-3)[:, :, None] @ design)[:, :, 0] - self._load
        return float(100 * abs(errors).sum() / max(self._is_real.sum(), 1))

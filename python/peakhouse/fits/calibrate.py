"""Calibrate an hourly shape to targets of energy and peak."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from peakhouse.fits import HOURS_PER_YEAR, per_series
from peakhouse.fits.allocation import Conflict, Floats, Target, Totals, allocate, placed_targets, reported, yearly_path
from peakhouse.fits.curves import Curves, Pieces, fit_curves

MOST_BEND = 1.6
"""A seam whose closing would change a curve's slope over fivefold is spread over time instead."""
MOST_TILT = 1.0
ROUNDS = 8

_COLUMNS = {
    "scenario": pa.string(),
    "month_number": pa.int32(),
    **dict.fromkeys(("log_factor", "rate", "curvature", "low_mw", "step_mw"), pa.float64()),
    "loads_mw": pa.list_(pa.float64()),
    "is_spread": pa.bool_(),
}


@dataclass(frozen=True)
class Shape:
    """A shape's hours in order, by month from the forecast's first January. Times are in hours."""

    times: Floats
    loads: Floats
    month_times: Floats
    """When each month begins, and the last one ends."""
    month_starts: NDArray[np.intp]
    """The same, as places among the hours."""

    @classmethod
    def of(cls, times: Floats, loads: Floats, month_times: Floats) -> "Shape":
        """The shape of hours that are in any order."""
        order = times.argsort(kind="stable")
        return cls(times[order], loads[order], month_times, times[order].searchsorted(month_times))

    def scaled(self, terms: Floats) -> Floats:
        """The loads times exp(a + b t + c t^2), with each month's own terms and t in years since it began."""
        if not terms.any():
            return self.loads
        hours = np.diff(self.month_starts)
        years = (self.times - self.month_times[:-1].repeat(hours)) / HOURS_PER_YEAR
        constant, rate, curvature = (each.repeat(hours) for each in terms.T)
        scaled: Floats = self.loads * np.exp(constant + years * (rate + years * curvature))
        return scaled


@per_series(_COLUMNS)
def calibrate(cases: pa.Table, hours: pa.Table, months: pa.Table) -> dict[str, Any]:
    """Each month's terms and curve, for every scenario of one series.

    A case has a `scenario`, a `shape`, each year's level in `factors`, its `targets`, and words for an error.
    """
    month_times = np.sort(months["start_hour"].to_numpy())
    shapes = {}
    for name in pc.unique(hours["shape"]).to_pylist():
        own = hours.filter(pc.equal(hours["shape"], name))
        shapes[name] = Shape.of(own["hour"].to_numpy(), own["load_mw"].to_numpy(), month_times)
    results = []
    for case in cases.sort_by("scenario").to_pylist():
        with reported(case):
            result = fit_case(shapes[case["shape"]], case["factors"], case["targets"] or [])
        results.append({**result, "scenario": np.full(len(result["low_mw"]), case["scenario"])})
    columns: dict[str, Any] = {name: np.concatenate([result[name] for result in results]) for name in _COLUMNS}
    loads = pa.FixedSizeListArray.from_arrays(columns["loads_mw"].ravel(), columns["loads_mw"].shape[1])
    return {**columns, "loads_mw": loads.cast(_COLUMNS["loads_mw"])}


def fit_case(shape: Shape, factors: Sequence[float], targets: Sequence[Mapping[str, Any]]) -> dict[str, NDArray[Any]]:
    """The terms and curve of each month that has hours.

    The targets, as `placed_targets` takes them, cut the months into pieces, each of which gets one curve.
    """
    edges = _edges(shape, targets)
    starts = shape.month_starts[edges[:-1]]
    piece_of = np.maximum(edges.searchsorted(np.arange(edges[-1]), side="right") - 1, 0)
    trend = _trend_terms(shape, np.log(factors))
    loads = shape.scaled(trend)
    hours = np.diff(starts, append=len(loads)).astype(float)
    own = Totals(hours, np.add.reduceat(loads, starts), np.maximum.reduceat(loads, starts))
    energies, peaks = placed_targets(targets, edges[:-1])
    wanted, is_capped = allocate(own, energies, peaks)

    mean = wanted.energy / hours
    seam_loads = np.column_stack([loads[starts[1:] - 1], loads[starts[1:]]])
    is_seam = shape.times[starts[1:]] - shape.times[starts[1:] - 1] < 2

    def fit(pieces: Pieces, is_tied: NDArray[np.bool_]) -> Curves:
        peak = np.where(is_capped, wanted.peak, pieces.high * mean / pieces.mean)
        return fit_curves(pieces, mean, peak, seam_loads, is_tied)

    pieces, terms, tilts, is_tied = Pieces.of(loads, starts), trend, np.zeros((len(starts), 2)), is_seam.copy()
    for _ in range(ROUNDS):
        curves = fit(pieces, is_tied)
        while (curves.bends > MOST_BEND).any():
            is_tied &= curves.bends <= MOST_BEND
            curves = fit(pieces, is_tied)
        steps = np.where(is_seam & ~is_tied, curves.steps, 0)
        if not (np.abs(steps) > 1e-4).any():
            break
        tilts = np.clip(
            tilts + 0.6 * np.column_stack([np.append(0, -steps), np.append(steps, 0)]), -MOST_TILT, MOST_TILT
        )
        terms = trend + _tilt_terms(shape, edges, piece_of, tilts)
        pieces = Pieces.of(shape.scaled(terms), starts)
    if (is_tied != is_seam).any():
        curves = fit(pieces, is_seam)
    if not curves.misses.max() < 1e-7:
        worst = Target(slice(index := int(curves.misses.argmax()), index + 1), 0, "")
        labels = " with ".join(each.label for each in (*energies, *peaks) if each.meets(worst))
        raise Conflict(f"the shape is too flat for {labels}, a load factor of {mean[index] / wanted.peak[index]:.3g}")

    months = np.flatnonzero(np.diff(shape.month_starts))
    piece = piece_of[months]
    return {
        "month_number": months,
        **dict(zip(("log_factor", "rate", "curvature"), terms[months].T, strict=True)),
        "low_mw": pieces.low[piece],
        "step_mw": pieces.step[piece],
        "loads_mw": curves.loads[piece],
        "is_spread": tilts[piece].any(axis=1),
    }


def _edges(shape: Shape, targets: Sequence[Mapping[str, Any]]) -> NDArray[np.intp]:
    """The month in which each piece begins, and the end. Where there are no targets, a piece ends with the year."""
    count = len(shape.month_times) - 1
    is_edge, is_inside = np.zeros(count + 1, bool), np.zeros(count + 1, bool)
    for target in targets:
        first, stop = max(target["first"], 0), min(target["last"] + 1, count)
        is_edge[first] = is_edge[stop] = True
        is_inside[first + 1 : stop] = True
    is_edge[::12] |= ~is_inside[::12]
    edges = np.flatnonzero(is_edge)
    return np.append(edges[:-1][np.diff(shape.month_starts[edges]) > 0], count)


def _trend_terms(shape: Shape, levels: Floats) -> Floats:
    """Terms that run in a straight line through each year, given the logarithm of each year's level."""
    at_months = yearly_path(levels, shape.month_times[::12], shape.month_times)
    rates = np.diff(at_months) / np.diff(shape.month_times) * HOURS_PER_YEAR
    return np.column_stack([at_months[:-1], rates, np.zeros(len(rates))])


def _tilt_terms(shape: Shape, edges: NDArray[np.intp], piece_of: NDArray[np.intp], tilts: Floats) -> Floats:
    """Terms of the parabola that is 0 in the middle of each piece, and has its two tilts at the ends."""
    begins, ends = shape.month_times[edges[piece_of]], shape.month_times[edges[piece_of + 1]]
    place, speed = 2 * (shape.month_times[:-1] - begins) / (ends - begins) - 1, 2 * HOURS_PER_YEAR / (ends - begins)
    slope, bow = (tilts[piece_of] @ [[-0.5, 0.5], [0.5, 0.5]]).T
    return np.column_stack([place * (slope + bow * place), speed * (slope + 2 * bow * place), bow * speed**2])

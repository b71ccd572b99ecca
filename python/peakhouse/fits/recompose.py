"""Put trend and indices together again.

Source: The Aerospace Corporation, ATR-74(7417-16)-2, 1974, section 5.4.3. Time is in hours since 1970.
"""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from peakhouse.fits import HOURS_PER_YEAR, udf

Vector = NDArray[np.float64]

MOST_ROUNDS = 200
TOLERANCE = 1e-12


@udf(["double", "double", "double", "double"], "double", arrow=True)
def recompose(level_mw: pa.Array, rate: pa.Array, years: pa.Array, index: pa.Array) -> pa.Array:
    """Load as trend times index, where the trend has grown from `level_mw` at a continuous yearly rate."""
    return pc.multiply(pc.multiply(level_mw, pc.exp(pc.multiply(rate, years))), index)


@udf(
    ["double[]", "double[]", "integer[]", "double[]", "double"],
    "struct(start_hour double, level_mw double, rate double)[]",
)
def fit_peak_trend(
    hours: list[float], indices: list[float], years: list[int], peaks_mw: list[float], lone_rate: float
) -> list[dict[str, float]]:
    """The piecewise exponential trend under which each given year's highest hour equals its peak.

    The lists hold every hour of those years. Pieces start at the peak hours, and the end pieces run on; a
    single peak takes `lone_rate`. The source picks a peak hour from the index alone, so growth can lift a
    later hour above the target. Here it is picked from trend times index until it stays put.
    """
    order = np.argsort(hours)
    times = np.array(hours)[order] / HOURS_PER_YEAR
    log_indices, year_of = np.log(indices)[order], np.array(years)[order]
    members = [np.flatnonzero(year_of == year) for year in np.unique(year_of)]
    targets = np.log(peaks_mw)[order][[rows[0] for rows in members]]

    def highest(log_loads: Vector) -> NDArray[np.int64]:
        return np.array([rows[np.argmax(log_loads[rows])] for rows in members])

    anchors = highest(log_indices)
    levels = targets - log_indices[anchors]
    tried = {tuple(anchors)}
    for _ in range(MOST_ROUNDS):
        rates = _rates(times[anchors], levels, lone_rate)
        piece = np.maximum(np.searchsorted(times[anchors], times, side="right") - 1, 0)
        log_loads = levels[piece] + rates[piece] * (times - times[anchors][piece]) + log_indices
        peaks = highest(log_loads)
        excess = log_loads[peaks] - targets
        if np.abs(excess).max() < TOLERANCE:
            break
        if tuple(peaks) in tried:
            # Two hours take turns as the peak: keep the anchors, and move their levels instead.
            levels = levels - excess
        else:
            tried.add(tuple(peaks))
            anchors, levels = peaks, targets - log_indices[peaks]
    return [
        {"start_hour": hour, "level_mw": np.exp(level), "rate": rate}
        for hour, level, rate in zip(
            np.array(hours)[order][anchors], levels, _rates(times[anchors], levels, lone_rate), strict=True
        )
    ]


def _rates(times: Vector, levels: Vector, lone_rate: float) -> Vector:
    between = np.diff(levels) / np.diff(times)
    return np.append(between, between[-1] if len(between) else lone_rate)

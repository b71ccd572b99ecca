"""Generalised extreme value fits by maximum likelihood, many samples at a time.

They agree with scipy.stats.genextreme.fit, which would take seconds for the 68 fits of one series.
"""

from collections.abc import Callable

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

Floats = NDArray[np.float64]

YEARS_FOR_SHAPE = 30
USUAL_SHAPE = -0.2
"""Temperature's tails have an end. A short record can't measure where, and Gumbel's endless tail overshoots."""
SHAPE_LIMIT = 0.9
"""Toward -1 the likelihood has no maximum."""
_STEP = 1e-5


def fit_extremes(samples: pa.Table, return_years: list[int], family: str) -> pa.Table:
    """Each row's fit to its list `maxima`, once for each return period."""
    lists = samples["maxima"].to_pylist()
    parameters, covariance = np.zeros((len(lists), 3)), np.zeros((len(lists), 3, 3))
    is_free = np.zeros(len(lists), dtype=bool)
    # Samples of one length are fitted together, so that no fit depends on what else is in the project.
    lengths = np.array([len(maxima) for maxima in lists])
    for length in np.unique(lengths):
        rows = np.flatnonzero(lengths == length)
        maxima = np.array([lists[row] for row in rows])
        parameters[rows], covariance[rows], _ = fit_gev(maxima, 0 if family == "gumbel" else USUAL_SHAPE)
        if family == "gev" and length >= YEARS_FOR_SHAPE:
            free, free_covariance, is_free[rows] = fit_gev(maxima, None)
            kept = is_free[rows]
            parameters[rows[kept]], covariance[rows[kept]] = free[kept], free_covariance[kept]
    tables = []
    for years in sorted(set(return_years)):
        slopes = _slopes(lambda each, years=years: return_level(each, years), parameters)  # type: ignore[misc]
        columns = {
            "return_years": np.full(len(lists), years),
            "level": return_level(parameters, years),
            "level_error": np.sqrt(np.einsum("ni,nij,nj->n", slopes, covariance, slopes)),
            "location": parameters[:, 0],
            "scale": np.exp(parameters[:, 1]),
            "shape": parameters[:, 2],
            "is_shape_fitted": is_free,
        }
        tables.append(pa.table({name: samples[name] for name in samples.column_names if name != "maxima"} | columns))
    return pa.concat_tables(tables)


def return_level(parameters: Floats, years: float) -> Floats:
    """The value that is passed one year in so many, for rows of location, log scale and shape."""
    location, log_scale, shape = parameters.T
    shape = np.where(shape == 0, 1e-12, shape)
    level: Floats = location + np.exp(log_scale) * np.expm1(-shape * np.log(-np.log1p(-1 / years))) / shape
    return level


def fit_gev(maxima: Floats, shape: float | None) -> tuple[Floats, Floats, NDArray[np.bool_]]:
    """Each row's location, log scale and shape, their covariance, and whether Newton's method converged."""
    mean, spread = maxima.mean(axis=1), maxima.std(axis=1)
    scores = (maxima - mean[:, None]) / spread[:, None]
    moves = np.array([1, 1, shape is None])
    # The start is wide enough to hold every value, whatever the held shape.
    widths = np.maximum(1, 1.5 * abs(shape or 0) * (abs(scores).max(axis=1) + 0.4))
    parameters = np.column_stack([np.full(len(scores), -0.4), np.log(widths), np.full(len(scores), shape or 0)])
    inverse, is_done = np.zeros((len(scores), 3, 3)), np.zeros(len(scores), dtype=bool)
    with np.errstate(all="ignore"):
        for _ in range(50):
            rows = np.flatnonzero(~is_done)
            if len(rows):
                parameters[rows], inverse[rows], is_done[rows] = _newton_step(scores[rows], parameters[rows], moves)
    units = np.column_stack([spread, np.ones((len(scores), 2))]) * moves
    parameters[:, 0], parameters[:, 1] = mean + spread * parameters[:, 0], parameters[:, 1] + np.log(spread)
    return parameters, inverse * units[:, :, None] * units[:, None, :], is_done


def _newton_step(scores: Floats, start: Floats, moves: NDArray[np.int64]) -> tuple[Floats, Floats, NDArray[np.bool_]]:
    def gradient(parameters: Floats) -> Floats:
        return _slopes(lambda each: _cost(scores, each), parameters) * moves

    slope = np.nan_to_num(gradient(start), nan=1, posinf=1, neginf=-1)
    curvature = np.nan_to_num(_slopes(gradient, start), posinf=0, neginf=0) * moves + np.diag(1 - moves)
    # Taking the eigenvalues' sizes makes every step go downhill.
    sizes, axes = np.linalg.eigh(curvature)
    inverse = axes / np.maximum(abs(sizes), 1e-3)[:, None, :] @ axes.swapaxes(1, 2)
    step = -np.einsum("nij,nj->ni", inverse, slope) * moves
    cost = _cost(scores, start)
    for _ in range(30):
        is_worse = ~(_cost(scores, start + step) <= cost + 1e-9)
        if not is_worse.any():
            break
        step[is_worse] /= 2
    return start + step * ~is_worse[:, None], inverse, abs(slope).max(axis=1) < 1e-4


def _cost(scores: Floats, parameters: Floats) -> Floats:
    """The negative log likelihood; infinite where the distribution can't hold the sample."""
    location, log_scale, shape = parameters.T[:, :, None]
    shape = np.where(shape == 0, 1e-12, shape)
    reduced = np.log1p(shape * (scores - location) / np.exp(log_scale)) / shape
    cost = (log_scale + (1 + shape) * reduced + np.exp(-reduced)).sum(axis=1)
    return np.where(np.isfinite(cost) & (abs(shape[:, 0]) < SHAPE_LIMIT), cost, np.inf)


def _slopes(function: Callable[[Floats], Floats], parameters: Floats) -> Floats:
    """Central differences in each of the three parameters, along a new last axis."""
    steps = _STEP * np.eye(3)
    return np.stack([function(parameters + step) - function(parameters - step) for step in steps], axis=-1) / _STEP / 2

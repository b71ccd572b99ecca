"""The Weibull surface that smooths a time-temperature matrix.

    load(h, t) = M (1 - exp(-(t / beta(h)) ^ alpha(h)))
    beta(h)    = c1 + c2 sin(2 pi (h + c3) / 24)
    alpha(h)   = c4 + c5 sin(2 pi (h + c6) / 24) + c7 sin(2 pi (h + c8) / 12)

Ruderman and others, Residential End-Use Load Shape Data Analysis, LBL-27114, 1989, Appendix F. The fit works on each
wave's sine and cosine parts, which has no phase to get stuck in.
"""

from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from peakhouse.fits import udf

Array = NDArray[np.float64]

LEAST_BETA = 0.05
LEAST_ALPHA = 0.5
"""Above zero at every hour, these two make the surface rise with the index, in empty cells too."""
CAPACITIES = (1, 1.5, 2.5, 5)
"""Limits on M, in highest cells. Loads that never level off would send it to infinity, and empty cells with it."""
LEEWAY = 1.02
"""The lowest limit is taken whose sum of squares is within this factor of the best."""
_PENALTY = 100
_PERIODS = {2: 24, 5: 24, 7: 12}
"""The period of the wave whose sine part is at each place among the parameters."""

_ANGLES = 2 * np.pi * np.arange(1, 25) / 24
_WAVES = np.column_stack([np.ones(24), np.sin(_ANGLES), np.cos(_ANGLES), np.sin(2 * _ANGLES), np.cos(2 * _ANGLES)])
_BETA = np.column_stack([np.zeros(24), _WAVES[:, :3], np.zeros((24, 5))])
_ALPHA = np.column_stack([np.zeros((24, 4)), _WAVES])
_LIMITED = np.vstack([_BETA, _ALPHA])
_LIMITS = np.repeat([LEAST_BETA, LEAST_ALPHA], 24)


@udf(
    ["struct(hour double, index double, load double, variation double)[]"],
    "struct(parameters double[], std_errors double[], rmse_kw double)",
)
def fit_weibull_surface(cells: list[dict[str, float | None]]) -> dict[str, Any]:
    """M and c1 to c8 for cells by hour (1 to 24) and rescaled index, from the best of several starts."""
    from scipy.optimize import least_squares

    hour, index, load, variation = (
        np.array([cell[key] for cell in cells], dtype=float) for key in ("hour", "index", "load", "variation")
    )
    rows, highest, weights = hour.astype(int) - 1, load.max(), cell_weights(variation)

    def residuals(parts: Array) -> Array:
        misses = weights * (_surface(parts, rows, index)[0] - load / highest)
        return np.concatenate([misses, _PENALTY * np.minimum(_LIMITED @ parts - _LIMITS, 0)])

    def slopes(parts: Array) -> Array:
        is_broken = _LIMITED @ parts < _LIMITS
        return np.vstack([weights[:, None] * _surface(parts, rows, index)[1], _PENALTY * is_broken[:, None] * _LIMITED])

    def fit_from(start: Array, capacity: float) -> Any:
        bounds = np.array([[1e-6, *[-np.inf] * 8], [capacity, *[np.inf] * 8]])
        return least_squares(residuals, start.clip(*bounds), slopes, bounds, x_scale="jac", max_nfev=100)

    starts = [
        np.array([capacity, reach * index.max(), 0, 0, alpha, 0, 0, 0, 0])
        for (capacity, reach), alpha in product([(0.5, 0.6), (1, 0.85), (2.5, 1.2)], [2, 7])
    ]
    best = min((fit_from(start, CAPACITIES[-1]) for start in starts), key=lambda fit: fit.cost)
    held = (fit_from(best.x, capacity) for capacity in CAPACITIES[:-1] if capacity < best.x[0])
    best = next((fit for fit in held if fit.cost <= LEEWAY * best.cost), best)
    parts = best.x.copy()
    # The penalty holds the limits only nearly.
    parts[1] += max(LEAST_BETA - (_BETA @ parts).min(), 0)
    parts[4] += max(LEAST_ALPHA - (_ALPHA @ parts).min(), 0)

    fitted, jacobian = _surface(parts, rows, index)
    parameters, chain = _as_published(parts)
    inverse = np.linalg.pinv(weights[:, None] * jacobian @ chain)
    errors = np.sqrt((inverse**2).sum(axis=1) * 2 * best.cost / (len(load) - len(parts)))
    scale = np.array([highest, *[1] * 8])
    return {
        "parameters": (parameters * scale).tolist(),
        "std_errors": (errors * scale).tolist(),
        "rmse_kw": float(np.sqrt(np.mean((fitted * highest - load) ** 2))),
    }


def cell_weights(variation: Array) -> Array:
    """One over each cell's coefficient of variation, scaled to a mean of 1; all 1 if no cell has one.

    Two readings that happen to agree would outweigh the whole matrix, so no cell counts for more than the steadiest
    tenth does. A cell without a coefficient counts as the least steady.
    """
    is_known = variation > 0
    if not is_known.any():
        return np.ones(len(variation))
    known = variation[is_known]
    weights: Array = 1 / np.where(is_known, np.maximum(variation, np.quantile(known, 0.1)), known.max())
    return weights / float(weights.mean())


def _surface(parts: Array, rows: NDArray[np.int_], index: Array) -> tuple[Array, Array]:
    """The load in each cell, and its slope in each parameter."""
    beta, alpha = np.maximum(_BETA @ parts, 1e-3)[rows], np.maximum(_ALPHA @ parts, 1e-3)[rows]
    log_ratio = np.log(np.maximum(index, 1e-300) / beta)
    power = np.where(index > 0, np.exp(np.clip(alpha * log_ratio, -200, 6)), 0)
    share_on, rise = -np.expm1(-power), parts[0] * np.exp(-power) * power
    jacobian = (-rise * alpha / beta)[:, None] * _BETA[rows] + (rise * log_ratio)[:, None] * _ALPHA[rows]
    jacobian[:, 0] = share_on
    return parts[0] * share_on, jacobian


def _as_published(parts: Array) -> tuple[Array, Array]:
    """Each wave as a height and a shift in hours, and the slopes of the parts in those."""
    parameters, chain = parts.copy(), np.eye(len(parts))
    for place, period in _PERIODS.items():
        sine, cosine = parts[place : place + 2]
        angle, per_hour = np.arctan2(cosine, sine), 2 * np.pi / period
        parameters[place : place + 2] = np.hypot(sine, cosine), angle / per_hour % period
        chain[place : place + 2, place : place + 2] = [
            [np.cos(angle), -cosine * per_hour],
            [np.sin(angle), sine * per_hour],
        ]
    return parameters, chain

"""Try a step or a bend at every observation of a fit, without fitting again. Observations are in time order.

By the Frisch-Waugh-Lovell theorem, a new term z has the estimate `pull / novelty` and lowers the sum of squares by
`pull^2 / novelty`. The pull is z times the residuals. The novelty is the part of z'z that the fit can't explain.
"""

import numpy as np

from peakhouse.fits.day_grid import Floats
from peakhouse.fits.least_squares import Fit


def try_steps(fit: Fit) -> tuple[Floats, Floats]:
    """For each observation, the pull and novelty of a term that is 1 from there on."""
    return _tried(fit, _from_here_on(fit.design), _from_here_on(fit.residuals), np.arange(len(fit.design), 0.0, -1))


def try_bends(fit: Fit, times: Floats, starts: Floats) -> tuple[Floats, Floats]:
    """For each observation, the pull and novelty of a term that from there on is the time since its start."""
    columns = np.column_stack([fit.design, fit.residuals])
    products = _from_here_on(columns * times[:, None]) - starts[:, None] * _from_here_on(columns)
    count, time_sum, time_squares = (_from_here_on(times**power) for power in (0, 1, 2))
    return _tried(fit, products[:, :-1], products[:, -1], time_squares - 2 * starts * time_sum + starts**2 * count)


def days_beside(count: int) -> Floats:
    """For a break at each of so many observations, how many lie on its shorter side."""
    before = np.arange(float(count))
    return np.asarray(np.minimum(before, count - before))


def _tried(fit: Fit, products: Floats, pulls: Floats, squares: Floats) -> tuple[Floats, Floats]:
    return pulls, squares - np.sum(products @ fit.unit_covariance * products, axis=1)


def _from_here_on(values: Floats) -> Floats:
    return np.cumsum(values[::-1], axis=0)[::-1]

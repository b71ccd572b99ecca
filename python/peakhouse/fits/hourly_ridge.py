"""A ridge regression for each hour of the day, with each coefficient drawn toward that of the hours beside it."""

import numpy as np

from peakhouse.fits.day_grid import Floats, robust_spread
from peakhouse.fits.least_squares import gram, ridge_inverse

HUBER_SPREADS = 1.3


def fit_hourly_ridge(
    design: Floats, targets: Floats, weights: Floats, ridge: Floats, smoothing: Floats
) -> tuple[Floats, Floats]:
    """Estimates and standard errors, each hours by terms, after one reweighting by Huber's rule.

    The design is hours by terms by days; targets and weights are hours by days. Each term has a penalty on its
    size (`ridge`) and one on its change from hour to hour (`smoothing`). The errors treat hours as independent.
    """
    grams = np.array([gram(terms.T, each) for terms, each in zip(design, weights, strict=True)])
    estimates, _ = _solve(grams, _moments(design, weights * targets), ridge, smoothing)
    errors = targets - (estimates[:, None] @ design)[:, 0]
    weights = weights.copy()
    for hour in np.flatnonzero(weights.any(axis=1)):
        limit = HUBER_SPREADS * robust_spread(errors[hour, weights[hour] > 0])
        far = np.flatnonzero(np.abs(errors[hour]) > limit)
        lost = weights[hour, far] * (1 - limit / np.abs(errors[hour, far]))
        grams[hour] -= gram(design[hour][:, far].T, lost)
        weights[hour, far] -= lost
    estimates, inverses = _solve(grams, _moments(design, weights * targets), ridge, smoothing)
    return estimates, np.sqrt(_variances(inverses, smoothing) * np.average(errors**2, weights=weights))


def _moments(design: Floats, values: Floats) -> Floats:
    return (design @ values[:, :, None])[:, :, 0]


def _solve(grams: Floats, moments: Floats, ridge: Floats, smoothing: Floats) -> tuple[Floats, list[Floats]]:
    """The normal equations are block tridiagonal: eliminate forward through the day, then substitute back."""
    inverses: list[Floats] = []
    partial: list[Floats] = []
    for hour in range(24):
        block, moment = grams[hour], moments[hour]
        if hour:
            block = block - smoothing[:, None] * inverses[-1] * smoothing
            moment = moment + smoothing * partial[-1]
        inverses.append(ridge_inverse(block, ridge + smoothing * (1 if hour in (0, 23) else 2)))
        partial.append(inverses[-1] @ moment)
    estimates = np.array(partial)
    for hour in range(22, -1, -1):
        estimates[hour] += inverses[hour] @ (smoothing * estimates[hour + 1])
    return estimates, inverses


def _variances(inverses: list[Floats], smoothing: Floats) -> Floats:
    covariance = inverses[-1]
    variances = [np.diag(covariance)]
    for inverse in inverses[-2::-1]:
        gain = inverse * smoothing
        covariance = inverse + gain @ covariance @ gain.T
        variances.append(np.diag(covariance))
    return np.abs(variances[::-1])

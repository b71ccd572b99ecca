"""Linear least squares, for every fit that needs it. A design is observations by terms.

`ordinary` keeps its digits when terms nearly repeat one another. `ridge` works on the normal equations, which is
several times quicker, and needs a penalty to settle such terms.
"""

from dataclasses import dataclass

import numpy as np

from peakhouse.fits.day_grid import Floats


@dataclass(frozen=True)
class Fit:
    """A regression's estimates, and what their errors are worked out from."""

    design: Floats
    estimates: Floats
    residuals: Floats
    unit_covariance: Floats
    """The estimates' covariance, were the errors' variance 1. Under a penalty it is that of the posterior."""
    weights: Floats | None = None

    @property
    def covariance(self) -> Floats:
        """The estimates' covariance, at the residuals' variance. It is NaN with no more observations than terms."""
        count, size = self.design.shape
        share = count / (count - size) if count > size else np.nan
        return self.unit_covariance * float(np.average(self.residuals**2, weights=self.weights)) * share


def ordinary(design: Floats, targets: Floats, weights: Floats | None = None) -> Fit:
    """Least squares with no penalty. Where several fits are as good, the one with the smallest estimates.

    Weights say which observations matter, not which are precise, so the covariance is that of equal errors.
    """
    roots = np.ones(len(targets)) if weights is None else np.sqrt(weights)
    pulls = np.linalg.pinv(design * roots[:, None], rtol=max(design.shape) * np.finfo(float).eps) * roots
    estimates = pulls @ targets
    return Fit(design, estimates, targets - design @ estimates, pulls @ pulls.T, weights)


def ridge(design: Floats, targets: Floats, penalty: Floats | float) -> Fit:
    """Least squares plus each squared estimate times its penalty: one for all terms, or one for each."""
    inverse = ridge_inverse(gram(design), penalty)
    estimates = inverse @ (design.T @ targets)
    return Fit(design, estimates, targets - design @ estimates, inverse)


def gram(design: Floats, weights: Floats | None = None) -> Floats:
    """X'WX, the left side of the normal equations, of one design or a stack of them. Their right side is X'Wy."""
    scaled = design if weights is None else design * np.sqrt(weights)[..., None]
    return scaled.mT @ scaled


def ridge_estimates(grams: Floats, moments: Floats, penalty: Floats | float) -> Floats:
    """Solve one set of normal equations, or a stack, for callers that build or reuse their two sides."""
    return np.asarray(np.linalg.solve(_penalised(grams, penalty), moments[..., None])[..., 0])


def ridge_inverse(grams: Floats, penalty: Floats | float) -> Floats:
    """The matrix that turns the normal equations' right side into estimates."""
    return np.asarray(np.linalg.inv(_penalised(grams, penalty)))


def _penalised(grams: Floats, penalty: Floats | float) -> Floats:
    return grams + np.diag(np.full(grams.shape[-1], penalty))

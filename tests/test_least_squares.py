"""The shared least squares and the search for breaks, against hand calculation and statsmodels."""

import numpy as np
import pytest
from statsmodels.regression.linear_model import OLS, WLS

from peakhouse.fits.breaks import days_beside, try_bends, try_steps
from peakhouse.fits.least_squares import gram, ordinary, ridge, ridge_estimates

RANDOM = np.random.default_rng(0)
TIMES = np.arange(60) / 12
X = np.column_stack([np.ones(60), TIMES, RANDOM.normal(size=60)])
Y = X @ [10, 2, -1] + RANDOM.normal(size=60)
WEIGHTS = 0.95 ** np.arange(60)


@pytest.mark.parametrize("solve", [ordinary, lambda x, y: ridge(x, y, 0)])
def test_a_line_through_three_points(solve):
    """X'X is [[3, 3], [3, 5]], and the squared residuals sum to 3/2 with one degree of freedom."""
    fit = solve(np.array([[1.0, 0], [1, 1], [1, 2]]), np.array([1.0, 3, 2]))
    assert fit.estimates == pytest.approx([1.5, 0.5])
    assert fit.residuals == pytest.approx([-0.5, 1, -0.5])
    assert fit.covariance == pytest.approx(1.5 * np.array([[5, -3], [-3, 3]]) / 6)


def test_a_weighted_mean_has_the_variance_of_equal_errors():
    """Weights 1/4 and 3/4 give 1/16 + 9/16 of the variance, which is (9/4 + 3/4) x 2 / (2 - 1)."""
    fit = ordinary(np.ones((2, 1)), np.array([0.0, 4]), np.array([1.0, 3]))
    assert fit.estimates == pytest.approx([3])
    assert fit.covariance.item() == pytest.approx(10 / 16 * 6)


def test_weights_match_statsmodels():
    direct = WLS(Y, X, WEIGHTS).fit()
    assert ordinary(X, Y, WEIGHTS).estimates == pytest.approx(direct.params, rel=1e-10)
    assert np.linalg.inv(gram(X, WEIGHTS)) == pytest.approx(direct.normalized_cov_params, rel=1e-10)


def test_terms_that_nearly_repeat_keep_their_digits():
    x = np.column_stack([X, X[:, 2] + 1e-7 * TIMES**2])
    assert ordinary(x, x @ [1, 2, 3, 4]).estimates == pytest.approx([1, 2, 3, 4], rel=1e-6)


def test_equal_terms_share_their_estimate():
    assert ordinary(np.column_stack([TIMES, TIMES, 0 * TIMES]), 4 * TIMES).estimates == pytest.approx([2, 2, 0])


def test_an_exact_fit_has_no_covariance():
    assert np.isnan(ordinary(X[:3], Y[:3]).covariance).all()


def test_a_penalty_is_an_observation_of_zero_for_its_term():
    penalty = np.array([0, 40, 9.0])
    fit, direct = ridge(X, Y, penalty), OLS(np.append(Y, [0, 0, 0]), np.vstack([X, np.diag(penalty**0.5)])).fit()
    assert fit.estimates == pytest.approx(direct.params, rel=1e-10)
    assert fit.unit_covariance == pytest.approx(direct.normalized_cov_params, rel=1e-10)


def test_a_stack_is_solved_one_by_one():
    designs = np.array([[[1.0, 0], [0, 2]], [[3, 0], [0, 0]]])
    estimates = ridge_estimates(gram(designs), np.array([[4.0, 10], [5, 7]]), 1)
    assert estimates == pytest.approx(np.array([[4 / 2, 10 / 5], [5 / 10, 7 / 1]]))


@pytest.mark.parametrize("at", [5, 30, 58])
@pytest.mark.parametrize("is_step", [True, False])
def test_a_tried_break_matches_a_fit_that_has_it(at, is_step):
    fit, starts = ordinary(X, Y), TIMES - 1 / 24
    pulls, novelty = try_steps(fit) if is_step else try_bends(fit, TIMES, starts)
    term = (np.arange(60) >= at) * (1 if is_step else TIMES - starts[at])
    direct = OLS(Y, np.column_stack([X, term])).fit()
    assert pulls[at] / novelty[at] == pytest.approx(direct.params[-1])
    assert pulls[at] ** 2 / novelty[at] == pytest.approx(OLS(Y, X).fit().ssr - direct.ssr)


def test_days_beside_a_break():
    assert days_beside(5).tolist() == [0, 1, 2, 2, 1]

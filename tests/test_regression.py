"""Formulas, their terms in SQL, and the regression step against statsmodels called directly."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict

import duckdb
import numpy as np
import pyarrow as pa
import pytest
from statsmodels.regression.linear_model import OLS, WLS
from statsmodels.stats.diagnostic import acorr_ljungbox
from statsmodels.stats.outliers_influence import variance_inflation_factor
from statsmodels.stats.stattools import durbin_watson
from statsmodels.tsa.arima.model import ARIMA
from statsmodels.tsa.arima_process import arma_generate_sample

from peakhouse.engine.catalog import bundled_catalog
from peakhouse.engine.templates import Renderer, as_user_value
from peakhouse.fits.paths import draw_paths
from peakhouse.fits.regression import fit_equations
from peakhouse.project.terms import expand_formula

SEASONS = {"wet": [11, 12, 1, 2, 3, 4], "dry": [5, 6, 7, 8, 9, 10]}
RANDOM = np.random.default_rng(0)
X = np.column_stack([np.ones(200), RANDOM.normal(5, 1, 200), RANDOM.normal(0, 2, 200)])
Y = X @ [10, 2, -1] + arma_generate_sample([1, -0.6], [1, 0.3], 200, distrvs=RANDOM.standard_normal)


def fit(y=Y, x=X, weight=1.0, **equation):
    equations = pa.Table.from_pylist([{"subject": "s", "terms": list("abcd"[: x.shape[1]]), **equation}])
    columns = {"position": np.arange(len(y)), "y": y, "x": x.tolist(), "weight": weight * np.ones(len(y))}
    observations = pa.table({"subject": ["s"] * len(y), **columns}).take(np.arange(len(y))[::-1])
    return fit_equations(equations, observations)["regression"][0].as_py()


def test_least_squares_matches_statsmodels():
    ours, direct = fit(), OLS(Y, X).fit()
    test = acorr_ljungbox(direct.resid, [12])
    expected = {
        "estimates": direct.params,
        "std_errors": direct.bse,
        "adjusted_r_squared": direct.rsquared_adj,
        "f_value": direct.fvalue,
        "f_p_value": direct.f_pvalue,
        "root_mse": direct.mse_resid**0.5,
        "aic": direct.aic,
        "mape_pct": 100 * np.mean(abs(direct.resid / Y)),
        "durbin_watson": durbin_watson(direct.resid),
        "ljung_box": test["lb_stat"].item(),
        "ljung_box_p_value": test["lb_pvalue"].item(),
        "highest_vif": variance_inflation_factor(X, 1),
    }
    for name, value in expected.items():
        assert ours[name] == pytest.approx(value, rel=1e-8), name


def test_weights_match_statsmodels():
    weights = 0.98 ** np.arange(200)
    assert fit(weight=weights)["estimates"] == pytest.approx(WLS(Y, X, weights).fit().params)


def test_arma_errors_across_a_gap_match_statsmodels():
    y = np.where(np.arange(200) == 50, np.nan, Y)
    ours, direct = fit(y, ar=1, ma=1, horizon=3), ARIMA(y, X, order=(1, 0, 1), trend="n").fit()
    assert ours["terms"][3:] == ["ar(1)", "ma(1)"]
    assert ours["converged"]
    assert ours["estimates"] == pytest.approx(direct.params[:-1], rel=2e-3)
    assert ours["std_errors"] == pytest.approx(direct.bse[:-1], rel=1e-2)
    assert ours["error_forecast"] == pytest.approx(direct.forecast(3, exog=np.zeros((3, 3))), abs=1e-2)


def test_a_search_that_stops_short_is_marked(monkeypatch):
    monkeypatch.setattr("peakhouse.fits.regression.MOST_ITERATIONS", 1)
    assert fit(ar=2, ma=2)["converged"] is False


def test_fits_on_several_threads_give_no_warning(monkeypatch, recwarn):
    monkeypatch.setattr("peakhouse.fits.regression.MOST_ITERATIONS", 1)
    cases = [
        {"ar": 2, "ma": 2},
        {"y": 1.05 ** np.arange(200), "ar": 1, "ma": 1},
        {"y": Y[:7], "x": X[:7, :1], "ma": 3},
        {"y": np.zeros(200)},
        {"y": np.zeros(200), "ar": 1},
        {"y": Y[:3], "x": X[:3]},
    ]
    with ThreadPoolExecutor(3) as threads:
        together = list(threads.map(lambda case: fit(**case), cases))
    assert together == [fit(**case) for case in cases]
    assert [str(each.message) for each in recwarn] == []


def test_least_squares_needs_no_slow_import():
    script = """
import sys
from peakhouse import process
process.take_over(), process.prepare_arrays()
import pyarrow as pa
from peakhouse.fits import regression, solar
rows = [{"subject": "s", "position": n, "y": n % 3, "x": [1, n], "weight": n + 1} for n in range(9)]
fits = regression.fit_equations(pa.table({"subject": ["s"], "terms": [["a", "b"]]}), pa.Table.from_pylist(rows))
slow = {"pandas", "pvlib", "scipy.optimize", "scipy.stats", "statsmodels"}
print(fits["regression"][0]["fit_method"], sorted(slow & set(sys.modules)))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "least squares []\n"


def test_a_repeated_term_is_left_out():
    ours = fit(x=np.column_stack([X, X[:, 1] - 3 * X[:, 2]]))
    assert ours["estimates"][3] is None
    assert ours["estimates"][:3] == pytest.approx(OLS(Y, X).fit().params)


def test_typed_coefficients_need_no_observations():
    ours = fit(np.full(2, np.nan), X[:2], typed=[1.0, 2.0, 3.0])
    assert (ours["fit_method"], ours["estimates"], ours["std_errors"]) == ("typed", [1, 2, 3], [None] * 3)
    assert fit(Y[:2], X[:2])["fit_method"] == "none"


@pytest.mark.parametrize(
    ("formula", "names"),
    [
        ("y ~ season + X", ["intercept", "season[dry]", "x"]),
        ("y ~ 0 + season", ["season[wet]", "season[dry]"]),
        ("y ~ x:season - 1", ["x * season[wet]", "x * season[dry]"]),
        ("y ~ x + x * season", ["intercept", "x", "x * season[dry]"]),
        ("y ~ (a - b) * c / (d * e) + hdd15.5c", ["intercept", "(a - b) * c / (d * e)", "hdd15.5c"]),
    ],
)
def test_terms_are_named(formula, names):
    assert [term.name for term in expand_formula(formula, SEASONS).terms] == names


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("y ~ __import__('os').system('ls')", "needs a name"),
        ("y ~ x; drop table t", "at '; drop table t'"),
        ("y ~ lgo(x)", "Did you mean 'log'"),
        ("y ~ lag(x, -1)", "whole number from 0"),
        ("y ~ log(pdl(x, 3, 1))", "as a term or a factor"),
        ("y ~ step(2020-13)", "step\\(2020-03\\)"),
        ("y ~ x - z", "brackets"),
        ("y ~ x + x", "twice"),
        ("y ~ " + "(" * 50 + "x" + ")" * 50, "fewer brackets"),
        ("y ~ mean(mean(mean(x, 99), 99), 99)", "too many lags"),
        ("y + x", "`~`"),
    ],
)
def test_a_bad_formula_is_explained(formula, message):
    with pytest.raises(ValueError, match=message):
        expand_formula(formula, SEASONS)


def test_terms_are_built_over_days():
    design = expand_formula("y ~ 0 + day_of_week * lag(x) + dummy(2024-01-02)", SEASONS)
    renderer = Renderer({"designs": lambda: as_user_value([asdict(design)])}, bundled_catalog().macros)
    terms = renderer.render("{{ equation_terms(designs(), 'days', 'subject') }}", "test")
    days = """select 1 as equation_id, 's' as subject, date '2024-01-01' + n::integer as period, 'x' as variable,
        n + 5 as value from range(2) as t (n)"""
    rows = duckdb.sql(f"with days as ({days}) select x from ({terms}) where period = '2024-01-02'").fetchall()
    assert rows == [([0, 0, 5, 0, 0, 0, 0, 1],)]


@pytest.mark.parametrize("depends_on", [[], ["nation"]])
def test_paths_have_the_covariance_of_past_growth(depends_on):
    past = np.random.default_rng(1).multivariate_normal([0.02, 0.01], [[4e-4, 3e-4], [3e-4, 9e-4]], 30)
    growth = [
        {"source": source, "year": year, "is_relative": True, "growth": past[year, column], "depends_on": leaders}
        for column, (source, leaders) in enumerate([("nation", []), ("town", depends_on)])
        for year in range(30)
    ]
    paths = draw_paths(pa.Table.from_pylist(growth), pa.table({"years": [4]}), paths=20_000, draws=250, seed=1)
    ends = np.array(paths["departures"].to_pylist())[:, -1].reshape(-1, 2)
    assert np.cov(ends.T) == pytest.approx(4 * np.cov(past.T), rel=0.07)
    assert sum(paths["is_run"].to_pylist()) == 2 * 250

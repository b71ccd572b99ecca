"""The regression step: many equations in one call, by least squares, or with ARMA errors through statsmodels."""

import warnings
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray
from scipy import special

from peakhouse.fits.least_squares import ordinary

Vector = NDArray[np.float64]

ALIASED = 1e-7
"""A term is left out when less than this share of its length is new, given the terms before it."""
LJUNG_BOX_LAGS = 12
MOST_ITERATIONS = 200

_NUMBERS = pa.list_(pa.float64())
_STATISTICS = (
    *("r_squared", "adjusted_r_squared", "f_value", "f_p_value", "root_mse", "mape_pct", "aic"),
    *("durbin_watson", "ljung_box", "ljung_box_p_value", "highest_vif"),
)
_REGRESSION = pa.struct(
    {
        "fit_method": pa.string(),
        "observations": pa.int32(),
        "parameters": pa.int32(),
        "converged": pa.bool_(),
        "last_position": pa.int32(),
        "terms": pa.list_(pa.string()),
        **dict.fromkeys(("estimates", "std_errors", "vifs", "covariance", "error_forecast"), _NUMBERS),
        **dict.fromkeys(_STATISTICS, pa.float64()),
    }
)


@dataclass
class _Fit:
    """The kept terms' coefficients, with those of the errors after them."""

    estimates: Vector
    covariance: Vector
    residuals: Vector
    converged: bool = True
    error_forecast: Vector = field(default_factory=lambda: np.zeros(0))


def fit_equations(equations: pa.Table, observations: pa.Table) -> pa.Table:
    """Fit each equation to its observations, and return its `subject` and a `regression` struct.

    `equations` has `subject` and `terms` (their names), and may have `ar` and `ma` (the orders of the errors), `typed`
    (for each term an entered coefficient, or null), `is_log` or `is_root` (what y is, for MAPE), `horizon`
    (how many steps after `last_position` to forecast the error) and `anchor` (without ARMA errors, how many
    last residuals that forecast carries on). `observations` has `subject`, `position` (whole steps in time), `y` and
    `x` (the terms' values), and may have `weight`, which least squares uses. One with a null in it is left out.

    A term that repeats those before it gets a null estimate. With too few observations, `fit_method` is `none`.
    """
    observations = observations.sort_by([("subject", "ascending"), ("position", "ascending")])
    counts = observations.group_by("subject", use_threads=False).aggregate([([], "count_all")])
    counts = counts.sort_by("subject")
    sizes = counts["count_all"].to_pylist()
    spans = dict(zip(counts["subject"].to_pylist(), zip(np.cumsum([0, *sizes]), sizes, strict=False), strict=True))
    rows = [_fit(each, observations.slice(*spans.get(each["subject"], (0, 0)))) for each in equations.to_pylist()]
    return pa.table({"subject": equations["subject"], "regression": pa.array(rows, _REGRESSION)})


def _fit(equation: dict[str, Any], table: pa.Table) -> dict[str, Any]:
    names, ar, ma = equation["terms"], equation.get("ar") or 0, equation.get("ma") or 0
    x = _numbers(table["x"].combine_chunks().flatten()).reshape(table.num_rows, len(names))
    y = _numbers(table["y"])
    weights = _numbers(table["weight"]) if "weight" in table.column_names and not ar + ma else np.ones(len(y))
    usable = np.isfinite(x).all(axis=1) & np.isfinite(y) & (weights > 0)
    x, y, weights, positions = x[usable], y[usable], weights[usable], _numbers(table["position"])[usable]

    estimates = np.array([*(equation.get("typed") or [None] * len(names)), *[None] * (ar + ma)], dtype=np.float64)
    is_entered = np.isfinite(estimates[: len(names)])
    rest = y - x[:, is_entered] @ estimates[: len(names)][is_entered]
    kept = np.flatnonzero(~is_entered)[_independent(x[:, ~is_entered])]
    size = len(kept) + ar + ma
    row = {"observations": len(y), "parameters": size, "terms": names}
    is_fitted = not is_entered.all() or ar + ma > 0
    if len(y) < (~is_entered).sum() + 2 * (ar + ma):
        return {**row, "fit_method": "none"}

    with np.errstate(all="ignore"):
        fit = _least_squares(rest, x[:, kept], weights)
        if ar + ma:
            fit = _with_arma_errors(fit, x[:, kept], positions, (ar, ma), equation.get("horizon") or 0)
        elif equation.get("anchor") and len(y):
            fit.error_forecast = _anchored(fit.residuals, equation["anchor"], equation.get("horizon") or 0)
        places = np.concatenate([kept, len(names) + np.arange(ar + ma)])
        estimates[places] = fit.estimates
        covariance = np.zeros((len(estimates), len(estimates)))
        covariance[np.ix_(places, places)] = fit.covariance
        std_errors, vifs = np.full((2, len(estimates)), np.nan)
        std_errors[places], vifs[kept] = np.sqrt(np.diag(fit.covariance)), _variance_inflation(x[:, kept])
        statistics = _statistics(y, x[:, kept], weights, fit, equation) if len(y) > size else {}
    statistics["highest_vif"] = np.nanmax(vifs) if np.isfinite(vifs).any() else np.nan
    lists = {"estimates": estimates, "std_errors": std_errors, "vifs": vifs, "covariance": covariance.ravel()}
    return {
        **row,
        **{name: float(value) for name, value in statistics.items() if np.isfinite(value)},
        **{name: pa.array(values, mask=~np.isfinite(values)).to_pylist() for name, values in lists.items()},
        "fit_method": f"arma({ar}, {ma})" if ar + ma else "least squares" if is_fitted else "typed",
        "terms": [*names, *(f"ar({n + 1})" for n in range(ar)), *(f"ma({n + 1})" for n in range(ma))],
        "converged": fit.converged,
        "last_position": int(positions[-1]) if len(y) else None,
        "error_forecast": fit.error_forecast.tolist(),
    }


def _numbers(column: pa.Array | pa.ChunkedArray) -> Vector:
    return np.asarray(column.cast(pa.float64()).to_numpy(zero_copy_only=False))


def _independent(x: Vector) -> list[int]:
    """The columns that add something to those on their left."""
    if x.shape[0] >= x.shape[1] > 0:
        is_new = np.abs(np.diag(np.linalg.qr(x, mode="r"))) > ALIASED * np.linalg.norm(x, axis=0)
        # Past a column that adds nothing, the factors no longer tell.
        if is_new[:-1].all():
            return np.flatnonzero(is_new).tolist()
    kept: list[int] = []
    basis = np.zeros(x.shape)
    for number, column in enumerate(x.T):
        new = column - basis @ (basis.T @ column)
        new -= basis @ (basis.T @ new)
        if np.linalg.norm(new) > ALIASED * np.linalg.norm(column):
            basis[:, number] = new / np.linalg.norm(new)
            kept.append(number)
    return kept


def _least_squares(y: Vector, x: Vector, weights: Vector) -> _Fit:
    if not x.shape[1]:
        return _Fit(np.zeros(0), np.zeros((0, 0)), y)
    # Columns of one length keep their digits, whatever their units.
    scale = np.linalg.norm(x, axis=0)
    fit = ordinary(x / scale, y, weights)
    return _Fit(fit.estimates / scale, fit.covariance / np.outer(scale, scale), fit.residuals)


def _anchored(residuals: Vector, count: int, horizon: int) -> Vector:
    """The mean of the last residuals, which stays, and what the very last has beyond it, which fades."""
    shift = residuals[-count:].mean()
    persistence = np.clip(np.nan_to_num(residuals[1:] @ residuals[:-1] / (residuals @ residuals)), 0, 1)
    return np.asarray(shift + (residuals[-1] - shift) * persistence ** np.arange(1, horizon + 1))


def _with_arma_errors(start: _Fit, x: Vector, positions: Vector, orders: tuple[int, int], horizon: int) -> _Fit:
    """Exact maximum likelihood, as a correction to least squares on orthonormal terms, where it converges best."""
    from statsmodels.tsa.arima.model import ARIMA

    # What statsmodels would print is reported through `converged` and the statistics. Its import turns its warnings
    # on, so this comes after. The filter stays: taking it away would uncover a fit on another thread.
    warnings.filterwarnings("ignore", module=r"statsmodels\.(base|tools|tsa)\.|peakhouse\.fits\.regression")
    size, scale = x.shape[1], float(np.std(start.residuals)) or 1.0
    steps = (positions - positions[0]).astype(np.int64)
    orthonormal, triangle = np.linalg.qr(x)
    y, terms = np.full(steps[-1] + 1, np.nan), np.zeros((steps[-1] + 1, size))
    y[steps], terms[steps] = start.residuals / scale, orthonormal
    back = np.eye(size + sum(orders))
    back[:size, :size] = scale * np.linalg.inv(triangle)
    estimates = np.concatenate([start.estimates, np.zeros(sum(orders))])
    model = ARIMA(y, terms if size else None, order=(orders[0], 0, orders[1]), trend="n")
    try:
        result = model.fit(method_kwargs={"maxiter": MOST_ITERATIONS})
    except (np.linalg.LinAlgError, ValueError):
        return _Fit(estimates, np.full(back.shape, np.nan), start.residuals, converged=False)
    ahead = result.forecast(horizon, exog=np.zeros((horizon, size)) if size else None) if horizon else np.zeros(0)
    return _Fit(
        estimates + back @ result.params[:-1],
        back @ result.cov_params()[:-1, :-1] @ back.T,
        scale * result.resid[steps],
        bool(result.mle_retvals["converged"]),
        scale * ahead,
    )


def _has_level(x: Vector) -> bool:
    """Whether the terms can make a constant, as an intercept or a full set of dummies does."""
    return x.shape[1] not in _independent(np.column_stack([x, np.ones(len(x))]))


def _variance_inflation(x: Vector) -> Vector:
    centred = x - x.mean(axis=0) if len(x) else x
    varied = np.flatnonzero((x != x[:1]).any(axis=0))
    varied = varied[_independent(centred[:, varied])]
    unit = centred[:, varied] / np.linalg.norm(centred[:, varied], axis=0)
    factors = np.full(x.shape[1], np.nan)
    factors[varied] = (np.linalg.inv(np.linalg.qr(unit, mode="r")) ** 2).sum(axis=1) if len(varied) else []
    return factors


def _statistics(y: Vector, x: Vector, weights: Vector, fit: _Fit, equation: dict[str, Any]) -> dict[str, Any]:
    """Under ARMA errors the residuals are the errors of one step ahead. Ljung and Box (1978) give their statistic."""
    count, size, level = len(y), len(fit.estimates), int(_has_level(x))
    residuals, weights = fit.residuals, weights / weights.mean()
    squares, free = weights @ residuals**2, count - size
    total = weights @ (y - level * np.average(y, weights=weights)) ** 2
    f_value = (total - squares) / np.float64(size - level) / (squares / free)
    centred, lags = residuals - residuals.mean(), np.arange(1, min(LJUNG_BOX_LAGS, count // 4) + 1)
    correlations = np.array([centred[lag:] @ centred[:-lag] for lag in lags]) / (centred @ centred)
    ljung_box = count * (count + 2) * np.sum(correlations**2 / (count - lags)) if len(lags) else np.nan
    ratios = (
        np.exp(-residuals) if equation.get("is_log") else (1 - residuals / y) ** (1 + bool(equation.get("is_root")))
    )
    return {
        "r_squared": 1 - squares / total,
        "adjusted_r_squared": 1 - squares / free / (total / (count - level)),
        "f_value": f_value,
        "f_p_value": special.fdtrc(size - level, free, f_value),
        "root_mse": np.sqrt(squares / free),
        "mape_pct": 100 * np.abs(ratios[np.isfinite(ratios)] - 1).sum() / np.isfinite(ratios).sum(),
        "aic": count * (np.log(2 * np.pi * squares / count) + 1) + 2 * size,
        "durbin_watson": np.sum(np.diff(residuals) ** 2) / (residuals @ residuals),
        "ljung_box": ljung_box,
        "ljung_box_p_value": special.chdtrc(len(lags) - (size - x.shape[1]), ljung_box),
    }

"""Correlated paths of drivers, drawn from the spread of their past growth."""

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from peakhouse.fits.least_squares import ordinary

Matrix = NDArray[np.float64]

FEWEST_CHANGES = 3
_SCHEMA = pa.schema(
    {
        "path_number": pa.int32(),
        "source": pa.string(),
        "is_run": pa.bool_(),
        "is_relative": pa.bool_(),
        "departures": pa.list_(pa.float64()),
    }
)


def draw_paths(growth: pa.Table, span: pa.Table, paths: int, draws: int, seed: int) -> pa.Table:
    """Each driver's cumulative departures from its forecast, in paths that come in opposite pairs.

    Yearly shocks are normal and independent from year to year, with the covariance of past growth. The paths to run
    are evenly spaced in the order of where they end, so that a few hundred cover the tails as all of them do.
    """
    rows = growth.to_pylist()
    counts = growth.group_by("source").aggregate([([], "count_all")]).to_pylist()
    sources = sorted(each["source"] for each in counts if each["count_all"] >= FEWEST_CHANGES)
    if not sources:
        return _SCHEMA.empty_table()
    columns = {source: column for column, source in enumerate(sources)}
    years = sorted({row["year"] for row in rows})
    latest = {row["source"]: row for row in rows}
    past = np.full((len(years), len(sources)), np.nan)
    for row in rows:
        if row["source"] in columns:
            past[years.index(row["year"]), columns[row["source"]]] = row["growth"]
    leaders = [[columns[name] for name in latest[source]["depends_on"] if name in columns] for source in sources]
    loadings = _loadings(past, leaders)

    half = np.random.default_rng(seed).standard_normal(((paths + 1) // 2, span["years"][0].as_py(), len(loadings)))
    shocks = np.concatenate([half, -half])[:paths] @ loadings
    departures = np.pad(shocks.cumsum(axis=1), ((0, 0), (1, 0), (0, 0)))
    spreads = np.linalg.norm(loadings, axis=0)
    order = np.argsort((departures[:, -1] / np.where(spreads > 0, spreads, 1)).sum(axis=1), kind="stable")
    is_run = np.zeros(paths, dtype=bool)
    is_run[order[((np.arange(draws) + 0.5) * paths / draws).astype(int)]] = True
    return pa.table(
        [
            np.repeat(np.arange(1, paths + 1), len(sources)),
            sources * paths,
            np.repeat(is_run, len(sources)),
            [latest[source]["is_relative"] for source in sources] * paths,
            pa.FixedSizeListArray.from_arrays(departures.transpose(0, 2, 1).ravel(), departures.shape[1]),
        ],
        names=_SCHEMA.names,
    ).cast(_SCHEMA)


def _loadings(past: Matrix, leaders: list[list[int]]) -> Matrix:
    """A matrix whose product with itself is the covariance, though the drivers' histories differ in length.

    A driver with leaders takes its regression on them times their shocks, whose history may be longer than its own,
    and adds its residuals as shocks apart from theirs.
    """
    own = _spread(past)
    apart = np.zeros(past.shape)
    for column, others in enumerate(leaders):
        shared = np.isfinite(past[:, [column, *others]]).all(axis=1)
        if others and shared.sum() >= len(others) + FEWEST_CHANGES:
            centred = past[shared] - past[shared].mean(axis=0)
            fit = ordinary(centred[:, others], centred[:, column])
            apart[shared, column] = fit.residuals / np.sqrt(shared.sum() - len(others) - 1)
            own[:, column] = own[:, others] @ fit.estimates
    return np.concatenate([own, apart])


def _spread(past: Matrix) -> Matrix:
    counts = np.isfinite(past).sum(axis=0)
    return np.asarray(np.nan_to_num(past - np.nanmean(past, axis=0)) / np.sqrt(counts - 1))

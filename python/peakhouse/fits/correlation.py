"""Lagged correlations of hourly series that have gaps.

The coefficient is the mean product of standard scores over the pairs of hours that exist, as in Box and Jenkins. Its
margin comes from batch means: fortnights are long enough to be nearly independent, although hours are not.
"""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray
from scipy.special import stdtrit

Floats = NDArray[np.float64]

BLOCK_HOURS = 336
FEWEST_BLOCKS = 4
FEWEST_PAIRS = 24
CONFIDENCE = 0.99

_SCHEMA = pa.schema(
    dict.fromkeys(("series", "season", "variable", "leader"), pa.string())
    | {"lag_hours": pa.int64(), "correlation": pa.float64(), "pairs": pa.int64(), "margin": pa.float64()}
)


def lagged_correlations(seasons: pa.Table, most_lag: int) -> pa.Table:
    """Every pair of variables at every lag, from rows of series, season, a list of hours and a list per variable."""
    batches = (batch for row in range(seasons.num_rows) for batch in _season_batches(seasons, row, most_lag))
    return pa.Table.from_batches(batches, _SCHEMA)


def _season_batches(seasons: pa.Table, row: int, most_lag: int) -> Iterator[pa.RecordBatch]:
    lists = {name: seasons[name][row].values for name in seasons.column_names[2:]}
    hours = lists.pop("hours").to_numpy()
    columns = {
        name: values.to_numpy(zero_copy_only=False)
        for name, values in lists.items()
        if len(values) - values.null_count >= FEWEST_PAIRS
    }
    names = np.array([name for name, values in columns.items() if np.nanmax(values) > np.nanmin(values)])
    if not len(names):
        return
    correlation, pairs, margin = correlate(hours, np.array([columns[name] for name in names]), most_lag)
    # Weather does not follow load.
    wanted = (pairs >= FEWEST_PAIRS) & ((names != "load")[None, :] | (names == "load")[:, None])
    lag, variable, leader = np.nonzero(wanted)
    labels = [pa.repeat(seasons[key][row], len(lag)) for key in ("series", "season")]
    numbers = [lag, correlation[wanted], pairs[wanted], pa.array(margin[wanted], from_pandas=True)]
    yield pa.record_batch([*labels, names[variable], names[leader], *numbers], schema=_SCHEMA)


def correlate(hours: NDArray[np.int32], values: Floats, most_lag: int) -> tuple[Floats, NDArray[np.int64], Floats]:
    """The coefficients, counts of pairs and 99% margins, each by lag, variable and leading variable."""
    grid = _on_grid(hours, values, most_lag)
    present = np.isfinite(grid)
    scores = np.nan_to_num((grid - np.nanmean(grid, axis=1, keepdims=True)) / np.nanstd(grid, axis=1, keepdims=True))
    products, counts = _block_products(scores, most_lag), _block_products(present.astype(np.float32), most_lag)
    pairs = counts.astype(np.int64).sum(axis=1)
    divisor = np.maximum(pairs, 1)
    correlation = products.sum(axis=1) / divisor

    # Each block's pull on the coefficient, through the products and through the two variances.
    squares, lone = (np.einsum("bvv->bv", sums[0]) for sums in (products, counts))
    variance = (squares - lone) / np.diagonal(pairs[0])
    pull = (products - correlation[:, None] * counts) / divisor[:, None]
    pull -= correlation[:, None] / 2 * (variance[:, :, None] + variance[:, None, :])
    blocks = (counts > 0).sum(axis=1)
    freedom = np.where(blocks >= FEWEST_BLOCKS, blocks - 1, np.nan)
    margin = stdtrit(freedom, (1 + CONFIDENCE) / 2) * np.sqrt((pull**2).sum(axis=1) * blocks / freedom)
    return np.clip(correlation, -1, 1), pairs, margin


def _on_grid(hours: NDArray[np.int32], values: Floats, most_lag: int) -> Floats:
    """The values in time order, in whole blocks after a lead of empty hours. Gaps that no lag spans are cut short."""
    order = np.argsort(hours)
    places = most_lag + np.concatenate([[0], np.cumsum(np.minimum(np.diff(hours[order]), most_lag + 1))])
    grid = np.full((len(values), most_lag + ((places[-1] - most_lag) // BLOCK_HOURS + 1) * BLOCK_HOURS), np.nan)
    grid[:, places] = values[:, order]
    return grid


def _block_products(grid: NDArray[np.floating], most_lag: int) -> Floats:
    """The sums of products, by lag, block, variable and leading variable."""

    def blocks(lag: int) -> NDArray[np.floating]:
        return grid[:, most_lag - lag : grid.shape[1] - lag].reshape(len(grid), -1, BLOCK_HOURS)

    now = blocks(0).transpose(1, 0, 2)
    return np.array([now @ blocks(lag).transpose(1, 2, 0) for lag in range(most_lag + 1)], dtype=np.float64)

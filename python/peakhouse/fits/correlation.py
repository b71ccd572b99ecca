"""Lagged correlations of hourly series that have gaps.

The coefficient is the mean product of standard scores over the pairs of hours that exist, as in Box and Jenkins. Its
margin comes from batch means: fortnights are long enough to be nearly independent, although hours are not.
"""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa
from numpy.lib.stride_tricks import sliding_window_view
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


def lagged_correlations(seasons: pa.Table, hours: pa.Table, most_lag: int) -> pa.Table:
    """Every pair of variables at every lag. `hours` has a row number of `seasons`, an hour, and then the variables."""
    numbers = hours["season_row"].to_numpy()
    order = np.argsort(numbers, kind="stable")
    starts = np.searchsorted(numbers[order], np.arange(seasons.num_rows + 1))
    columns = {name: hours[name].to_numpy() for name in hours.column_names[1:] if hours[name].null_count < len(hours)}
    batches: list[pa.RecordBatch] = []
    for labels, start, end in zip(seasons.to_pylist(), starts, starts[1:], strict=False):
        if end > start:
            batches += _season_batches(
                labels, {name: each[order[start:end]] for name, each in columns.items()}, most_lag
            )
    return pa.Table.from_batches(batches, _SCHEMA)


def _season_batches(labels: dict[str, str], lists: dict[str, Floats], most_lag: int) -> Iterator[pa.RecordBatch]:
    hours = lists.pop("hour").astype(np.int32)
    columns = {name: values for name, values in lists.items() if np.isfinite(values).sum() >= FEWEST_PAIRS}
    names = np.array([name for name, values in columns.items() if np.nanmax(values) > np.nanmin(values)])
    if not len(names):
        return
    correlation, pairs, margin = correlate(hours, np.array([columns[name] for name in names]), most_lag)
    # Weather does not follow load.
    wanted = (pairs >= FEWEST_PAIRS) & ((names != "load")[None, :] | (names == "load")[:, None])
    lag, variable, leader = np.nonzero(wanted)
    keys = [pa.repeat(labels[key], len(lag)) for key in ("series", "season")]
    numbers = [lag, correlation[wanted], pairs[wanted], pa.array(margin[wanted], from_pandas=True)]
    yield pa.record_batch([*keys, names[variable], names[leader], *numbers], schema=_SCHEMA)


def correlate(hours: NDArray[np.int32], values: Floats, most_lag: int) -> tuple[Floats, NDArray[np.int64], Floats]:
    """The coefficients, counts of pairs and 99% margins, each by lag, variable and leading variable."""
    grid = _on_grid(hours, values, most_lag)
    present = np.isfinite(grid)
    scores = np.nan_to_num((grid - np.nanmean(grid, axis=1, keepdims=True)) / np.nanstd(grid, axis=1, keepdims=True))
    products, counts = _block_products(scores, most_lag), np.rint(_block_products(present * 1.0, most_lag))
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
    order = np.argsort(hours, kind="stable")
    places = most_lag + np.concatenate([[0], np.cumsum(np.minimum(np.diff(hours[order]), most_lag + 1))])
    grid = np.full((len(values), most_lag + ((places[-1] - most_lag) // BLOCK_HOURS + 1) * BLOCK_HOURS), np.nan)
    grid[:, places] = values[:, order]
    return grid


def _block_products(grid: Floats, most_lag: int) -> Floats:
    """The sums of products, by lag, block, variable and leading variable. Transforms give all lags at once."""
    length = BLOCK_HOURS + most_lag
    with_lead = sliding_window_view(grid, length, axis=1)[:, ::BLOCK_HOURS].swapaxes(0, 1)
    spectra = np.fft.rfft(with_lead[..., most_lag:], length).conj()[:, :, None] * np.fft.rfft(with_lead)[:, None]
    return np.moveaxis(np.fft.irfft(spectra, length)[..., most_lag::-1], -1, 0).copy()

"""Lagged correlations of hourly series that have gaps.

The coefficient is the mean product of standard scores over the pairs of hours that exist, as in Box and Jenkins. Its
margin comes from batch means: fortnights are long enough to be nearly independent, although hours are not.
"""

from typing import Any

import numpy as np
import pyarrow as pa
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from scipy.special import stdtrit

from peakhouse.fits import per_series
from peakhouse.fits.day_grid import Floats
from peakhouse.fits.draw_tables import split

BLOCK_HOURS = 336
FEWEST_BLOCKS = 4
FEWEST_PAIRS = 24
CONFIDENCE = 0.99

_COLUMNS = dict.fromkeys(("season", "variable", "leader"), pa.string()) | {
    "lag_hours": pa.int64(),
    "correlation": pa.float64(),
    "pairs": pa.int64(),
    "margin": pa.float64(),
}


@per_series(_COLUMNS)
def lagged_correlations(hours: pa.Table, most_lag: int) -> dict[str, Any]:
    """Every pair of variables at every lag, in each season. `hours` has a season, an hour, and then the variables."""
    found = [columns for season, rows in split(hours, "season").items() if (columns := _season(season, rows, most_lag))]
    return {
        name: pa.chunked_array([pa.array(columns[place], from_pandas=True).cast(type_) for columns in found], type_)
        for place, (name, type_) in enumerate(_COLUMNS.items())
    }


def _season(season: str, hours: pa.Table, most_lag: int) -> list[Any]:
    given = {name: hours[name].to_numpy(zero_copy_only=False) for name in hours.column_names[2:]}
    columns = {name: values for name, values in given.items() if np.isfinite(values).sum() >= FEWEST_PAIRS}
    names = np.array([name for name, values in columns.items() if np.nanmax(values) > np.nanmin(values)])
    if not len(names):
        return []
    values = np.array([columns[name] for name in names])
    correlation, pairs, margin = correlate(hours["hour"].to_numpy().astype(np.int32), values, most_lag)
    # Weather does not follow load.
    wanted = (pairs >= FEWEST_PAIRS) & ((names != "load")[None, :] | (names == "load")[:, None])
    lag, variable, leader = np.nonzero(wanted)
    keys = [np.full(len(lag), season), names[variable], names[leader], lag]
    return [*keys, correlation[wanted], pairs[wanted], margin[wanted]]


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

"""The distribution of an expected peak factor.

Source: Northwest Power and Conservation Council, Expected Peak Loads in the RPM, 2015.
"""

from functools import cache

import numpy as np
import pyarrow as pa

from peakhouse.fits.day_grid import Floats

_POINTS = pa.list_(pa.struct({"percentile": pa.int32(), "factor": pa.float64()}))


def resample(quarters: pa.Table, size: int, samples: int, percentiles: list[int], seed: int) -> pa.Table:
    """For each row's `factors`, the means of many samples drawn with replacement: their mean, spread and percentiles.

    Rows with as many factors share their samples, so the quarters of one sample come from the same weather years.
    """

    @cache
    def weights(count: int) -> Floats:
        return np.random.default_rng([seed, count]).multinomial(size, np.full(count, 1 / count), samples) / size

    listed, places = sorted(set(percentiles)), np.arange(samples) * 100 / (samples - 1)
    centres, spreads, points = [], [], []
    for factors in quarters["factors"].to_pylist():
        means = np.sort(weights(len(factors)) @ factors)
        centres.append(means.mean())
        spreads.append(means.std(ddof=1))
        points.append(list(zip(listed, np.interp(listed, places, means), strict=True)))
    return (
        quarters.append_column("expected_factor", pa.array(centres, pa.float64()))
        .append_column("expected_factor_spread", pa.array(spreads, pa.float64()))
        .append_column("factor_percentiles", pa.array(points, _POINTS))
    )

"""The weights with which cooling energy follows the heat of the last three days.

Ruderman and others, LBL-27114, 1989, assume 0.6, 0.3 and 0.1, and ask in section VII that they be estimated.
"""

import numpy as np
import pyarrow as pa
from scipy.optimize import nnls

_DAYS = ("degrees_f", "yesterday_f", "day_before_f")
_ALIKE_DAYS = 7
_RESULT = pa.schema(
    {
        "end_use": pa.string(),
        "days_before": pa.int8(),
        "weight": pa.float64(),
        "std_error": pa.float64(),
        "days": pa.int32(),
    }
)


def fit_day_weights(days: pa.Table) -> pa.Table:
    """For each end use, daily energy on three degree sums by non-negative least squares, with a level for each station.

    Days count by their meters. Errors are Newey and West's, carried to the weights by the delta method.
    """
    rows = []
    end_uses = np.array(days["end_use"].to_pylist())
    for end_use in sorted(set(end_uses)):
        own = days.filter(pa.array(end_uses == end_use))
        table = np.column_stack([own[name].to_numpy() for name in (*_DAYS, "kwh")])
        meters, stations = own["meters"].to_numpy(), np.array(own["station"].to_pylist())
        for station in set(stations):
            at = stations == station
            table[at] -= np.average(table[at], axis=0, weights=meters[at])
        table *= np.sqrt(meters)[:, None]
        heat, kwh = table[:, :-1], table[:, -1]
        slopes = nnls(heat, kwh)[0]
        if slopes.sum() <= 0:
            continue
        weights = slopes / slopes.sum()
        to_weights = (np.eye(len(_DAYS)) - weights[:, None]) / slopes.sum()
        pulls = to_weights @ np.linalg.pinv(heat) * (kwh - heat @ slopes)
        variances = (pulls**2).sum(axis=1)
        for lag in range(1, _ALIKE_DAYS):
            variances += 2 * (1 - lag / _ALIKE_DAYS) * (pulls[:, lag:] * pulls[:, :-lag]).sum(axis=1)
        errors = np.sqrt(np.maximum(variances, 0))
        rows += [(str(end_use), lag, weights[lag], errors[lag], len(kwh)) for lag in range(len(_DAYS))]
    return pa.Table.from_pylist([dict(zip(_RESULT.names, row, strict=True)) for row in rows], _RESULT)

"""Hong's vanilla regression, the benchmark of the Global Energy Forecasting Competitions.

Load is regressed on a trend, the month, weekday x hour, and a cubic in temperature x month and x hour.
"""

from typing import Any

import numpy as np
import pyarrow as pa
from scipy import sparse

from peakhouse.fits import HOURS_PER_YEAR, per_series
from peakhouse.fits.day_grid import months_of


@per_series({"hour_start_utc": pa.timestamp("us"), "predicted_mw": pa.float64()})
def predict(training: pa.Table, test: pa.Table) -> dict[str, Any]:
    """Fit some hours of load and temperature, and predict others from their temperature."""
    training = training.sort_by("hour_start_utc")
    temp_c = training["temp_c"].to_numpy()
    origin = (int(_hours(training).max()), float(temp_c.mean()))
    design = _design(training, *origin)
    gram = (design.T @ design).toarray()
    # The dummies overlap, so a trace of ridge picks one of the fits that predict alike.
    estimates = np.linalg.solve(gram + 1e-7 * np.eye(len(gram)), design.T @ training["load_mw"].to_numpy())
    return {"hour_start_utc": test["hour_start_utc"], "predicted_mw": _design(test, *origin) @ estimates}


def _hours(table: pa.Table) -> Any:
    return table["hour_start_local"].to_numpy().astype("datetime64[h]").astype(np.int64)


def _design(table: pa.Table, last_hour: int, mean_c: float) -> Any:
    hours, degrees = _hours(table), (table["temp_c"].to_numpy() - mean_c) / 10
    months, ones = months_of(hours // 24), np.ones(len(hours))
    blocks = [(0 * hours, 1, (hours - last_hour) / HOURS_PER_YEAR), (months, 12, ones), (hours % 168, 168, ones)]
    for power in (1, 2, 3):
        blocks += [(months, 12, degrees**power), (hours % 24, 24, degrees**power)]
    starts = np.cumsum([0, *(width for _, width, _ in blocks)])
    columns = np.column_stack([codes + start for (codes, _, _), start in zip(blocks, starts, strict=False)])
    values = np.column_stack([each for _, _, each in blocks])
    rows = np.arange(0, values.size + 1, len(blocks))
    return sparse.csr_array((values.ravel(), columns.ravel(), rows), shape=(len(hours), starts[-1]))

"""The step of release 0.2.0's risk.plan_levels, for projects that keep a copy of that model. Ours use `levels`."""

from typing import Any

import numpy as np
import pyarrow as pa

from peakhouse.fits import per_series
from peakhouse.fits.draw_tables import split
from peakhouse.fits.levels import Simulation, stretches_for


@per_series(
    {"scenario": pa.string(), "year": pa.int32(), "month": pa.int8(), "scale": pa.float64(), "offset_mw": pa.float64()}
)
def follow(months: pa.Table, means: pa.Table, targets: pa.Table) -> dict[str, Any]:
    """Each scenario's scale and offset by month, from its `mean_mw` by month and its `peak_mw` by period."""
    drawn, found = Simulation(months), []
    places = np.arange(drawn.count)
    for scenario, rows in split(means.sort_by([("year", "ascending"), ("month", "ascending")]), "scenario").items():
        own = drawn.places(rows)
        scales = np.interp(places, own, rows["mean_mw"].to_numpy() / drawn.mean_mw[own])
        peaks = [
            (start + min(row["month_numbers"]), start + max(row["month_numbers"]), row["peak_mw"])
            for row in targets.to_pylist()
            if row["scenario"] == scenario
            for start in [12 * (row["year"] - drawn.first_year) - 1]
        ]
        stretches = stretches_for(drawn, scales, peaks)
        when = (np.full(drawn.count, scenario), drawn.first_year + places // 12, (places % 12 + 1).astype(np.int8))
        found.append((*when, scales * stretches, scales * (1 - stretches) * drawn.mean_mw))
    return dict(zip(vars(follow)["series_columns"], map(np.concatenate, zip(*found, strict=True)), strict=True))

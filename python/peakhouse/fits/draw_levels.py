"""Set the draws on the trend to a plan's gross level.

Each month's draws are scaled until their median energy is the plan's. They are then stretched about their median
load, which keeps that energy, until the median peak of each period is its target.
"""

from typing import Any

import numpy as np
import pyarrow as pa
from scipy.optimize import brentq

from peakhouse.fits import per_series
from peakhouse.fits.day_grid import Floats
from peakhouse.fits.draw_tables import split

STRETCHES = (0.25, 3.0)
_NEARLY = 0.995


class _Months:
    """One series' draws on the trend. A month's place counts from the first January."""

    def __init__(self, months: pa.Table) -> None:
        self.first_year = min(months["year"].to_pylist())
        years, numbers = months["year"].to_numpy() - self.first_year, months["month_number"].to_numpy() - 1
        self.count = 12 * (years.max() + 1)
        self.peaks = np.zeros((years.max() + 1, numbers.max() + 1, len(months["peaks_mw"][0])))
        self.peaks[years, numbers] = months["peaks_mw"].to_pylist()
        self.mean_mw, own = np.zeros(self.count), numbers < 12
        self.mean_mw[(12 * years + numbers)[own]] = months["mean_mw"].to_numpy()[own]

    def of(self, target: dict[str, Any]) -> tuple[Any, Floats]:
        """The places whose levels a target's months take, and those months' peaks by draw."""
        year, numbers = target["year"] - self.first_year, np.array(target["month_numbers"]) - 1
        places = 12 * year + numbers
        return np.where(places < self.count, places, places - 12), self.peaks[year, numbers]


@per_series(
    {"scenario": pa.string(), "year": pa.int32(), "month": pa.int8(), "scale": pa.float64(), "offset_mw": pa.float64()}
)
def follow(months: pa.Table, means: pa.Table, targets: pa.Table) -> dict[str, Any]:
    """Each scenario's scale and offset by month, from its `mean_mw` by month and its `peak_mw` by period."""
    drawn, found = _Months(months), []
    peaks = split(targets.filter(targets["peak_mw"].is_valid()), "scenario")
    places = np.arange(drawn.count)
    for scenario, rows in split(means, "scenario").items():
        own = 12 * (rows["year"].to_numpy() - drawn.first_year) + rows["month"].to_numpy() - 1
        order = own.argsort()
        scales = np.interp(places, own[order], (rows["mean_mw"].to_numpy() / drawn.mean_mw[own])[order])
        stretches = _stretches(drawn, scales, peaks[scenario].to_pylist() if scenario in peaks else [])
        found.append((np.full(drawn.count, scenario), scales * stretches, scales * (1 - stretches) * drawn.mean_mw))
    scenarios, scale, offset_mw = map(np.concatenate, zip(*found, strict=True))
    years, numbers = np.divmod(np.tile(places, len(found)), 12)
    when = {"year": drawn.first_year + years, "month": (numbers + 1).astype(np.int8)}
    return {"scenario": scenarios, **when, "scale": scale, "offset_mw": offset_mw}


def _stretches(drawn: _Months, scales: Floats, targets: list[dict[str, Any]]) -> Floats:
    """Each target stretches alike the months that no shorter one has settled, unless those already reach it."""
    stretches, is_free = np.ones(drawn.count), np.ones(drawn.count, bool)
    for target in sorted(targets, key=lambda each: (len(each["month_numbers"]), each["year"], each["month_numbers"])):
        places, peaks = drawn.of(target)
        means = (scales * drawn.mean_mw)[places, None]
        rooms, free = scales[places, None] * peaks - means, is_free[places]
        settled = (means + stretches[places, None] * rooms)[~free].max(axis=0, initial=0)
        if free.any() and np.median(settled) < _NEARLY * target["peak_mw"]:
            stretches[places[free]] = _stretch(means[free], rooms[free], settled, target["peak_mw"])
        is_free[places] = False
    return stretches


def _stretch(means: Floats, rooms: Floats, settled: Floats, peak_mw: float) -> float:
    def excess(stretch: float) -> float:
        return float(np.median(np.maximum((means + stretch * rooms).max(axis=0), settled))) - peak_mw

    least, most = STRETCHES
    if excess(least) >= 0:
        return least
    return most if excess(most) <= 0 else float(brentq(excess, least, most, xtol=1e-9))

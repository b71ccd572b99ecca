"""Set a scenario's level, month by month, for the draws and for the normal year alike.

A month's place counts from the forecast's first January. In a draw, a year runs on past its twelfth month to finish a
season.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from peakhouse.fits import per_series
from peakhouse.fits.allocation import Floats, Totals, allocate, placed_targets, reported, yearly_path
from peakhouse.fits.draw_tables import split

STRETCHES = (0.25, 3.0)
"""The least and the most by which a month's draws are stretched about their mean."""
_NEARLY = 0.995

Places = NDArray[np.intp]


class Simulation:
    """One series' draws on the fitted trend, by year, month and draw."""

    def __init__(self, months: pa.Table) -> None:
        self.first_year = min(months["year"].to_pylist())
        years, numbers = months["year"].to_numpy() - self.first_year, months["month_number"].to_numpy() - 1
        self.count = 12 * (years.max() + 1)
        self.peaks, self.energies = np.zeros((2, years.max() + 1, numbers.max() + 1, len(months["peaks_mw"][0])))
        for grid, column in ((self.peaks, "peaks_mw"), (self.energies, "energies_mwh")):
            grid[years, numbers] = months[column].combine_chunks().flatten().to_numpy().reshape(len(years), -1)
        self.mean_mw, self.normal_mwh = np.zeros((2, self.count))
        self.mean_mw[(12 * years + numbers)[numbers < 12]] = months["mean_mw"].to_numpy()[numbers < 12]

    def places(self, table: pa.Table) -> Places:
        """The place of each row that has a `year` and a `month`."""
        places: Places = 12 * (table["year"].to_numpy() - self.first_year) + table["month"].to_numpy() - 1
        return places

    def period(self, first: int, last: int) -> tuple[Places, Floats]:
        """The places whose levels a period's months take, and those months' peaks by draw."""
        year = max(first, 0) // 12
        numbers = np.arange(max(first, 0) - 12 * year, min(last + 1 - 12 * year, self.peaks.shape[1]))
        places = 12 * year + numbers
        return np.where(places < self.count, places, places - 12), self.peaks[year, numbers]


@per_series(
    {"scenario": pa.string(), "year": pa.int32(), "month": pa.int8()}
    | dict.fromkeys(("scale", "offset_mw", "peak_mw"), pa.float64())
)
def set_months(
    simulation: pa.Table, normal: pa.Table, periods: pa.Table, shapes: pa.Table, cases: pa.Table
) -> dict[str, Any]:
    """Each scenario's scale, offset and normal-year peak in every month, for one series."""
    drawn, by_shape = (
        Simulation(simulation),
        split(shapes.sort_by([("year", "ascending"), ("month", "ascending")]), "shape"),
    )
    spans = (
        (min(each), max(each))
        for rows in split(periods, "period").values()
        for each in [rows["month_number"].to_pylist()]
    )
    seasons = [(first - 1, last - 1) for first, last in spans if 0 < last - first < 11]
    drawn.normal_mwh[drawn.places(normal)] = normal["energy_mwh"].to_numpy()
    names, found = [], []
    for case in cases.sort_by("scenario").to_pylist():
        with reported(case):
            found.append(_levels(drawn, seasons, by_shape[case["shape"]], case))
        names.append(case["scenario"])
    scale, offset_mw, peak_mw = np.concatenate(found, axis=1)
    years, numbers = np.divmod(np.tile(np.arange(drawn.count), len(names)), 12)
    return {
        "scenario": np.repeat(names, drawn.count),
        "year": drawn.first_year + years,
        "month": (numbers + 1).astype(np.int8),
        "scale": scale,
        "offset_mw": offset_mw,
        "peak_mw": pa.array(peak_mw, mask=np.isnan(peak_mw)),
    }


def _levels(drawn: Simulation, seasons: list[tuple[int, int]], shape: pa.Table, case: Mapping[str, Any]) -> Floats:
    targets, places = case["targets"] or [], drawn.places(shape)
    factors = np.exp(yearly_path(np.log(case["factors"]), np.arange(0, drawn.count + 1, 12), places + 0.5))
    hours = shape["hours"].to_numpy().astype(float)
    own = Totals(hours, factors * shape["energy_mwh"].to_numpy(), factors * shape["peak_mw"].to_numpy())
    energies, peaks = placed_targets(targets, places)
    energy = allocate(own, energies, peaks)[0].energy

    whole = shape["is_whole"].to_numpy() | (not shape["is_whole"].to_numpy().any())
    scales = np.interp(np.arange(drawn.count), places[whole], (energy / drawn.normal_mwh[places])[whole]).round(12)
    if any(each["quantity"] == "energy" and each["source"] != "growth" for each in targets):
        # An entered or a sales figure is the year's median energy.
        by_year = scales.reshape(-1, 12)
        medians = np.median((by_year[:, :, None] * drawn.energies[:, :12]).sum(axis=1), axis=1)
        scales *= ((by_year * drawn.normal_mwh.reshape(-1, 12)).sum(axis=1) / medians).repeat(12)

    stretches = stretches_for(drawn, scales, _median_targets(drawn, scales, case))
    scale, offset = scales * stretches, scales * (1 - stretches) * drawn.mean_mw
    peak = np.full(drawn.count, np.nan)
    if case["takes_medians"]:
        # A month is never left without room above its mean load.
        medians = np.maximum(_median_peaks(drawn, seasons, scale, offset)[places], 1.001 * energy / hours)
        peak[places] = allocate(Totals(hours, energy, medians), energies, peaks)[0].peak
    return np.array([scale, offset, peak])


def _median_targets(drawn: Simulation, scales: Floats, case: Mapping[str, Any]) -> list[tuple[int, int, float]]:
    """The peaks that must be the draws' medians. A design peak for other than normal weather is not one."""
    if case["growth_pct"] is not None:
        first = np.median((scales[:12, None] * drawn.peaks[0, :12]).max(axis=0))
        return [(at, at + 11, first * (1 + case["growth_pct"] / 100) ** (at / 12)) for at in range(12, drawn.count, 12)]
    return [
        (each["first"], each["last"], each["value"])
        for each in case["targets"] or []
        if each["quantity"] == "peak" and (each["source"] != "design peak" or case["is_design_median"])
    ]


def stretches_for(drawn: Simulation, scales: Floats, targets: Sequence[tuple[int, int, float]]) -> Floats:
    """Each target stretches alike the months that no shorter one has settled, unless those already reach it."""
    stretches, is_free = np.ones(drawn.count), np.ones(drawn.count, bool)
    for first, last, peak_mw in sorted(targets, key=lambda each: (each[1] - each[0], each[0])):
        places, peaks = drawn.period(first, last)
        means = (scales * drawn.mean_mw)[places, None]
        rooms, free = scales[places, None] * peaks - means, is_free[places]
        settled = (means + stretches[places, None] * rooms)[~free].max(axis=0, initial=0)
        if free.any() and np.median(settled) < _NEARLY * peak_mw:
            stretches[places[free]] = _stretch(means[free], rooms[free], settled, peak_mw)
        is_free[places] = False
    return stretches


def _stretch(means: Floats, rooms: Floats, settled: Floats, peak_mw: float) -> float:
    """The stretch at which the median of the draws' peaks is the target.

    That median rises with the stretch, and the middle draws have the target between them. So it lies between the
    stretches at which each of those two reaches it.
    """
    with np.errstate(divide="ignore"):
        reaching = np.where(rooms > 0, (peak_mw - means) / rooms, np.inf).min(axis=0)
    ranked = np.sort(np.where(settled >= peak_mw, 0, reaching)).clip(*STRETCHES)
    low, high = ranked[(len(ranked) - 1) // 2], ranked[len(ranked) // 2]
    for _ in range(3):
        tried = np.linspace(low, high, 17)
        medians = np.median(np.maximum((means + tried[:, None, None] * rooms).max(axis=1), settled), axis=1)
        above = min(max(int(medians.searchsorted(peak_mw)), 1), len(tried) - 1)
        low, high = tried[above - 1 : above + 1]
    return float(np.interp(peak_mw, medians, tried))


def _median_peaks(drawn: Simulation, seasons: list[tuple[int, int]], scale: Floats, offset: Floats) -> Floats:
    """Each month's 50/50 peak, with its season's in the month that is the likeliest to hold it.

    A season's 50/50 is above any one month's, since its highest hour may fall in any of them. The other months are
    raised by a share of that margin: the square of their chance against the likeliest month's.
    """
    own: Floats = scale * np.median(drawn.peaks[:, :12], axis=2).ravel() + offset
    raised, starts = own.copy(), np.arange(0, drawn.count, 12)
    for first, last in seasons:
        runs = [drawn.period(start + first, start + last) for start in starts]
        loads = np.array([scale[places, None] * peaks + offset[places, None] for places, peaks in runs])
        chances = np.bincount(loads.argmax(axis=1).ravel(), minlength=loads.shape[1])
        likeliest, medians = chances.argmax(), np.median(loads.max(axis=1), axis=1)
        margin = np.log(medians / np.median(loads[:, likeliest], axis=1)).mean()
        for number, chance in enumerate(chances, start=first):
            # A month past the twelfth is also the end of the season that the forecast's start cuts short.
            raised[number % 12 :: 12] *= np.exp(margin * (chance / chances.max()) ** 2)
            places = starts[starts + number < drawn.count] + number
            is_likeliest = number - first == likeliest
            raised[places] = np.minimum(np.inf if is_likeliest else raised[places], medians[: len(places)])
    return raised

"""A series' growth, from its changes on the year before. Rates and changes are in ln(load) a year.

docs/methods/growth.md gives the rule in words.
"""

from dataclasses import astuple, dataclass, replace
from typing import Any

import numpy as np
import pyarrow as pa

from peakhouse.fits import per_series
from peakhouse.fits.day_grid import Floats

NEAR_YEARS = 5
"""A change is set beside those of this many years. So a pace that lasts three years is growth, and not a step."""
STEP_LIMITS = (0.01, 0.1)
"""A change this near to the usual one is never set aside, and one this far from it always is."""
USUAL_SPREAD = 0.015
"""The spread of yearly changes that is expected where no months show it. It counts as one year of evidence."""
LEAST_YEARS = 0.5
"""With changes for less of a year than this, growth can't be told from the weather."""


@dataclass(frozen=True)
class Rule:
    """The settings that benchmarks/growth_settings.py chooses among."""

    memory_years: float = 3.0
    """The age at which a year's change counts half."""
    step_spreads: float = 4.0
    """How many robust standard deviations from the usual change make a step or a recession."""


@dataclass(frozen=True)
class Years:
    """One kind of evidence, year by year."""

    changes: Floats
    """The median over the year's periods, without steps."""
    steps: Floats
    """The mean of what was set aside."""
    shares: Floats
    """The share of the periods that have a change."""
    spreads: Floats
    """How far the year's change may be off, by the scatter of its months."""


@dataclass(frozen=True)
class Growth:
    """The estimate, and the weight of each year in it."""

    mean: float
    rate: float
    spread: float
    weights: Floats


def without_steps(changes: Floats, rule: Rule) -> Floats:
    """Changes by year and period, with each unusual one replaced by the median of its period's nearest years.

    Where those years are too few or even in number, no change at all is counted among them.
    """
    usual = np.full_like(changes, np.nan)
    for period, column in enumerate(changes.T):
        rows = np.flatnonzero(~np.isnan(column))
        if len(rows) >= NEAR_YEARS:
            starts = np.clip(np.arange(len(rows)) - NEAR_YEARS // 2, 0, len(rows) - NEAR_YEARS)
            usual[rows, period] = np.sort(column[rows[starts[:, None] + np.arange(NEAR_YEARS)]])[:, NEAR_YEARS // 2]
        else:
            usual[rows, period] = np.median(np.append(column[rows], np.zeros(max(len(rows) | 1, 3) - len(rows))))
    known = changes[~np.isnan(changes)]
    limit = np.clip(rule.step_spreads * 1.48 * np.median(np.abs(known - np.median(known))), *STEP_LIMITS)
    limits = np.where((~np.isnan(changes)).sum(axis=0) > 1, limit, STEP_LIMITS[1])
    return np.where(np.abs(changes - usual) > limits, usual, changes)


def by_year(changes: Floats, rule: Rule) -> Years:
    """Sum up changes by year and period. Every year has at least one."""
    steady = without_steps(changes, rule)
    medians, counts = np.nanmedian(steady, axis=1), (~np.isnan(changes)).sum(axis=1)
    # Months move in spells, so a year's twelve count as four.
    scatter = 1.48 * np.nanmedian(np.abs(steady - medians[:, None]), axis=1) / 2
    spreads = np.where(counts >= 6, scatter, USUAL_SPREAD)
    return Years(medians, np.nanmean(changes - steady, axis=1), counts / changes.shape[1], spreads)


def weigh(ages: Floats, years: Years, rule: Rule) -> Growth:
    """The weighted mean of the yearly changes, shrunk towards no growth by its own noise.

    One year's luck raises its change and lowers the next, so the noise of a mean of n changes falls as 1 / n.
    """
    if years.shares.sum() < LEAST_YEARS:
        return Growth(0.0, 0.0, 2 * USUAL_SPREAD, np.zeros(len(ages)))
    weights = years.shares * 0.5 ** ((ages - ages.min()) / rule.memory_years)
    weights /= weights.sum()
    count = 1 / np.sum(weights**2 / years.shares)
    mean = float(weights @ years.changes)
    variance = weights @ (years.changes - mean) ** 2 + weights @ years.spreads**2 / count
    rate = mean**3 / (mean**2 + variance / count**2 + 1e-18)
    return Growth(mean, float(rate), float(np.sqrt(variance)), weights)


_YEAR = pa.struct(
    {"year": pa.int32(), "evidence": pa.string()} | dict.fromkeys(("change", "step", "weight"), pa.float64())
)


@per_series(dict.fromkeys(("mean_rate", "rate", "spread"), pa.float64()) | {"years": pa.list_(_YEAR)})
def fit(changes: pa.Table) -> dict[str, Any]:
    """One series' growth. Each year takes the best kind of evidence that covers half of it, or else the best."""
    rows = [row for row in changes.to_pylist() if row["change"] is not None]
    offers = []
    for rank, evidence in {(row["evidence_rank"], row["evidence"]) for row in rows}:
        own = [row for row in rows if row["evidence"] == evidence]
        years, places = np.unique([row["year"] for row in own], return_inverse=True)
        periods, columns = np.unique([row["period"] for row in own], return_inverse=True)
        grid = np.full((len(years), 12 if periods[0].isdigit() else len(periods)), np.nan)
        grid[places, columns] = [row["change"] for row in own]
        summed = by_year(grid, Rule())
        dated_steps = np.bincount(places, [row["step"] for row in own]) / np.bincount(places)
        found = np.column_stack(astuple(replace(summed, steps=summed.steps + dated_steps)))
        offers += [
            (year, each[2] < 0.5, rank, evidence, each) for year, each in zip(years.tolist(), found, strict=True)
        ]
    best = dict(sorted({year: each for year, _, _, *each in sorted(offers, reverse=True)}.items()))
    chosen = Years(*np.reshape([figures for _, figures in best.values()], (-1, 4)).T)
    growth = weigh(-np.array(list(best), float), chosen, Rule())
    listed = [
        {"year": year, "evidence": evidence, "change": figures[0], "step": figures[1], "weight": weight}
        for (year, (evidence, figures)), weight in zip(best.items(), growth.weights, strict=True)
    ]
    return {"mean_rate": [growth.mean], "rate": [growth.rate], "spread": [growth.spread], "years": [listed]}

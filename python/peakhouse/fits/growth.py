"""A series' growth, from its changes on the year before. Rates and changes are in ln(load) a year.

Sources: the outlier filter is Hampel's, a running median with a robust threshold. docs/methods/growth.md has the rule.
"""

from dataclasses import dataclass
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
"""The spread of yearly changes that is expected before the data speak. It counts as one year of them."""


@dataclass(frozen=True)
class Rule:
    """The settings that benchmarks/growth_settings.py chooses among."""

    memory_years: float = 5.0
    """The age at which a year's change counts half."""
    step_spreads: float = 3.0
    """How many robust standard deviations from the usual change make a step or a recession."""
    caution: float = 0.5
    """The weight of the squared standard error against the squared mean, in shrinking the mean."""


@dataclass(frozen=True)
class Growth:
    """The estimate, with the share of it that each year supplies."""

    mean: float
    error: float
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


def weigh(ages: Floats, changes: Floats, shares: Floats, rule: Rule) -> Growth:
    """The weighted mean of yearly changes, shrunk by its own noise. `shares` says how much of each year is known."""
    if not len(changes):
        return Growth(0.0, USUAL_SPREAD, 0.0, USUAL_SPREAD, changes)
    weights = shares * 0.5 ** (ages / rule.memory_years)
    weights /= weights.sum()
    years = 1 / np.sum(weights**2 / shares)
    mean = float(weights @ changes)
    variance = (years * weights @ (changes - mean) ** 2 + USUAL_SPREAD**2) / max(years, 1)
    error = float(np.sqrt(variance / years))
    return Growth(mean, error, mean**3 / (mean**2 + rule.caution * error**2), float(np.sqrt(variance)), weights)

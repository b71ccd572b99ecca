"""The simulated utility's customer classes: their shares of the hourly load, and their daily use of gas."""

import numpy as np
import pandas as pd

from peakhouse.demo import load
from peakhouse.demo.utility import FIRST_YEAR, Utility

CLASSES = ("residential", "commercial", "industrial")
SHARES = {"Metro": (0.38, 0.47, 0.15), "Lakes": (0.60, 0.30, 0.10), "Mill": (0.15, 0.15, 0.70)}
"""Each class's share of a zone's load in mild weather."""
WEATHER_SHARES = (0.72, 0.28, 0.0)
ELECTRIC_LOSS_PCT = 6.0
GAS_LOSS_PCT = 1.0
GAS_CLASSES = {
    "residential": (300_000, 0.05, 0.013),
    "commercial": (25_000, 0.5, 0.06),
    "interruptible": (300, 25.0, 0.4),
    "transport": (40, 900.0, 2.0),
}
"""Each class's first count of customers, and the Dth that one uses in a day and for each degree under 60 F."""
GAS_CUSTOMER_GROWTH_PCT = 1.1


def class_load_mw(utility: Utility, zone: load.Zone) -> pd.DataFrame:
    """A zone's hourly load by class, on the wall clock. The classes sum to the zone."""
    total = utility.load_mw[zone.name]
    mild = total / load.weather_factor(zone, utility.temp_f[zone.name])
    by_class = np.outer(mild, SHARES[zone.name]) + np.outer(total - mild, WEATHER_SHARES)
    return pd.DataFrame(by_class, index=utility.hours.local, columns=CLASSES)


def gas_customers(days: pd.DatetimeIndex) -> pd.DataFrame:
    """Gas customers by class. The two small classes don't grow."""
    growth = (1 + GAS_CUSTOMER_GROWTH_PCT / 100) ** (days.year - FIRST_YEAR + days.day_of_year / 365.25).to_numpy()
    counts = {name: count * (growth if name in CLASSES else 1) for name, (count, _, _) in GAS_CLASSES.items()}
    return pd.DataFrame(counts, index=days)


def daily_gas_dth(utility: Utility) -> pd.DataFrame:
    """Gas delivered by day and class, in Metro's weather, without noise."""
    mean_f = pd.Series(utility.temp_f["Metro"], utility.hours.local).resample("D").mean()
    cold = np.maximum(60 - mean_f, 0)
    use = pd.DataFrame({name: base + slope * cold for name, (_, base, slope) in GAS_CLASSES.items()})
    return use * gas_customers(mean_f.index) / (1 - GAS_LOSS_PCT / 100)

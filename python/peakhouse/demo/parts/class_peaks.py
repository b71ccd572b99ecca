"""Simulated load research and programmes. Class energy comes from the sales forecast, and past peaks from the load."""

import numpy as np
import pandas as pd

from peakhouse.demo import classes, load
from peakhouse.demo.utility import HORIZON_YEAR, LAST_YEAR, Utility

RESEARCH_YEARS = range(LAST_YEAR - 1, LAST_YEAR + 1)
BAND = (14, 17)
SAMPLING_ERROR = 0.01

SETTINGS = f"""
# Peaks from the sales forecast and two years of load research.

[[load_factors]]
path = "data/class_peaks/simulated_research.csv"

[[direct_loads]]
path = "data/class_peaks/simulated_new_loads.csv"
kind = "new"

[[peak_reductions]]
path = "data/class_peaks/simulated_reductions.csv"

[class_peaks]
band = {list(BAND)}
factor_years = [{RESEARCH_YEARS[0]}, {RESEARCH_YEARS[-1]}]
driving_classes = ["residential", "commercial"]
apply_weather_check = true  # two peak days are a small sample of weather
"""


def simulate(utility: Utility, random: np.random.Generator) -> dict[str, pd.DataFrame]:
    """Each class's energy and band demand at the meter, as a sample would find them, and the planners' tables."""
    hourly = pd.concat(classes.class_load_mw(utility, zone).reset_index(drop=True) for zone in load.ZONES)
    hourly = hourly.groupby(level=0).sum().set_axis(utility.hours.local) * (1 - classes.ELECTRIC_LOSS_PCT / 100)
    research = []
    for year in RESEARCH_YEARS:
        hours = hourly[hourly.index.year == year]
        peak = hours[hours.index.month.isin(range(5, 11))].sum(axis=1).idxmax()
        band = hours[hours.index.date == peak.date()].between_time(*(f"{hour}:00" for hour in BAND)).mean()
        band *= random.normal(1, SAMPLING_ERROR, len(band))
        research.append(pd.DataFrame({"year": year, "energy_mwh": hours.sum().round(), "demand_mw": band.round(1)}))
    ahead = np.arange(HORIZON_YEAR - LAST_YEAR + 1)
    reductions = [
        ("Building codes", "commercial", "embedded", 10 + 1.0 * ahead),
        ("Air conditioner rebates", "residential", "existing", 25 + 3.0 * ahead),
        ("Smart thermostats", "residential", "new", 2.0 * ahead),
        ("Stand-by generators", "commercial", "standby", 12 + 0.5 * ahead),
        ("Interruptible contracts", "industrial", "interruptible", 30 + 0.0 * ahead),
    ]
    return {
        "research": pd.concat(research).reset_index(names="class"),
        "new_loads": pd.DataFrame({"name": "Data centre", "year": [2028, 2030], "demand_mw": [40, 90]}),
        "reductions": pd.concat(
            pd.DataFrame({"name": name, "class": class_, "kind": kind, "year": LAST_YEAR + ahead, "reduction_mw": mw})
            for name, class_, kind, mw in reductions
        ),
    }

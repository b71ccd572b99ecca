"""Simulated daily send-out to the firm gas classes. Electric design peaks need only the zones' hourly load."""

import numpy as np
import pandas as pd

from peakhouse.demo import classes
from peakhouse.demo.utility import Utility

FIRM_CLASSES = ["residential", "commercial"]
NOISE = 0.015

SETTINGS = """
# Design peaks: the electric peak hour of System and its zones, and the gas peak day.

[[send_out]]
path = "data/design_peaks/simulated_send_out.csv"
unit = "Dth"

[[climate.design]]  # the gas design day: 75 heating degrees
period = "annual"
tail = "cold"
measure = "day"
temp_f = -10
"""


def simulate(utility: Utility, random: np.random.Generator) -> dict[str, pd.DataFrame]:
    """The table that gas control would supply."""
    firm = classes.daily_gas_dth(utility)[FIRM_CLASSES].sum(axis=1)
    measured = (firm * np.exp(random.normal(0, NOISE, len(firm)))).round().astype(int)
    return {"send_out": measured.rename("send_out").rename_axis("gas_day").reset_index()}

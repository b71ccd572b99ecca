"""Simulated plans for new loads, and a bus depot's charging profile."""

import numpy as np
import pandas as pd

from peakhouse.demo.utility import Utility

DEPOT_MW = {"working": 8.0, "off": 3.0}

SETTINGS = """
# Layers on top of gross load: see mart.net_load and mart.peak_bridge. Those under [layer.NAME] would be in every
# scenario.

[scenario.sunny]
description = "Rooftop solar moves the summer peak later"

[scenario.sunny.layer.rooftops]
kind = "solar"
series = { Metro = 0.68, Lakes = 0.2, Mill = 0.12 }
capacity_mw = { 2026 = 100, 2045 = 2600 }
latitude = 41.3
longitude = -96.0

[scenario.electrified]
description = "Heat pumps move the year's peak to winter. Cars and buses run on batteries, and a data centre may come"

[scenario.electrified.layer.heat_pumps]
kind = "heat_pumps"
series = { Metro = 0.8, Lakes = 0.2 }
homes = { 2026 = 10_000, 2045 = 500_000 }

[scenario.electrified.layer.cars]
kind = "vehicles"
series = "Metro"
fleet = { 2026 = 15_000, 2045 = 300_000 }
managed_pct = { 2026 = 10, 2045 = 50 }

[scenario.electrified.layer.buses]
kind = "profile"
series = "Metro"
profile = "depot"
scale = { 2028 = 1, 2040 = 4 }

[scenario.electrified.layer.data_centre]
kind = "large_load"
series = "Metro"
size_mw = 150
start = 2029-04-01
ramp_months = 24
load_factor = 0.9
likelihood_pct = 60

[[layer_profiles]]
name = "depot"
path = "data/layers/simulated_depot.csv"
"""


def simulate(utility: Utility, random: np.random.Generator) -> dict[str, pd.DataFrame]:
    """The depot's MW by type of day and hour. It charges from the evening into the night."""
    hours = np.arange(24)
    overnight = np.maximum(np.cos(2 * np.pi * (hours - 23) / 24), 0.1)
    days = [pd.DataFrame({"day_type": kind, "hour": hours, "mw": mw * overnight}) for kind, mw in DEPOT_MW.items()]
    return {"depot": pd.concat(days).round({"mw": 2})}

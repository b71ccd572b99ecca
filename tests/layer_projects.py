"""The simulated southern utility with planted rooftop solar, and every kind of layer."""

import numpy as np

import simulated_weather
from projects import write_project

INSTALLED_MW = {2018: 0, 2019: 10, 2020: 20, 2021: 30}
ONE_STATION = simulated_weather.SETTINGS + 'keep = ["Near"]\n'
LAYERS = f"""
[forecast]
years = [2023, 2024]
fitted_growth = "by_method"

[response]
methods = ["weather"]

[[layer_profiles]]
name = "panels"
path = "panels.csv"
clock = "UTC"

[layer.roofs]
kind = "solar"
profile = "panels"
installed_mw = {{ {", ".join(f"{year} = {mw}" for year, mw in INSTALLED_MW.items())} }}
capacity_mw = {{ 2024 = 60 }}

[layer.cars]
kind = "vehicles"
fleet = {{ 2021 = 4000, 2024 = 28_000 }}
managed_pct = 25

[layer.programmes]
kind = "efficiency"
savings_mwh = {{ 2023 = 10_000, 2024 = 20_000 }}

[layer.thermostats]
kind = "demand_response"
capacity_mw = 5
event_hours = [16, 17, 18, 19]
rebound_pct = 30

[scenario.bare]
layer = {{ roofs = false, cars = false, programmes = false, thermostats = false }}

[scenario.plant]
parent = "bare"
layer."O'Brien; --" = {{ kind = "large_load", size_mw = 100, start = 2023-01-01, likelihood_pct = 30 }}

[scenario.high]
parent = "bare"
peak_mw.Town = {{ 2024 = 260 }}
energy_mwh.Town = {{ 2024 = 1_250_000 }}

[scenario.electric]
parent = "bare"
layer.homes = {{ kind = "heat_pumps", homes = 100_000 }}
"""


def write_layered(directory):
    """Returns the simulated hours, in which `mw` is what the meters saw and `gross` is the load behind the solar."""
    hours = simulated_weather.simulate()
    clouds = np.repeat(np.random.default_rng(3).uniform(0.3, 1, len(hours) // 24 + 1), 24)[: len(hours)]
    hours["output"] = (0.8 * clouds * np.maximum(np.cos(2 * np.pi * (hours.time.dt.hour - 1.5) / 24), 0)).round(4)
    hours["gross"] = hours.mw
    hours["mw"] = hours.gross - hours.output * hours.local.dt.year.map(INSTALLED_MW)
    files = simulated_weather.files(hours) | {"panels.csv": hours[["time", "output"]].to_csv(index=False)}
    write_project(directory, ONE_STATION + LAYERS, files, simulated_weather.ZONE)
    return hours

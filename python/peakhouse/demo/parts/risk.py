"""Simulated weather from before the load begins, which peak risk and design temperatures need."""

import numpy as np
import pandas as pd

from peakhouse.demo import load, weather
from peakhouse.demo.clock import Hours
from peakhouse.demo.utility import FIRST_YEAR, TIMEZONE, Utility

FIRST_WEATHER_YEAR = 2013

SETTINGS = """
# Peak risk. Weather needs no load beside it, so the record reaches further back.

[[weather]]
path = "data/risk/simulated_earlier_weather.csv"
station_column = "zone"
timestamp = "hour_start_utc"
stamped = "start"
clock = "UTC"
temperature = "temp_f"
total_solar = "solar_w_m2"
unit = "F"

[risk]
percentiles = [10, 20, 30, 40, 50, 60, 70, 80, 90]  # 5 and 95 would take 20 years of weather
"""


def simulate(utility: Utility, random: np.random.Generator) -> dict[str, pd.DataFrame]:
    """The hours that a weather service would supply."""
    hours = Hours.of_years(FIRST_WEATHER_YEAR, FIRST_YEAR - 1, TIMEZONE)
    temp_f, solar_w_m2 = weather.simulate_temperature(hours, random), weather.simulate_radiation(hours, random)
    times = pd.DataFrame({"hour_start_utc": hours.utc.to_numpy().astype("datetime64[m]").astype(str)})
    zones = [times.assign(zone=zone.name, temp_f=temp_f + zone.warmer_f, solar_w_m2=solar_w_m2) for zone in load.ZONES]
    return {"earlier_weather": pd.concat(zones).round(1)}

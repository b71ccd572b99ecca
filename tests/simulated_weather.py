"""A simulated utility in the southern hemisphere, with temperature alone and a known answer."""

import numpy as np
import pandas as pd

ZONE = "Australia/Sydney"
GROWTH = 0.03
SETTINGS = """
[[load]]
path = "load.csv"
timestamp = "time"
stamped = "start"
clock = "UTC"
series_column = "zone"
value = "mw"
unit = "MW"

[[weather]]
path = "weather.csv"
timestamp = "time"
stamped = "start"
clock = "UTC"
station_column = "station"
temperature = "temp"
unit = "C"
"""


def simulate(seed=1):
    """2018 to 2021 by the hour. Heating adds 2% of the trend a degree below 15 C, and cooling 3% a degree above 20."""
    local = pd.date_range("2018-01-01", "2022-01-01", freq="h", tz=ZONE, inclusive="left")
    random, count = np.random.default_rng(seed), len(local)
    years, hours = np.arange(count) / 8766, local.hour.to_numpy()
    spells = np.interp(np.arange(count), np.arange(0, count, 48), random.normal(0, 3.5, -(-count // 48)))
    temp = 17 + 7 * np.cos(2 * np.pi * (years - 0.05)) + 4 * np.cos(2 * np.pi * (hours - 15) / 24) + spells
    trend = 100 * (1 + GROWTH) ** years
    habits = 1 + 0.15 * np.cos(2 * np.pi * (hours - 16) / 24) + np.where(local.day_of_week >= 5, -0.1, 0.04)
    heating, cooling = trend * 0.02 * np.maximum(15 - temp, 0), trend * 0.03 * np.maximum(temp - 20, 0)
    load = (trend * habits + heating + cooling) * (1 + random.normal(0, 0.005, count))
    parts = {"temp": temp, "trend": trend, "heating": heating, "cooling": cooling, "mw": load.round(3)}
    return pd.DataFrame({"time": local.tz_convert(None), "local": local.tz_localize(None), **parts})


def files(hours, new_zone=False):
    """One zone, and two stations of which `Near` is its own. `new_zone` adds a zone with only 18 months."""
    loads = [hours.assign(zone="Town"), *([hours[hours.local >= "2020-07-01"].assign(zone="New")] if new_zone else [])]
    stations = [hours.assign(station="Near"), hours.assign(station="Far", temp=simulate(seed=2).temp)]
    return {
        "load.csv": pd.concat(loads)[["time", "zone", "mw"]].to_csv(index=False),
        "weather.csv": pd.concat(stations)[["time", "station", "temp"]].round({"temp": 2}).to_csv(index=False),
    }

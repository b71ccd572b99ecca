"""Simulated homes, each metered as a whole and by end use for the last year of history."""

import numpy as np
import pandas as pd

from peakhouse.demo.clock import Vector
from peakhouse.demo.utility import LAST_YEAR, Utility

HOMES = {"101": "Metro", "102": "Metro", "103": "Metro", "104": "Metro", "201": "Lakes", "202": "Lakes"}
WEIGHTS = {"Metro": 60_000, "Lakes": 45_000}
UNMETERED_KW = 0.25

SETTINGS = """
# Six homes, metered by end use. Each stands for many customers, and uses 0.25 kW that no end-use meter sees.

[[meters]]
path = "data/meters/simulated_homes.csv"
end_use_columns = { whole_house = "house", cooling = "ac", heating = "heat", water_heating = "water" }

[[meter_list]]
path = "data/meters/simulated_list.csv"
"""


def simulate(utility: Utility, random: np.random.Generator) -> dict[str, pd.DataFrame]:
    """Hourly kWh on the wall clock, a column for each end use, and the list of homes."""
    in_year = utility.hours.local.year == LAST_YEAR
    local = utility.hours.local[in_year]
    hour, stamps = local.hour.to_numpy(), local.to_numpy().astype("datetime64[m]").astype(str)
    homes = []
    for home, zone in HOMES.items():
        temp_f = utility.temp_f[zone][in_year]
        expected_kw = {
            "ac": 3.0 * _share_on((temp_f - 40) / 50, 0.95 - 0.08 * _bump(hour, 18, 4), 7),
            "heat": 1.6 * _share_on((80 - temp_f) / 80, 0.8 - 0.08 * _bump(hour, 7, 3), 3.5),
            "water": 0.1 + 0.5 * _bump(hour, 7, 1.5) + 0.35 * _bump(hour, 20, 2),
        }
        table = pd.DataFrame(
            {
                name: kw * random.uniform(0.7, 1.3) * random.gamma(16, 1 / 16, len(kw))
                for name, kw in expected_kw.items()
            }
        ).round(3)
        table["house"] = (table.sum(axis=1) + UNMETERED_KW).round(3)
        homes.append(pd.concat([pd.DataFrame({"meter": home, "timestamp": stamps}), table], axis=1))
    listed = pd.DataFrame({"meter": list(HOMES), "station": list(HOMES.values()), "class": "residential"})
    return {"homes": pd.concat(homes), "list": listed.assign(weight=listed["station"].map(WEIGHTS))}


def _bump(hour: Vector, at: float, width: float) -> Vector:
    return np.exp(-(((hour - at) / width) ** 2) / 2)


def _share_on(index: Vector, scale: Vector, shape: float) -> Vector:
    return 1 - np.exp(-((np.maximum(index, 0) / scale) ** shape))

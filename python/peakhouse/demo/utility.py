"""The simulated utility's hourly load and weather, which every part of the demo builds on."""

from dataclasses import dataclass

import numpy as np

from peakhouse.demo import load, weather
from peakhouse.demo.clock import Hours, Vector

FIRST_YEAR = 2018
LAST_YEAR = 2025
HORIZON_YEAR = 2045
TIMEZONE = "America/Chicago"


@dataclass(frozen=True)
class Utility:
    """The hours of history, with each zone's temperature and load, and the sunshine that they share."""

    hours: Hours
    temp_f: dict[str, Vector]
    load_mw: dict[str, Vector]
    solar_w_m2: Vector


def simulate_utility(seed: int) -> Utility:
    """The utility that a seed gives."""
    random = np.random.default_rng(seed)
    hours = Hours.of_years(FIRST_YEAR, LAST_YEAR, TIMEZONE)
    temperature = weather.simulate_temperature(hours, random)
    temp_f = {zone.name: temperature + zone.warmer_f for zone in load.ZONES}
    load_mw = {zone.name: load.simulate_load(zone, hours, temp_f[zone.name], random) for zone in load.ZONES}
    return Utility(hours, temp_f, load_mw, weather.simulate_radiation(hours, random))

"""Simulated load: level x habits x weather x noise, each part planted."""

from dataclasses import dataclass

import holidays
import numpy as np

from peakhouse.demo.clock import Hours, Vector

BASE_YEAR = 2017
RECESSION_YEARS = (2020.2, 2020.45, 2021.6)
"""When the recession starts, is deepest, and is over."""
HOLIDAY_FACTOR = 0.88
KEPT_HOLIDAYS = ("New Year", "Memorial", "Independence Day", "Labor", "Thanksgiving", "Christmas")
NOISE = 0.01


@dataclass(frozen=True)
class Zone:
    """A zone's planted structure."""

    name: str
    level_mw: float
    growth_pct: float
    recession_pct: float
    daily_swing: float
    weekend_factor: float
    cooling_pct_per_f: float
    heating_pct_per_f: float
    warmer_f: float = 0.0
    step: tuple[float, float] = (0.0, 1.0)
    """The year from which load is multiplied, and by what."""


ZONES = (
    Zone("Metro", 1000, 1.5, 7, 0.20, 0.90, cooling_pct_per_f=1.9, heating_pct_per_f=0.35, warmer_f=2),
    Zone("Lakes", 400, 0.8, 3, 0.16, 0.97, cooling_pct_per_f=1.0, heating_pct_per_f=0.8, warmer_f=-5),
    Zone("Mill", 250, 0.0, 15, 0.07, 0.85, cooling_pct_per_f=0.5, heating_pct_per_f=0.1, step=(2022.5, 1.25)),
)


def level(zone: Zone, hours: Hours) -> Vector:
    """Growth, recession and step."""
    years = hours.years
    growth = (1 + zone.growth_pct / 100) ** (years - BASE_YEAR)
    recession = 1 - np.interp(years, RECESSION_YEARS, (0, zone.recession_pct / 100, 0))
    return np.asarray(zone.level_mw * growth * recession * np.where(years >= zone.step[0], zone.step[1], 1))


def is_holiday(hours: Hours) -> Vector:
    """1 on the holidays that the simulated customers keep, and on days off in their place."""
    calendar = holidays.country_holidays("US", years=set(hours.local.year), language="en_US")
    days = [day for day, name in calendar.items() if name.startswith(KEPT_HOLIDAYS)]
    kept = np.isin(np.asarray(hours.local, dtype="datetime64[D]"), np.array(days, dtype="datetime64[D]"))
    return kept.astype(np.float64)


def habits(zone: Zone, hours: Hours) -> Vector:
    """The day, the week and holidays, all by the wall clock."""
    hour = np.asarray(hours.local.hour)
    daily = -np.cos(2 * np.pi * (hour - 3) / 24) - 0.4 * np.cos(4 * np.pi * (hour - 2) / 24)
    weekly = np.where(hours.local.day_of_week >= 5, zone.weekend_factor, 1)
    return np.asarray((1 + zone.daily_swing * daily) * weekly * HOLIDAY_FACTOR ** is_holiday(hours))


def weather_factor(zone: Zone, temp_f: Vector) -> Vector:
    """Cooling above 68 F and heating below 55 F."""
    cooling = zone.cooling_pct_per_f * np.maximum(temp_f - 68, 0)
    heating = zone.heating_pct_per_f * np.maximum(55 - temp_f, 0)
    return 1 + (cooling + heating) / 100


def simulate_load(zone: Zone, hours: Hours, temp_f: Vector, random: np.random.Generator) -> Vector:
    """A zone's load in MW."""
    noise = np.exp(random.normal(0, NOISE, len(temp_f)))
    return level(zone, hours) * habits(zone, hours) * weather_factor(zone, temp_f) * noise

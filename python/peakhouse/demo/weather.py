"""Simulated weather for a continental climate."""

import numpy as np

from peakhouse.demo.clock import Hours, Vector

MEAN_F = 52.0
YEARLY_SWING_F = 23.0
DAILY_SWING_F = 8.0
SPELL_SD_F = 6.5
SPELL_PERSISTENCE = 0.72
LATITUDE, LONGITUDE = 41.3, -96.0
SOLAR_CONSTANT_W_M2 = 1361
CLEAREST = 0.78


def normal_temperature(hours: Hours) -> Vector:
    """The planted climate: coldest in late January, and warmest in mid-afternoon."""
    yearly = -YEARLY_SWING_F * np.cos(2 * np.pi * (hours.years - 0.055))
    daily = DAILY_SWING_F * np.cos(2 * np.pi * (np.asarray(hours.standard.hour) - 15) / 24)
    return np.asarray(MEAN_F + yearly + daily)


def simulate_temperature(hours: Hours, random: np.random.Generator) -> Vector:
    """The climate with warm and cold spells that last some days."""
    spells = random.normal(0, SPELL_SD_F * np.sqrt(1 - SPELL_PERSISTENCE**2), len(hours.utc) // 24 + 2)
    for day in range(1, len(spells)):
        spells[day] += SPELL_PERSISTENCE * spells[day - 1]
    hourly_spells = np.interp(np.arange(len(hours.utc)) / 24, np.arange(len(spells)), spells)
    return np.asarray(normal_temperature(hours) + hourly_spells + random.normal(0, 0.5, len(hours.utc)))


def simulate_radiation(hours: Hours, random: np.random.Generator) -> Vector:
    """W/m2 on a level surface in the middle of each hour: the sun's height, under a sky that changes by the day."""
    declination = np.radians(-23.44) * np.cos(2 * np.pi * (hours.years + 10 / 365))
    from_noon = np.radians(15 * (np.asarray(hours.utc.hour) + 0.5 - 12) + LONGITUDE)
    latitude = np.radians(LATITUDE)
    height = np.sin(latitude) * np.sin(declination) + np.cos(latitude) * np.cos(declination) * np.cos(from_noon)
    clearness = CLEAREST * random.beta(3.5, 1.5, len(hours.utc) // 24 + 1)[np.arange(len(hours.utc)) // 24]
    return np.asarray(np.round(SOLAR_CONSTANT_W_M2 * clearness * np.maximum(height, 0)))

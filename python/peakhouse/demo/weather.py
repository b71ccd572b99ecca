"""Simulated weather for a continental climate."""

import numpy as np

from peakhouse.demo.clock import Hours, Vector

MEAN_F = 52.0
YEARLY_SWING_F = 23.0
DAILY_SWING_F = 8.0
SPELL_SD_F = 6.5
SPELL_PERSISTENCE = 0.72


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

"""Units, from a header's words if it has any, and otherwise from the size of the values."""

import re
from collections.abc import Iterable

import numpy as np

from peakhouse.errors import PeakhouseError
from peakhouse.readers.readings import Readings
from peakhouse.readers.words import key, says
from peakhouse.readers.zones import country_of

_MULTIPLES = r"(?i)thousand|million|\b(x ?)?1?['\u2019]?000s?\b|\b(x ?)?100? ?[kmg]w|10\^|万|tenths"
_WIND = {"km/h": "km ?h|kph|kmph|km hr", "mph": "mph|sped", "knots": "knots?|kts?|kn|sknt", "m/s": "m s|ms|mps"}


def load_unit(text: str) -> str | None:
    """The one unit of power or energy that a text names."""
    text = re.sub(r"(?i)(k)ilo ?watts?|(m)ega ?watts?|(g)iga ?watts?", lambda m: f" {m[0][0]}w", text)
    found = {
        {"k": "k", "m": "M", "g": "G", "": ""}[prefix.lower()] + "W" + "h" * bool(hours)
        for prefix, hours in re.findall(r"(?i)(?<![/$])([kmg]|(?<=[(\[_])|^)w([ -]?hours?|h)?(?:med)?(?![a-z/^]|_?m_?2)", text)
    }
    return found.pop() if len(found) == 1 and text.strip().lower() != "w" else None


def temperature_unit(text: str) -> str | None:
    """The unit of temperature that a text names."""
    for unit, pattern in (("F", "fahrenheit"), ("C", "celsius|centigrade"), ("K", "kelvin")):
        letter = unit.lower()
        if says(text, f"{pattern}|(deg|o)?{letter}") or re.fullmatch(f"(tmp|dwp|temp|drybulb){letter}", key(text)):
            return unit
    return None


def wind_unit(text: str) -> str | None:
    """The unit of speed that a text names."""
    return next((unit for unit, pattern in _WIND.items() if says(text, pattern)), None)


def settle_load_unit(readings: Readings, texts: Iterable[str]) -> None:
    """Take the first text that names a unit. With none, assume MW and say so, unless no system is that large."""
    for text in texts:
        if unit := load_unit(text):
            if (multiple := re.search(_MULTIPLES, text)) and "scale" not in readings.settings:
                raise PeakhouseError(
                    f"{readings.label}: '{multiple[0]}' beside the unit suggests a multiple of {unit}. "
                    f'Set unit = "{unit}", and `scale` to that multiple or to 1.'
                )
            readings.settings["unit"] = unit
            return
    usual = np.nanmedian(np.abs(readings.main)) * readings.settings.get("scale", 1)
    if usual > 500_000:
        raise PeakhouseError(
            f"{readings.label} does not state its unit, and values near {usual:,.0f} are too large for MW. "
            'Set `unit`, for example to "kW".'
        )
    readings.settings["unit"] = "MW"
    readings.doubts["unit"] = "no unit is stated, so the values are taken as MW. Set `unit` to confirm or correct that."


def settle_temperature_unit(readings: Readings, texts: Iterable[str], timezone: str) -> None:
    """Take the first text that names a unit, or else the only unit in which the values could be weather."""
    if unit := next(filter(None, map(temperature_unit, texts)), None):
        readings.settings["unit"] = unit
        return
    values = readings.main[np.abs(readings.main) < 900] * readings.settings.get("scale", 1)
    low, middle, high = np.quantile(values, [0.02, 0.5, 0.98]) if len(values) else (0, 0, 0)
    months = len(np.unique(readings.seconds // (30 * 86_400) % 12))
    if low > 200 and high < 335:
        unit = "K"
    elif 52 < high < 130:
        unit = "F"
    elif high <= 52 and months > 10:
        unit = "C"
    elif high <= 45 and middle < 33 and country_of(timezone) != "US":
        unit = "C"
        readings.doubts["unit"] = "no unit is stated, so temperatures are taken as C. Set `unit` to confirm or correct that."
    else:
        raise PeakhouseError(
            f"{readings.label} does not state its unit, and temperatures from {low:g} to {high:g} don't show it. "
            'Set `unit` to "C" or "F", and `scale` to 0.1 if they are tenths.'
        )
    readings.settings["unit"] = unit

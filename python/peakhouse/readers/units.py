"""Units, from a header's words if it has any, and otherwise from the size of the values."""

import re
from collections.abc import Iterable

import numpy as np

from peakhouse.errors import PeakhouseError
from peakhouse.readers.numbers import CELL_UNIT
from peakhouse.readers.readings import Readings
from peakhouse.readers.sheets import Sheet
from peakhouse.readers.words import key, says
from peakhouse.zones import country_of

_MULTIPLES = r"(?i)thousand|million|\b(x ?)?1?['\u2019]?000s?\b|\b(x ?)?100? ?[kmg]w|10\^|万|tenths"
_WIND = {"km/h": "km ?h|kph|kmph|km hr", "mph": "mph|sped", "knots": "knots?|kts?|kn|sknt", "m/s": "m s|ms|mps"}


def load_unit(text: str) -> str | None:
    """The one unit of power or energy that a text names."""
    text = re.sub(r"(?i)(k)ilo ?watts?|(m)ega ?watts?|(g)iga ?watts?", lambda m: f" {m[0][0]}w", text)
    text = re.sub(r"(?i)((?:load|power|demand|usage|value)[ _]|[ _](?=wh))(wh?)\b", r"(\2)", text)
    found = {
        {"k": "k", "m": "M", "g": "G", "": ""}[prefix.lower()] + "W" + "h" * bool(hours)
        for prefix, hours in re.findall(
            r"(?i)(?<![/$])([kmg]|(?<=[(\[])|^)w([ -]?hours?|h)?(?:med)?(?![a-z/^]|_?m_?2)", text
        )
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


def settle_units(readings: Readings, sheet: Sheet, columns: dict[str, list[int]], timezone: str) -> None:
    """Find the unit of each variable that has none set. Weather that can't be converted is left out, with a doubt."""
    main_columns = next(iter(columns.values()))
    first = main_columns[0]
    in_cells = [match[1] for cell in sheet.samples[first][:1] if (match := re.search(CELL_UNIT, cell))]
    in_column = [
        " ".join(set(sheet.samples[n]))
        for n, name in enumerate(sheet.names)
        if re.fullmatch("(value)?(units?|uom|unitofmeasure(ment)?|einheit)", key(name))
    ]
    texts = [*(sheet.heading(n) for n in main_columns), *(f"({unit})" for unit in in_cells + in_column)]
    if "unit" in readings.settings:
        pass
    elif "value" in columns:
        if len(in_column) == 1 and " " in in_column[0] and not load_unit(in_column[0]):
            raise PeakhouseError(f"{sheet.label} mixes the units {in_column[0]}. Give each a file of its own.")
        name = re.sub(r"[\W_]", " ", f"{sheet.name} {sheet.label.rpartition('/')[2]}")
        others = [name for n, name in enumerate(sheet.names) if says(name, "total|sum|date")]
        _settle_load_unit(readings, [*texts, *sheet.title.splitlines(), *others, name])
    else:
        titles = [line for line in sheet.title.splitlines() if re.search("(?i)°|deg|celsius|fahrenheit", line)]
        _settle_temperature_unit(readings, [*texts, *titles], timezone)
    _settle_others(readings, sheet, columns, first)


def _settle_others(readings: Readings, sheet: Sheet, columns: dict[str, list[int]], first: int) -> None:
    for variable, (column, *_) in columns.items():
        heading, problem = sheet.heading(column), ""
        if variable == "wind" and "wind_unit" not in readings.settings:
            readings.settings["wind_unit"] = wind_unit(heading)
            problem = "" if readings.settings["wind_unit"] else "has no unit, so it is not read. Set `wind_unit`."
        elif variable.endswith("solar") and says(heading, "[mk]?j|kwh?|langleys?|ly"):
            problem = "is not in W/m2, so it is not read."
        elif variable in ("dew_point", "wet_bulb") and temperature_unit(heading):
            own, main = temperature_unit(heading), temperature_unit(sheet.heading(first))
            problem = "is in another unit than the dry bulb, so it is not read." if main and own != main else ""
        elif variable == "humidity" and 0 < np.nanmax(readings.values[variable], initial=0) <= 1:
            readings.values[variable] = 100 * readings.values[variable]
        if problem:
            readings.doubts[variable] = f"the column {sheet.names[column]} {problem}"
            del readings.values[variable]


def _settle_load_unit(readings: Readings, texts: Iterable[str]) -> None:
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


def _settle_temperature_unit(readings: Readings, texts: Iterable[str], timezone: str) -> None:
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
        readings.doubts["unit"] = (
            "no unit is stated, so temperatures are taken as C. Set `unit` to confirm or correct that."
        )
    else:
        raise PeakhouseError(
            f"{readings.label} does not state its unit, and temperatures from {low:g} to {high:g} don't show it. "
            'Set `unit` to "C" or "F", and `scale` to 0.1 if they are tenths.'
        )
    readings.settings["unit"] = unit

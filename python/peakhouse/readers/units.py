"""Units, from a header's words if it has any, and otherwise from the size of the values."""

import html
import re
from itertools import product

import numpy as np

from peakhouse.errors import PeakhouseError
from peakhouse.readers.numbers import CELL_UNIT
from peakhouse.readers.readings import NoReadings, Readings
from peakhouse.readers.remedies import confirm, offer
from peakhouse.readers.sheets import Floats, Sheet
from peakhouse.readers.words import key, says, words
from peakhouse.zones import country_of

_MULTIPLES = r"(?i)thousand|million|\b(x ?)?1?['\u2019]?000s?\b|\b(x ?)?100? ?[kmg]w|10\^|万|tenths"
_SIZES = {"million": 10**6, "tenths": 0.1, "万": 10**4, r"100 ?[kmg]": 100, r"10 ?[kmg]": 10}
NOT_ELECTRIC = r"therms?|dth|[cm]+cf|m 3|cubic \w+|gallons?|(natural )?gas (usage|use|consumption)"
_UNIT_COLUMN = "(value|usage|consumption)?(units?|uom|unitofmeasure(ment)?|einheit|eenheid)"
_DEGREES = r"(?i)°|deg|grad|celsius|fahrenheit|tenths|\([cf]\)|0[.,]1 ?[cf]\b"
_TENTHS = r"(?i)(?<![\d.,])0[.,]1(?![\d.,])|tenths?|\b1/10\b|zehntel|deci ?(deg|c)|(?<![a-z])[x*] ?10\b"
_TEMPERATURES = ("temperature", "high", "low", "mean")
_GAS_UNITS = ("therm", "Dth", "MDth", "MMBtu", "GJ", "TJ", "Ccf", "Mcf", "MMcf", "m3")
_NINES = (99.9, 999, 999.9, 9999, 9999.9, 99999)
_WIND = {"km/h": "km ?h|kph|kmph|km hr", "mph": "mph|sped", "knots": "knots?|kts?|kn|sknt", "m/s": "m s|ms|mps"}


def load_unit(text: str) -> str | None:
    """The one unit of power or energy that a text names."""
    text = re.sub(r"(?i)(k)ilo ?watts?|(m)ega ?watts?|(g)iga ?watts?", lambda m: f" {m[0][0]}w", text)
    text = re.sub(r"(?i)(?<![a-z])([kmg])[ _](?=wh?(?![a-z]))", r"\1", text)
    text = re.sub(r"(?i)((?:load|power|demand|usage|value)[ _]|[ _](?=wh))(wh?)\b", r"(\2)", text)
    found = {
        {"k": "k", "m": "M", "g": "G", "": ""}[prefix.lower()] + "W" + "h" * bool(hours)
        for prefix, hours in re.findall(
            r"(?i)(?<![/$])([kmg]|(?<=[(\[])|^)w([ -]?hours?|h)?(?:med)?(?![a-z/^]|_?m_?2)", text
        )
    }
    return found.pop() if len(found) == 1 and text.strip().lower() != "w" else None


def amount_unit(text: str) -> str | None:
    """The unit of energy or gas that a heading names, if it is not a rate's. A thousand kWh is a MWh."""
    text = text.lower()
    if "/" in text or says(text, "per|tenths|hundreds?"):
        return None
    steps = 2 if says(text, "millions?") else int(says(text, "thousands?|000 ?s?|1000"))
    unit = load_unit(text)
    named = next((each for each in _GAS_UNITS if says(text, " ".join(words(each.lower())) + "s?")), unit)
    for ladder in (("kWh", "MWh", "GWh"), ("Dth", "MDth"), ("Mcf", "MMcf"), ("GJ", "TJ"), *zip(_GAS_UNITS)):
        if named in ladder:
            return next(iter(ladder[ladder.index(named) + steps :]), None)
    return None


def temperature_unit(text: str) -> str | None:
    """The unit of temperature that a text names."""
    text = re.sub(r"(?<=[ _])(of|Of|OF)(?=[ _]\w)", "", text)
    for unit, pattern in (("F", "fahrenheit"), ("C", "celsius|centigrade"), ("K", "kelvin")):
        letter = unit.lower()
        if says(text, f"{pattern}|(deg|o)?{letter}") or re.fullmatch(f"(tmp|dwp|temp|drybulb){letter}", key(text)):
            return unit
    return None


def wind_unit(text: str) -> str | None:
    """The unit of speed that a text names."""
    return next((unit for unit, pattern in _WIND.items() if says(text, pattern)), None)


def unit_columns(sheet: Sheet) -> list[int]:
    """The columns that give each row's unit."""
    return [n for n, name in enumerate(sheet.names) if re.fullmatch(_UNIT_COLUMN, key(name))]


def _texts(sheet: Sheet, columns: list[int]) -> list[str]:
    """All that could name the unit of some columns, best first."""
    in_cells = [match[1] for cell in sheet.samples[columns[0]][:1] if (match := re.search(CELL_UNIT, cell))]
    in_column = [" ".join(set(sheet.samples[n])) for n in unit_columns(sheet)]
    return [*map(sheet.heading, columns), *(f"({unit})" for unit in in_cells + in_column)]


def find_load_unit(readings: Readings, sheet: Sheet, columns: list[int], channels: list[str]) -> None:
    """Take the first text that names a unit, unless one is set."""
    if "unit" in readings.settings:
        return
    name = re.sub(r"[\W_]", " ", f"{sheet.name} {sheet.label.rpartition('/')[2]}")
    others = [each for each in sheet.names if says(each, "total|sum|date")]
    own = [*_texts(sheet, columns), *channels]
    if not any(map(load_unit, own)) and (gas := next((text for text in own if says(text, NOT_ELECTRIC)), None)):
        raise NoReadings(f"{sheet.label}: {gas} is not electric load. Leave it out, or set `unit` if it is.")
    for text in (*own, sheet.note(columns[0]), *sheet.title.splitlines(), *others, name):
        if unit := load_unit(text):
            if (multiple := re.search(_MULTIPLES, text)) and "scale" not in readings.settings:
                scale = next((size for words, size in _SIZES.items() if re.search(words, multiple[0].lower())), 1000)
                raise PeakhouseError(
                    f"{readings.label}: '{multiple[0]}' beside the unit suggests a multiple of {unit}. `scale` says. "
                    + offer({"unit": unit, "scale": scale}, {"unit": unit, "scale": 1})
                )
            readings.settings["unit"] = unit
            return


def assume_load_unit(readings: Readings) -> None:
    """With no unit stated, assume MW and say so, unless no system is that large."""
    hours = "h" * bool(readings.settings.get("cumulative"))
    if unit := readings.settings.get("unit"):
        readings.settings["unit"] = unit.removesuffix(hours) + hours
        return
    usual = np.nanmedian(np.abs(readings.main)) * readings.settings.get("scale", 1)
    if usual > 500_000:
        raise PeakhouseError(
            f"{readings.label} does not state its unit, and values near {usual:,.0f} are too large for MW. "
            f"`unit` says. {offer(*({'unit': unit} for unit in ('kW', 'kWh', 'W', 'Wh') if unit.endswith(hours)))}"
        )
    readings.settings["unit"] = "MW" + hours
    choices = confirm("unit", f"MW{hours}", f"kW{hours}", "kWh")
    readings.doubts = {"unit": f"no unit is stated, so the values are taken as MW{hours}. {choices}"} | readings.doubts


def settle_weather_units(readings: Readings, sheet: Sheet, columns: dict[str, list[int]], timezone: str) -> None:
    """Find each variable's unit, and see that it makes weather. What can't be converted is left out, with a doubt."""
    first, settings = next(iter(columns.values())), readings.settings
    # A note on the column itself leaves no say to those on others.
    notes = [line for line in (sheet.note(first[0]) or sheet.title).splitlines() if re.search(_DEGREES, line)]
    notes = notes or [line for line in sheet.title.splitlines() if says(line, "celsius|fahrenheit")][:1]
    texts = [*_texts(sheet, first), *map(html.unescape, notes)]
    values = np.concatenate([each for name, each in readings.values.items() if name in _TEMPERATURES])
    values = values[~np.isnan(values) & ~np.isin(np.abs(values), _NINES)]
    is_whole, is_set, is_scaled = not (values % 1).any(), "unit" in settings, "scale" in settings
    if is_whole and not is_scaled and any(re.search(_TENTHS, text) for text in texts):
        settings["scale"] = 0.1
    stated = settings.get("unit") or next(filter(None, map(temperature_unit, texts)), None)
    scaled = values * settings.get("scale", 1)
    unit = stated or _guess_temperature_unit(readings, scaled, timezone, is_whole=is_whole)
    impossible = _impossible(scaled, unit) if unit else len(values)
    # Whole numbers may be tenths. A few impossible values, or a stretch in another unit, are left to the cleaning.
    if not unit or (not is_scaled and impossible > max(11, len(values) * (0.1 if is_whole and not is_set else 0.5))):
        low, high = np.quantile(values, [0.02, 0.98]) if len(values) else (0, 0)
        problem = f"are impossible in {unit}" if unit else "don't show their unit, which is not stated"
        fitting = [
            {"unit": each} | ({"scale": scale} if scale != 1 or is_set else {})
            for scale, each in product((1, 0.1) if is_whole else (1,), "CFK")
            if _impossible(values * scale, each) <= 0.02 * len(values)
        ]
        remedy = f"`unit` and `scale` say what they are. {offer(*fitting)}" if fitting else ""
        raise PeakhouseError(
            f"{readings.label}: temperatures from {low:g} to {high:g} in column '{sheet.names[first[0]]}' {problem}. "
            + (remedy or f"Set `{next(iter(columns))}` to the right one of its columns: {sheet.listed()}.")
        )
    settings["unit"] = unit
    _settle_others(readings, sheet, columns, first[0])


def _settle_others(readings: Readings, sheet: Sheet, columns: dict[str, list[int]], first: int) -> None:
    for variable, (column, *_) in columns.items():
        heading, problem = f"{sheet.heading(column)} {sheet.note(column)}", ""
        if variable == "wind" and re.search(_TENTHS, heading) and not (readings.values[variable] % 1 > 0).any():
            readings.values[variable] = readings.values[variable] / 10
        if variable == "wind" and "wind_unit" not in readings.settings:
            readings.settings["wind_unit"] = wind_unit(heading)
            units = " or ".join(f'wind_unit = "{unit}"' for unit in _WIND)
            problem = "" if wind_unit(heading) else f"has no unit, so it is not read. Set `wind_unit`: {units}"
        elif variable.endswith("solar") and says(heading, "[mk]?j|kwh?|langleys?|ly"):
            problem = "is not in W/m2, so it is not read."
        elif variable in ("dew_point", "wet_bulb") and temperature_unit(sheet.heading(column)):
            own, main = temperature_unit(sheet.heading(column)), temperature_unit(sheet.heading(first))
            problem = "is in another unit than the dry bulb, so it is not read." if main and own != main else ""
        elif variable == "humidity" and 0 < np.nanmax(readings.values[variable], initial=0) <= 1:
            readings.values[variable] = 100 * readings.values[variable]
        if problem:
            readings.doubts[variable] = f"the column {sheet.names[column]} {problem}"
            del readings.values[variable]


def _impossible(values: Floats, unit: str) -> int:
    """How many temperatures lie beyond any on record."""
    least, most = {"C": (-90, 57), "F": (-130, 135), "K": (183, 330)}[unit]
    return int(((values < least) | (values > most)).sum())


def _guess_temperature_unit(readings: Readings, values: Floats, timezone: str, *, is_whole: bool) -> str | None:
    """The only unit in which the values could be weather. Tenths leap from one reading to the next as degrees can't."""
    values = values[np.abs(values) < 900]
    low, middle, high = np.quantile(values, [0.02, 0.5, 0.98]) if len(values) else (0, 0, 0)
    months = len(np.unique(readings.seconds // (30 * 86_400) % 12))
    own = (readings.codes == readings.codes[0]) & (np.abs(readings.main) < 900)
    gaps, steps = np.diff(readings.starts[own]), np.abs(np.diff(readings.main[own])) * readings.settings.get("scale", 1)
    leaps = [steps[np.abs(gaps) == gap].clip(max=5 * most) / most for gap, most in ((3600, 4.5), (86_400, 13))]
    if is_whole and any(len(each) >= 48 and each.mean() > 1 for each in leaps):
        return None
    if low > 200 and high < 335 and (high - low > 1 or len(values) < 24):
        return "K"
    if 52 < high < 130 and low > -65:
        return "F"
    if high <= 52 and months > 10:
        return "C"
    if high <= 45 and middle < 33 and country_of(timezone) != "US":
        readings.doubts["unit"] = f"no unit is stated, so temperatures are taken as C. {confirm('unit', 'C', 'F')}"
        return "C"
    return None

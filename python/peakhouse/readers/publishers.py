"""What some publishers keep in title rows, or pack into cells, brought out where the general layouts find it."""

import re
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
from pyarrow import compute

from peakhouse.errors import PeakhouseError
from peakhouse.readers.numbers import decimal_mark, parse_numbers
from peakhouse.readers.sheets import Sheet, flags
from peakhouse.readers.words import key
from peakhouse.zones import offset_clock

Prepared = tuple[Sheet, dict[str, Any]]

# Quality codes 2, 3, 6 and 7 mark a value as suspect or wrong.
_ISD_FIELDS = {
    "TMP": ("TMP", r"^([-+]?\d{1,4}),[^2367]$"),
    "DEW": ("DEW", r"^([-+]?\d{1,4}),[^2367]$"),
    "WND": ("wind speed", r"^\d+,.,.,(\d{4}),[^2367]$"),
}
_LCD_FIELDS = ("DryBulbTemperature", "DewPointTemperature", "WetBulbTemperature", "RelativeHumidity", "WindSpeed")


def without(cells: pa.ChunkedArray, missing: str) -> pa.ChunkedArray:
    """Cells, blank where they fit the pattern that a format gives for a missing value."""
    return compute.if_else(compute.match_substring_regex(cells, rf"^\s*({missing})\s*$"), "", cells)


def hours_clock(label: str, hours: str) -> str:
    """The clock for an offset in hours that a file gives."""
    if not re.fullmatch(r"[-+]?(1[0-4]|\d)([.,]\d*)?", hours):
        raise PeakhouseError(f"{label}: '{hours}' above the table is not an offset from UTC in hours. Correct it.")
    return offset_clock(round(60 * float(hours.replace(",", "."))))


def eia_api(sheet: Sheet) -> Prepared:
    """Rows of type D are demand; the others are forecasts, generation and interchange."""
    return sheet.where(flags(compute.is_in(sheet.columns[sheet.position("type") or 0], pa.array(["D", "d"])))), {}


def isd(sheet: Sheet) -> Prepared:
    """Tenths, each with a quality code in its cell."""
    for name, (new_name, pattern) in _ISD_FIELDS.items():
        if (at := sheet.position(name)) is not None:
            cells = without(compute.utf8_trim_whitespace(sheet.columns[at]), r"(.*,)?\+?9999,.|.*,[2367]")
            sheet = sheet.with_column(new_name, compute.replace_substring_regex(cells, pattern, r"\1e-1"))
    return sheet, {}


def lcd(sheet: Sheet) -> Prepared:
    """Values may carry a flag. The old layout has whole degrees F, and the new one tenths of C."""
    for name in _LCD_FIELDS:
        if (at := sheet.position("Hourly" + name)) is not None:
            sheet = sheet.with_column(
                "Hourly" + name, compute.replace_substring_regex(sheet.columns[at], r"(\d)[sV*]$", r"\1")
            )
    temperatures = sheet.samples[sheet.position("Hourly" + _LCD_FIELDS[0]) or 0]
    is_metric = any(re.search(r"[.,][1-9]", cell) for cell in temperatures)
    kept = [
        n
        for n, name in enumerate(sheet.names)
        if key(name) in ("station", "date", *(key("Hourly" + f) for f in _LCD_FIELDS))
    ]
    sheet = replace(sheet, names=[sheet.names[n] for n in kept], columns=[sheet.columns[n] for n in kept], units=[])
    return sheet, {"unit": "C", "wind_unit": "m/s"} if is_metric else {"unit": "F", "wind_unit": "mph"}


def ghcn(sheet: Sheet) -> Prepared:
    """Whole degrees F, degrees C with a decimal, or whole tenths of C, by how the file was ordered."""
    values = {}
    for name in ("TMAX", "TMIN", "TAVG"):
        if (at := sheet.position(name)) is not None:
            sheet = sheet.with_column(name, without(sheet.columns[at], r"-?9999(\.0)?"))
            values[name] = parse_numbers(sheet.columns[at], decimal_mark(sheet, [at]))[0]
    known = np.concatenate([each[np.isfinite(each)] for each in values.values()])
    ranges = values.get("TMAX", np.full(len(sheet.rows), np.nan)) - values.get("TMIN", np.nan)
    ranges = ranges[np.isfinite(ranges)]
    if not len(known) or (known % 1).any():
        return sheet, {"unit": "C"} if len(known) and np.quantile(known, 0.98) < 52 else {}
    if np.quantile(np.abs(known), 0.98) > 130 or (len(ranges) and np.median(ranges) > 45):
        return sheet, {"unit": "C", "scale": 0.1}
    return sheet, {"unit": "F"} if len(ranges) else {}


def open_meteo(sheet: Sheet) -> Prepared:
    """One offset holds for the whole file, whatever zone it names."""
    told = _metadata(sheet)
    if not re.fullmatch(r"-?\d{1,5}(\.0)?", told.get("utcoffsetseconds", "")):
        return sheet, {}
    clock = offset_clock(int(float(told["utcoffsetseconds"])) // 60)
    place = f"{told.get('latitude', '')[:6]} {told.get('longitude', '')[:7]}"
    return sheet, {"clock": clock} | ({} if sheet.position("location_id") is not None else {"station": place})


def nsrdb(sheet: Sheet) -> Prepared:
    """Two rows of metadata give the offset of the times."""
    told = _metadata(sheet)
    if "timezone" not in told:
        return sheet, {}
    return sheet, {"clock": hours_clock(sheet.label, told["timezone"]), "station": told.get("locationid")}


def tmy3(sheet: Sheet) -> Prepared:
    """One row gives the station and its offset."""
    for at, name in enumerate(sheet.names):
        if re.match("drybulbc|dewpointc|rhum$|wspdms|[gd][hn]iwm2", key(name)):
            sheet = sheet.with_column(name, without(sheet.columns[at], r"-9900(\.0*)?"))
    row = next((row for row in sheet.titles if sum(map(bool, row)) >= 6), None)
    return sheet, {"clock": hours_clock(sheet.label, row[3]), "station": row[1]} if row else {"clock": "standard"}


def _metadata(sheet: Sheet) -> dict[str, str]:
    """Names in one title row, and values in the next."""
    rows = [row for row in sheet.titles if sum(map(bool, row)) > 3]
    return dict(zip(map(key, rows[0]), rows[1], strict=False)) if len(rows) > 1 else {}

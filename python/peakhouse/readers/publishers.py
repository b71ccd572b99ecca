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

_SUSPECT = "[2367]"
"""The quality codes of ISD that mark a value as suspect or wrong."""
_ISD_FIELDS = {
    "TMP": ("TMP", r"^([-+]?\d{1,4}),.$"),
    "DEW": ("DEW", r"^([-+]?\d{1,4}),.$"),
    "WND": ("wind speed", r"^\d+,.,.,(\d{4}),.$"),
}
_GHCNH_FIELDS = ("temperature", "dew_point_temperature", "wet_bulb_temperature", "relative_humidity", "wind_speed")
_GHCN_FIELDS = ("TMAX", "TMIN", "TAVG")
_DWD_NAMES = {
    **dict.fromkeys(("tttu", "tt10"), "temperature"),
    **dict.fromkeys(("rftu", "rf10"), "humidity"),
    **{"td10": "dew point", "txk": "high", "tnk": "low", "tmk": "average"},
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


def entsoe(sheet: Sheet) -> Prepared:
    """The area is at the end of the header, or in a column."""
    header = next(name for name in sheet.names if key(name).startswith("actualtotalload"))
    listed = set(sheet.samples[at]) if (at := sheet.position("area")) is not None else set()
    return sheet, {"series": "actual", "area": listed.pop() if len(listed) == 1 else header.partition(" - ")[2]}


def isd(sheet: Sheet) -> Prepared:
    """Tenths, each with a quality code in its cell."""
    for name, (new_name, pattern) in _ISD_FIELDS.items():
        if (at := sheet.position(name)) is not None:
            cells = without(compute.utf8_trim_whitespace(sheet.columns[at]), r"(.*,)?\+?9999,.")
            cells = _flagged(compute.replace_substring_regex(cells, pattern, r"\1e-1"), cells, f",{_SUSPECT}$")
            sheet = sheet.with_column(new_name, cells)
    return sheet, {}


def ghcnh(sheet: Sheet) -> Prepared:
    """Each variable has a column of quality codes: ISD's, or a letter for the check that it failed."""
    for name in _GHCNH_FIELDS:
        at, quality = sheet.position(name), sheet.position(f"{name}_Quality_Code")
        if at is not None and quality is not None:
            cells = without(sheet.columns[at], r"-?9999(\.\d)?")
            sheet = sheet.with_column(name, _flagged(cells, sheet.columns[quality], f"{_SUSPECT}|[a-zLFDWKTSVNEH]"))
    times = ("date", "year", "month", "day", "hour", "minute")
    return _only(sheet, "station", "station id", *times, *_GHCNH_FIELDS), {}


def dwd(sheet: Sheet) -> Prepared:
    """Codes stand for the variables, and -999 for a missing value."""
    names = [_DWD_NAMES.get(key(name), name) for name in sheet.names]
    sheet = replace(sheet, names=names, columns=[without(cells, r"-999(\.0*)?") for cells in sheet.columns])
    return _only(sheet, "STATIONS_ID", "MESS_DATUM", *_DWD_NAMES.values()), {}


def lcd(sheet: Sheet) -> Prepared:
    """Of the flags on values, s means suspect. The old layout has whole degrees F, and the new one tenths of C."""
    for name in _LCD_FIELDS:
        if (at := sheet.position("Hourly" + name)) is not None:
            sheet = sheet.with_column(
                "Hourly" + name, compute.replace_substring_regex(sheet.columns[at], r"(\d)[V*](s?)$", r"\1\2")
            )
    temperatures = sheet.samples[sheet.position("Hourly" + _LCD_FIELDS[0]) or 0]
    is_metric = any(re.search(r"[.,][1-9]", cell) for cell in temperatures)
    sheet = _only(sheet, "station", "date", *("Hourly" + name for name in _LCD_FIELDS))
    return sheet, {"unit": "C", "wind_unit": "m/s"} if is_metric else {"unit": "F", "wind_unit": "mph"}


def ghcn(sheet: Sheet) -> Prepared:
    """Whole degrees F, degrees C with a decimal, or whole tenths of C, by how the file was ordered.

    A value's attributes are its measurement flag, and then the quality check that it failed, if any.
    """
    values = {}
    for name in _GHCN_FIELDS:
        if (at := sheet.position(name)) is not None:
            sheet = sheet.with_column(name, without(sheet.columns[at], r"-?9999(\.0)?"))
            values[name] = parse_numbers(sheet.columns[at], decimal_mark(sheet, [at]))[0]
            if (notes := sheet.position(f"{name}_ATTRIBUTES")) is not None:
                sheet = sheet.with_column(name, _flagged(sheet.columns[at], sheet.columns[notes], "^[^,]*, ?[A-Z]"))
    known = np.concatenate([each[np.isfinite(each)] for each in values.values()])
    ranges = values.get("TMAX", np.full(len(sheet.rows), np.nan)) - values.get("TMIN", np.nan)
    ranges = ranges[np.isfinite(ranges)]
    if not len(known) or (known % 1).any():
        return sheet, {"unit": "C"} if len(known) and np.quantile(known, 0.97, method="lower") < 52 else {}
    if np.quantile(np.abs(known), 0.97, method="lower") > 130 or (len(ranges) and np.median(ranges) > 45):
        return sheet, {"unit": "C", "scale": 0.1}
    return sheet, {"unit": "F"} if len(ranges) else {}


def ghcn_elements(sheet: Sheet) -> Prepared:
    """A row for each element of each day, in tenths of C."""
    sheet = sheet.where(flags(compute.is_in(sheet.columns[sheet.position("element") or 0], pa.array(_GHCN_FIELDS))))
    elements, values, failed = (
        sheet.columns[sheet.position(name) or 0] for name in ("element", "data value", "q flag")
    )
    values = _flagged(without(values, "-9999"), failed, "[A-Z]")
    for name in compute.unique(elements).to_pylist():
        sheet = sheet.with_column(name, compute.if_else(compute.equal(elements, name), values, ""))
    return _only(sheet, "id", "date", *_GHCN_FIELDS), {}


def open_meteo(sheet: Sheet) -> Prepared:
    """One offset holds for the whole file, whatever zone it names."""
    told = _metadata(sheet)
    if not re.fullmatch(r"-?\d{1,5}(\.0)?", told.get("utcoffsetseconds", "")):
        return sheet, {}
    clock = offset_clock(int(float(told["utcoffsetseconds"])) // 60)
    place = f"{told.get('latitude', '')[:6]} {told.get('longitude', '')[:7]}"
    has_several = sheet.position("location_id") is not None
    return sheet, {"clock": clock} | ({} if has_several else {"station": place, "longitude": told.get("longitude")})


def nsrdb(sheet: Sheet) -> Prepared:
    """Two rows of metadata give the offset of the times."""
    told = _metadata(sheet)
    if "timezone" not in told:
        return sheet, {}
    clock = hours_clock(sheet.label, told["timezone"])
    return sheet, {"clock": clock, "station": told.get("locationid"), "longitude": told.get("longitude")}


def tmy3(sheet: Sheet) -> Prepared:
    """One row gives the station and its offset."""
    for at, name in enumerate(sheet.names):
        if re.match("drybulbc|dewpointc|rhum$|wspdms|[gd][hn]iwm2", key(name)):
            sheet = sheet.with_column(name, without(sheet.columns[at], r"-9900(\.0*)?"))
    row = next((row for row in sheet.titles if sum(map(bool, row)) >= 6), None)
    if not row:
        return sheet, {"clock": "standard"}
    return sheet, {"clock": hours_clock(sheet.label, row[3]), "station": row[1], "longitude": row[5]}


def _flagged(cells: pa.ChunkedArray, codes: pa.ChunkedArray, suspect: str) -> pa.ChunkedArray:
    """Cells, with an s after each value whose code fits the pattern."""
    is_suspect = compute.and_(
        compute.match_substring_regex(codes, suspect), compute.match_substring_regex(cells, r"\d")
    )
    return compute.if_else(is_suspect, compute.binary_join_element_wise(cells, "s", ""), cells)


def _only(sheet: Sheet, *names: str) -> Sheet:
    """Just those of some columns that a table has."""
    kept = [n for n, name in enumerate(sheet.names) if key(name) in map(key, names)]
    return replace(sheet, names=[sheet.names[n] for n in kept], columns=[sheet.columns[n] for n in kept], units=[])


def _metadata(sheet: Sheet) -> dict[str, str]:
    """Names in one title row, and values in the next."""
    rows = [row for row in sheet.titles if sum(map(bool, row)) > 3]
    return dict(zip(map(key, rows[0]), rows[1], strict=False)) if len(rows) > 1 else {}

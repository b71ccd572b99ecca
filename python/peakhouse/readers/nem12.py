"""AEMO's meter data format: a 200 record names a channel, each 300 record holds its day, and 400s qualify that."""

import csv
import re

import numpy as np
import pyarrow as pa

from peakhouse.errors import PeakhouseError
from peakhouse.readers.sheets import Floats, Sheet

_KWH = {"wh": 0.001, "kwh": 1, "mwh": 1000}
_HALF_HOURS = 48
_RECORDS = ("", "100", "300", "400", "500", "900")


def is_nem12(lines: list[str]) -> bool:
    """Whether a file's first lines have a channel and a day. Retailers often leave out the 100 record."""
    return all(any(re.match(record, line) for line in lines) for record in (r'"?200\W', r'"?300\W+\d{8}\W'))


def nem12_sheet(label: str, lines: list[str]) -> Sheet:
    """A row of half hours in kWh for each day of the channels E, taken from the grid, and B, sent to it."""
    days: dict[tuple[str, str, str], tuple[int, Floats]] = {}
    channel: list[str] = []
    day = np.empty(0)
    separator = next((found[1] for line in lines if (found := re.match(r'"?200"?([,;\t])', line))), ",")
    for number, record in enumerate(csv.reader(lines, delimiter=separator), start=1):
        kind, *fields = [cell.strip() for cell in record] or [""]
        try:
            if kind == "200":
                channel = fields
            elif channel and kind not in _RECORDS:
                raise PeakhouseError(f"{label}, row {number}: '{kind[:20]}' is no kind of NEM12 record. Mend the row.")
            elif kind not in ("300", "400") or channel[3][:1].upper() not in ("E", "B"):
                continue
            elif kind == "300":
                day = _day(fields, int(channel[7])) * _KWH[channel[6].lower()]
                days[channel[0], channel[3].upper(), fields[0]] = number, day
            elif fields[2].startswith("N"):
                day[int(fields[0]) - 1 : int(fields[1])] = np.nan
        except (IndexError, KeyError, ValueError):
            raise PeakhouseError(
                f"{label}, row {number}: this {kind} record does not fit the 200 record above it, which must give "
                "Wh, kWh or MWh and the minutes of each of the day's values. Fetch the file again."
            ) from None
    if not any(name.startswith("E") for _, name, _ in days):
        raise PeakhouseError(f"{label} has no channel E, of energy taken from the grid. Ask for a file that has one.")
    halves = np.array([day.reshape(_HALF_HOURS, -1).sum(axis=1) for _, day in days.values()]).round(9)
    columns = dict(zip(("nmi", "channel", "date"), zip(*days, strict=True), strict=True))
    for half in range(_HALF_HOURS):
        columns[f"p{half + 1}"] = pa.array(halves[:, half]).cast(pa.string())
    return Sheet.of(label, columns, [number for number, _ in days.values()])


def _day(fields: list[str], minutes: int) -> Floats:
    """The values that stand between the date and the quality, in which N means that there are none."""
    if minutes <= 0 or 30 % minutes or not fields[1 + 1440 // minutes][:1].isalpha():
        raise ValueError
    *values, quality = fields[1 : 2 + 1440 // minutes]
    return np.array([value if value and quality[0] != "N" else "nan" for value in values], float)

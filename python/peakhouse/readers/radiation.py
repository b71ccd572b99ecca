"""Which span of time a file's radiation is for, and where its sun stands."""

from contextlib import suppress
from statistics import median

import numpy as np

from peakhouse.readers.formats import Format
from peakhouse.readers.readings import Readings
from peakhouse.readers.sheets import Sheet
from peakhouse.readers.words import says
from peakhouse.zones import longitude_of

VARIABLES = ("total_solar", "direct_solar")
_SHARE_BEFORE = {"start": 0, "middle": 0.5, "end": 1}


def find_longitudes(readings: Readings, sheet: Sheet, stated: str | None, timezone: str) -> None:
    """The station's, from above the table or from a column that has only one; and the time zone's."""
    listed = {cell for n, name in enumerate(sheet.names) if says(name, "^lon(gitude)?") for cell in sheet.samples[n]}
    with suppress(ValueError):
        readings.settings["longitude"] = float(stated or (listed.pop() if len(listed) == 1 else ""))
    readings.settings["zone_longitude"] = longitude_of(timezone)


def settle_span(readings: Readings, heading: str, format_: Format | None, *, is_stated: bool) -> None:
    """Record the span of each value, unless it is its row's hour. An instant stands for the time around it."""
    if readings.hours is not None:
        return
    stamped, is_hourly = readings.settings["stamped"], readings.minutes is None
    minutes = min(median(np.diff(np.unique(readings.seconds[:5000])).tolist() or [3600]) / 60, 60)
    marked = stamped if is_hourly or is_stated else "middle"
    if format_ and format_.radiation:
        marked = "middle" if says(heading, "instant") else format_.radiation
    # An hourly reading is placed at its hour's start, and a report at its own time.
    start = 60 * _SHARE_BEFORE[stamped] * is_hourly - minutes * _SHARE_BEFORE[marked]
    if (start, minutes) != (0, 60):
        readings.settings |= {"solar_start": start, "solar_minutes": minutes}

"""A column that codes each row's zone, such as EST and EDT."""

from copy import deepcopy

import numpy as np

from peakhouse.readers.clocks import changes_within, wall_clock
from peakhouse.readers.intervals import as_date
from peakhouse.readers.readings import Readings
from peakhouse.readers.sheets import Sheet, distinct_texts
from peakhouse.readers.stamps import DAY
from peakhouse.readers.time_columns import zone_coded


def apply_zone_codes(readings: Readings, sheet: Sheet, column: int, timezone: str) -> list[Readings]:
    """Give each reading the offset that its row is coded with, and split the readings by zone if there are several.

    Where hours are numbered, one code serves a whole day and can't follow a change within it. So a year that shows
    the change, by a void or a 25th hour, is left to its zone's wall clock. Series without any code get no clock.
    """
    texts, codes = distinct_texts(sheet.columns[column])
    named, codes = [zone_coded(text, sheet.names[column], timezone) for text in texts], codes[readings.places]
    if unknown := [text for text, name in zip(texts, named, strict=True) if text and not name]:
        readings.doubts["zone"] = f"rows with an unknown zone code follow `clock`: {', '.join(unknown[:8])}."
    readings.offsets = np.array([name.offset if name else None for name in named], float)[codes]
    walls = [wall_clock(name.zone, timezone) if name and name.zone else "" for name in named]
    clocks, votes = sorted({"", *walls}), np.zeros((len(readings.names), len({"", *walls})))
    np.add.at(votes, (readings.codes, np.array([clocks.index(wall) for wall in walls])[codes]), 1)
    votes[:, 0] = 0
    is_coded = np.bincount(readings.codes, np.array([bool(name) for name in named])[codes], len(votes)) > 0
    parts: list[Readings] = []
    chosen = np.where(is_coded, votes.argmax(axis=1), -1)
    for at in np.unique(chosen[readings.codes]):
        part = deepcopy(readings) if np.ptp(chosen) else readings
        part.keep(chosen[readings.codes] == at)
        part.strays = [] if parts else part.strays
        parts.append(part)
        if at >= 0:
            clock = part.settings["clock"] = clocks[at] or part.settings.get("clock", "local")
            if part.hours is not None and (clock == "local" or "/" in clock):
                _leave_marked_years(part, timezone if clock == "local" else clock)
    return parts


def _leave_marked_years(readings: Readings, zone: str) -> None:
    assert readings.offsets is not None and readings.hours is not None
    days, size = readings.seconds // DAY, np.nan_to_num(np.abs(readings.main))
    years = days.astype("M8[D]").astype("M8[Y]")
    for hour, shift in changes_within(zone, readings.seconds):
        rows = np.flatnonzero(days == hour // 24)
        marked = []
        for code in np.unique(readings.codes[rows]):
            own = rows[readings.codes[rows] == code]
            plain, extra = size[own][readings.hours[own] < 25], size[own][readings.hours[own] == 25]
            if len(plain) < 23 or len(set(readings.offsets[own])) > 1:
                continue
            is_long = (extra.any() and extra.max() < 5 * plain.max()) or plain[1:3].max() > 1.6 * plain[[0, 3]].max()
            if np.count_nonzero(plain) == 23 if shift > 0 else is_long:
                marked.append(code)
        readings.offsets[np.isin(readings.codes, marked) & (years == np.datetime64(as_date(hour // 24)[:4]))] = np.nan

"""A meter's running total: how it is told from load, and the energy between its readings."""

import re

import numpy as np

from peakhouse.readers import value_columns
from peakhouse.readers.clocks import changes_within
from peakhouse.readers.readings import Readings
from peakhouse.readers.remedies import confirm
from peakhouse.readers.sheets import Flags, Floats, Integers
from peakhouse.readers.stamps import DAY
from peakhouse.readers.words import says, words

_DIAL = r"\w*cumul\w*|cum|running|registers?|dial|odometer|totali[sz]\w+|counter|index|\w+stand|meter read\w*"
_ALL_SEEN = 20_000
_SWAP = 50
"""A rise of this many times a large one is another meter's dial."""


def find_dials(readings: Readings, told: bool | None, heading: str) -> Flags:
    """Which series are running totals. Load falls about as often as it rises, and a dial only when it is reset."""
    dials = np.full(len(readings.names), bool(told))
    if told is not None or _plainly_falls(readings):
        return dials
    unit = readings.settings.get("unit")
    is_named, is_power = says(heading, _DIAL), not unit.endswith("h") if unit else says(heading, "load|demand|power")
    suspects, is_still = dials.copy(), ~dials
    for rows in _in_order(readings):
        rows = rows[np.nan_to_num(readings.main[rows]) != 0]
        values = np.abs(readings.main[rows])
        steps = np.diff(values)
        rises, falls = steps[steps > 0], steps < 0
        is_still[readings.codes[rows[:1]]] = not falls.any()
        if len(rises) < 3 or falls.sum() > 1 + 0.15 * len(rises):
            continue
        # A dial may start again from nothing each day, or slip back a little after an estimate.
        odd = (falls & (np.minimum(values[1:], -steps) > 2 * np.median(rises))).sum()
        hours = np.ptp(readings.starts[rows]) / 3600
        is_long = hours >= 20 and len(rises) >= (20 if np.ptp(rises) else 48) and odd <= 0.02 * len(rises)
        code = readings.codes[rows[0]]
        dials[code] = (is_long and not is_power) or (is_named and (is_long or not (is_power or falls.any())))
        suspects[code] = is_long or (hours >= 14 and len(rises) >= 14 and not (is_power or falls.any()))
    # Beside a dial, values that never fall are those of one that is seldom used.
    dials |= is_still & dials.any()
    if dials.any() and not (is_named and dials.all()):
        which = "" if dials.all() else " of " + ", ".join(np.array(readings.names)[dials][:4])
        problem = f"the values{which} hardly ever fall, so they are taken as a meter's running total."
        remedy = confirm("cumulative", True, False) if dials.all() else "Choose series of one kind with `values`."
        readings.doubts["cumulative"] = f"{problem} {remedy}"
    elif suspects.any() and not dials.any():
        readings.doubts["cumulative"] = (
            "the values rise as a meter's running total does, but they are read as they stand. "
            + confirm("cumulative", False, True)
        )
    return dials


def is_plain(name: str) -> bool:
    """Whether a column's name says only that it is a dial, and not whose."""
    return value_columns.is_plain(re.sub(rf"\b({_DIAL}|meter)\b", "", " ".join(words(name))))


def take_differences(readings: Readings, dials: Flags, timezone: str) -> None:
    """Give each reading the energy since the one before. Across a reset or a missing reading that is unknown."""
    energy, kept = readings.main.copy(), np.ones(len(readings.rows), bool)
    moments = _moments(readings)
    lengths = 60 * np.nan_to_num(readings.minutes, nan=60) if readings.minutes is not None else 3600 + 0 * moments
    changes = [hour // 24 for hour, _ in changes_within(timezone, readings.seconds)]
    resets: list[int] = []
    for rows in _in_order(readings):
        if not dials[readings.codes[rows[0]]]:
            continue
        # A dial that shows nothing, having shown more, was not read.
        dial = np.abs(readings.main[rows])
        is_read = ~np.isnan(dial) & ((dial > 0) | (np.fmax.accumulate(dial) == 0))
        is_read[1:] &= (np.diff(moments[rows]) != 0) | (np.diff(dial) != 0)
        kept[rows[~is_read]] = False
        rows, dial = rows[is_read], dial[is_read]
        steps, late = np.diff(dial), np.diff(moments[rows]) - lengths[rows[1:]]
        is_reset = steps < 0
        is_reset[1:] |= is_reset[:-1] & (dial[2:] >= dial[:-2])
        if (steps > 0).any():
            is_reset |= (steps > _SWAP * np.quantile(steps[steps > 0], 0.9)) & (late <= 0)
        is_change = np.isin(readings.seconds[rows[:-1]] // DAY, changes) & (readings.offsets is None)
        hour = readings.starts[rows[1:]] // 3600 % 24
        is_next = (late == 0) | (late == -3600) | ((late == 3600) & is_change & (hour < 5))
        energy[rows[1:]] = np.where(is_next & ~is_reset, steps.round(9), np.nan)
        kept[rows[:1]] = False
        resets += readings.rows[rows[1:][is_reset]].tolist()
    readings.values["value"] = energy
    readings.keep(kept)
    if resets:
        more = f" and {len(resets) - 1:,} more" if len(resets) > 1 else ""
        readings.doubts["reset"] = f"the running total is reset in row {min(resets)}{more}, which leaves a gap."


def _moments(readings: Readings) -> Integers:
    moments = readings.seconds if readings.hours is None else readings.starts
    return moments if readings.offsets is None else moments - 60 * np.nan_to_num(readings.offsets).astype(np.int64)


def _in_order(readings: Readings) -> list[Integers]:
    """Each series' readings by time. Within an hour that the clock repeats, the dial itself gives the order."""
    moments = _moments(readings)
    order = np.lexsort((moments, readings.codes))
    series = np.split(order, np.flatnonzero(np.diff(readings.codes[order])) + 1)
    for rows in series:
        hours = moments[rows] // 3600
        at = np.flatnonzero(np.isin(hours, hours[1:][np.diff(moments[rows]) == 0]))
        rows[at] = rows[at][np.lexsort((np.abs(readings.main[rows[at]]), hours[at]))]
    return series


def _plainly_falls(readings: Readings) -> bool:
    """A quick look at four days of a large table, which spares sorting it."""
    if len(readings.rows) <= _ALL_SEEN:
        return False
    middle = readings.seconds[len(readings.rows) // 2]
    near = np.flatnonzero((readings.seconds > middle - 2 * DAY) & (readings.seconds <= middle + 2 * DAY))
    hours = 0 if readings.hours is None else readings.hours[near]
    near = near[np.lexsort((readings.seconds[near] + 3600 * hours, readings.codes[near]))]
    steps: Floats = np.where(np.diff(readings.codes[near]) == 0, np.diff(np.abs(readings.main[near])), 0)
    rises, falls = (np.bincount(readings.codes[near][1:], moves) for moves in (steps > 0, steps < 0))
    return bool(rises.any() and (falls >= 0.2 * rises).all())

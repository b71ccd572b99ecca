"""The terms of the weather model. Weather terms need only the weather's own days, calendar terms only the target's."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from peakhouse.fits.day_grid import DAYS_PER_YEAR, Calendar, Floats, Integers, bridged, exponential_mean

HALF_LIVES = (1.5, 6, 24, 96)
HARMONICS = 9
MUGGY_DEW_POINT_C = 12
MUGGY_WEIGHT = 0.3
"""Degrees that the air feels warmer for each degree of dew point above the muggy one."""
DRIFT_YEARS = 0.25
"""How long after the history the drift in the load's shape runs on."""

# Knots, as quantiles of the hours on each side of the balance point, counted outward from it.
_MANY_KNOTS = {"above": (0, 0.3, 0.6, 0.85), "below": (0, 0.4, 0.7, 0.92)}
_FEW_KNOTS = {"above": (0, 0.5), "below": (0, 0.6)}
_SLOW_INPUTS = ("96-hour mean", "day's high", "day's low")


class Term(NamedTuple):
    """A regressor: days by hours, or days alone for the calendar. Its kind sets its penalty, per `scale` units."""

    name: str
    values: Floats
    kind: str
    scale: float = 1.0


@dataclass(frozen=True)
class Weather:
    """Consecutive days of weather, as days by 24 wall-clock hours. NaN marks a gap."""

    days: Integers
    temp_c: Floats
    dew_point_c: Floats


@dataclass(frozen=True)
class Scale:
    """What the weather terms take from the fitted years."""

    balance_c: float
    knots: list[tuple[str, str, float]]
    """The input, `above` or `below`, and the temperature of each hinge."""
    dew_points_c: list[float]
    """The lowest, the highest, and the usual depression. Empty for a model of temperature alone."""


class Inputs:
    """The temperatures that the terms are made from, with the weather's gaps bridged."""

    def __init__(self, weather: Weather, dew_points_c: list[float]) -> None:
        # With each hour's days side by side in memory, numpy's loops are thousands long and not 24.
        self.days, self.dry_bulb = weather.days, np.asfortranarray(bridged(weather.temp_c))
        self.dew_point, felt = None, self.dry_bulb
        if dew_points_c:
            measured = np.asfortranarray(weather.dew_point_c)
            given = np.where(np.isnan(measured), self.dry_bulb - dew_points_c[2], measured)
            self.dew_point = np.minimum(given, self.dry_bulb)
            felt = self.dry_bulb + MUGGY_WEIGHT * np.maximum(self.dew_point - MUGGY_DEW_POINT_C, 0)
        self.temperatures = {
            "temperature": felt,
            **{f"{hours:g}-hour mean": exponential_mean(felt, hours) for hours in HALF_LIVES},
            "day's high": felt.max(axis=1, keepdims=True),
            "day's low": felt.min(axis=1, keepdims=True),
        }
        self.effective = (felt + exponential_mean(felt, 12)) / 2

    def knots(self, days: Integers, share_below: float) -> list[tuple[str, str, float]]:
        """Hinges at quantiles of some rows, on each side of a balance point that has a share of days below it."""
        knots = []
        for name, values in self.temperatures.items():
            ordered = np.sort(values[days, ::3], axis=None)
            for side, places in (_FEW_KNOTS if name in _SLOW_INPUTS else _MANY_KNOTS).items():
                shares = share_below + np.array(places) * (1 - share_below if side == "above" else -share_below)
                chosen = ordered[(shares * (len(ordered) - 1)).astype(int)]
                knots += [(name, side, float(knot)) for knot in np.unique(chosen.round(1))]
        return knots


def weather_terms(inputs: Inputs, scale: Scale, excess: Floats | None = None) -> Iterator[Term]:
    """The weather's terms, one at a time. With `excess`, those of weather that many degrees milder."""
    milder = {name: values if excess is None else values - excess for name, values in inputs.temperatures.items()}
    for name, side, knot in scale.knots:
        degrees = milder[name] - knot if side == "above" else knot - milder[name]
        yield Term(f"{name} {side} {knot:g} C", np.maximum(degrees, 0, out=degrees), "weather", 5)

    effective = inputs.effective if excess is None else inputs.effective - excess
    # Air conditioning saturates, so what is crossed with heat levels off too.
    heat = np.tanh(np.maximum(effective - scale.balance_c, 0) / 5)
    cold = np.maximum(scale.balance_c - effective, 0)
    sine, cosine = (wave(_year_angle(inputs.days))[:, None] for wave in (np.sin, np.cos))
    for name, wave in (("sine", sine), ("cosine", cosine)):
        yield Term(f"heat x {name} 1", heat * wave, "weather")
        yield Term(f"cold x {name} 1", cold * wave, "weather", 10)
    yield Term("heat on a day off", heat, "day off")
    yield Term("cold on a day off", cold, "day off", 5)

    for name, values in _signs_of_sun(inputs).items():
        yield Term(name, values, "weather")
        yield Term(f"{name} x cosine 1", values * cosine, "weather")
        yield Term(f"{name} x heat", values * heat, "weather")
    if inputs.dew_point is not None:
        dew_point = np.clip(inputs.dew_point, scale.dew_points_c[0], scale.dew_points_c[1])
        for name, values in (("dew point", dew_point), ("12-hour dew point", exponential_mean(dew_point, 12))):
            yield Term(name, values, "weather", 10)
            for knot in (10, 16):
                yield Term(f"{name} above {knot} C", np.maximum(values - knot, 0), "weather", 5)
        yield Term("muggy x heat", np.maximum(dew_point - MUGGY_DEW_POINT_C, 0) * heat, "weather", 6)


def _signs_of_sun(inputs: Inputs) -> dict[str, Floats]:
    """Clear days warm quickly and are dry, which stands in for the sunshine that few stations record."""
    dry_bulb = inputs.dry_bulb
    rise = dry_bulb[:, 11:17].mean(axis=1) - (dry_bulb[:, 4:7].mean(axis=1) + dry_bulb[:, 21:].mean(axis=1)) / 2
    padded = np.pad(dry_bulb.ravel(), (1, 2), mode="edge")
    signs = {
        "midday rise": np.tanh(rise / 5)[:, None],
        "warming": np.asfortranarray(np.clip((padded[3:] - padded[:-3]) / 4, -3, 3).reshape(-1, 24)),
    }
    if inputs.dew_point is not None:
        signs["dryness"] = np.tanh((dry_bulb - inputs.dew_point) / 8)
        signs["daytime dryness"] = signs["dryness"][:, 9:17].mean(axis=1, keepdims=True)
    return signs


def calendar_terms(calendar: Calendar, days: Integers, first_day: int, last_day: int) -> Iterator[Term]:
    """The calendar's terms for some days, given the first and last day that is fitted."""
    yield Term("constant", np.ones(len(days)), "constant")
    for name, kind in calendar.kinds.items():
        yield Term(name, calendar.has(name, days).astype(float), kind)
    angle, is_weekend = _year_angle(days), calendar.has("weekend", days).astype(float)
    years = np.clip(days - last_day, first_day - last_day, DRIFT_YEARS * DAYS_PER_YEAR) / DAYS_PER_YEAR
    yield Term("drift", years, "drift")
    for name, wave in (("sine", np.sin), ("cosine", np.cos)):
        for cycles in range(1, HARMONICS + 1):
            yield Term(f"{name} {cycles}", wave(cycles * angle), "day" if cycles < 3 else "season")
        for cycles in (1, 2):
            yield Term(f"weekend x {name} {cycles}", is_weekend * wave(cycles * angle), "season")
        yield Term(f"drift x {name} 1", years * wave(angle), "seasonal drift")


def _year_angle(days: Integers) -> Floats:
    angle: Floats = 2 * np.pi / 365.2425 * days.astype(float)
    return angle

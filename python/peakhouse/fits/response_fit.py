"""Fit the weather model to one series: first its trend, then a regression for each hour on load over that trend."""

from typing import Any

import numpy as np

from peakhouse.fits import least_squares
from peakhouse.fits.day_grid import DAYS_PER_YEAR, Calendar, Flags, Floats, Integers
from peakhouse.fits.hourly_ridge import fit_hourly_ridge
from peakhouse.fits.response import MILD, TOO_COLD, TOO_HOT
from peakhouse.fits.response_level import fit_level
from peakhouse.fits.response_terms import Inputs, Scale, Term, Weather, calendar_terms, weather_terms

# For each kind of term, the penalty on its size and that on its change from hour to hour. Both are in days of data.
PENALTIES = {
    "weather": (1, 30),
    "day off": (1, 30),
    "constant": (1e-6, 0),
    "day": (0.03, 0.3),
    "season": (1, 3),
    "holiday": (0.03, 2),
    "near holiday": (0.3, 4),
    "drift": (3, 30),
    "seasonal drift": (300, 300),
}
PEAK_DAY_WEIGHT = 3
"""The weight of the day with the highest peak. It falls to 1 over the top tenth of days."""
LEAST_DEW_POINT_SHARE = 0.9
EDGE_SHARE = 0.1


def fit_response(
    weather: Weather, load_mw: Floats, calendar: Calendar, first_day: int, half_life_years: float
) -> dict[str, Any]:
    """A row of weather.response_fit. The trend covers all the days; the rest is fitted from `first_day` on."""
    days = weather.days
    is_known = np.isfinite(load_mw) & np.isfinite(weather.temp_c)
    hours_known = is_known.sum(axis=1)
    # A day with hours missing has a biased mean. A series that always lacks some hours is judged by its usual day.
    is_whole = hours_known >= max(np.median(hours_known[hours_known > 0]) - 2, 1)
    recent = np.flatnonzero((days >= first_day) & (hours_known > 0))
    first_day, last_day = int(days[recent[0]]), int(days[recent[-1]])
    mean_logs = np.log(np.where(is_known, load_mw, 1)).sum(axis=1) / np.maximum(hours_known, 1)
    is_day_off = calendar.has("day off", days)

    dew_points_c = _dew_points(weather, is_known & (days >= first_day)[:, None])
    inputs = Inputs(weather, dew_points_c)
    judged = recent[is_whole[recent]] if is_whole[recent].any() else recent
    mean_c = inputs.dry_bulb[judged].mean(axis=1)
    balance_c = _balance_point(days[judged], mean_c, mean_logs[judged], is_day_off[judged])
    scale = Scale(balance_c, inputs.knots(recent, float(np.mean(mean_c < balance_c))), dew_points_c)

    terms = [
        term._replace(values=term.values * is_day_off[:, None]) if term.kind == "day off" else term
        for term in weather_terms(inputs, scale)
    ]
    weather_count = len(terms)
    terms += [term for term in calendar_terms(calendar, days, first_day, last_day) if term.values[recent].any()]
    ridge, smoothing = np.array([PENALTIES[term.kind] for term in terms]).T
    scales = np.array([term.scale for term in terms])
    ridge, smoothing = ridge * scales**2, smoothing * scales**2

    steady = [place for place, term in enumerate(terms) if term.kind != "drift"]
    daily = np.array([terms[place].values.reshape(len(days), -1).mean(axis=1) for place in steady]).T
    level = fit_level(days[is_whole], mean_logs[is_whole], daily[is_whole], 0.3 * ridge[steady])
    index = np.where(is_known, load_mw, np.nan) / np.exp(np.interp(days, level.knot_days, level.logs))[:, None]
    trust = np.ones(len(days))
    trust[is_whole] = level.trust

    index, is_known = index[recent], is_known[recent]
    unit = np.exp(np.nanmean(np.log(index)))
    index = np.nan_to_num(index / unit)
    weights = is_known * (trust[recent] * 0.5 ** ((last_day - days[recent]) / DAYS_PER_YEAR / half_life_years))[:, None]
    peak_ranks = np.argsort(np.argsort(index.max(axis=1), kind="stable")) / len(recent)
    weights *= (1 + (PEAK_DAY_WEIGHT - 1) * np.clip(10 * peak_ranks - 9, 0, 1))[:, None] / weights.mean()
    design = _design(terms, recent)
    estimates, errors = fit_hourly_ridge(design, index.T, weights.T, ridge, smoothing)

    # Weather is measured from the mildest, and the trend is the year's mean load in such weather.
    shares = (estimates[:, None, :weather_count] @ design[:, :weather_count])[:, 0].T
    effective = inputs.effective[recent]
    mildest_c, mild_shares = _mildest(effective, shares)
    estimates[:, weather_count] += mild_shares
    mean_index = float(np.mean(estimates[:, None, weather_count:] @ design[:, weather_count:, -365:]))
    mean_index = max(mean_index, 0.05)
    shares = shares - mild_shares
    added = {
        MILD: -mild_shares,
        TOO_HOT: _slopes_beyond(effective - mildest_c, shares),
        TOO_COLD: _slopes_beyond(mildest_c - effective, shares),
    }
    listed: list[tuple[str, str, Floats, Floats | None]] = [
        (term.name, "weather" if place < weather_count else "calendar", estimates[:, place], errors[:, place])
        for place, term in enumerate(terms)
    ]
    listed += [(name, "weather", values, None) for name, values in added.items()]
    return {
        "first_day": first_day,
        "last_day": last_day,
        "end_trend_mw": np.exp(level.end_log) * unit * mean_index,
        "rate": level.rate,
        "rate_error": level.rate_error,
        "balance_c": balance_c,
        "mildest_c": mildest_c,
        "lowest_index": index[is_known].min() / 2 / mean_index,
        "dew_points_c": dew_points_c,
        "hottest_c": effective.max(axis=0),
        "coldest_c": effective.min(axis=0),
        "trend_days": level.knot_days,
        "trend_levels_mw": np.exp(level.logs) * unit * mean_index,
        "knots": [{"input": name, "side": side, "knot_c": knot} for name, side, knot in scale.knots],
        "terms": [
            {
                "term": name,
                "part": part,
                "estimates": values / mean_index,
                "std_errors": None if spreads is None else spreads / mean_index,
            }
            for name, part, values, spreads in listed
        ],
    }


def _dew_points(weather: Weather, is_fitted: Flags) -> list[float]:
    has_both = is_fitted & np.isfinite(weather.dew_point_c)
    if has_both.sum() < LEAST_DEW_POINT_SHARE * is_fitted.sum():
        return []
    dew_points = weather.dew_point_c[has_both]
    return [dew_points.min(), dew_points.max(), float(np.mean(weather.temp_c[has_both] - dew_points))]


def _balance_point(days: Integers, mean_c: Floats, mean_logs: Floats, is_day_off: Flags) -> float:
    """A degree below the corner of the V that best fits daily load. Cooling starts there; heating ends gently."""

    def squared_error(corner: float) -> float:
        sides = (np.maximum(mean_c - corner, 0), np.maximum(corner - mean_c, 0))
        design = np.column_stack([np.ones(len(days)), (days - days[0]) / DAYS_PER_YEAR, is_day_off, *sides])
        return float(np.sum(least_squares.ridge(design, mean_logs, 1e-6).residuals ** 2))

    return float(min(np.quantile(mean_c, np.linspace(0.15, 0.85, 29)), key=squared_error)) - 1


def _design(terms: list[Term], rows: Integers) -> Floats:
    """Hours by terms by days."""
    design = np.empty((24, len(terms), len(rows)))
    for place, term in enumerate(terms):
        design[:, place] = term.values.T.take(rows, axis=-1)
    return design


def _mildest(effective: Floats, shares: Floats) -> tuple[float, Floats]:
    """The effective temperature at which weather adds least, and the share of each hour of the day near it."""
    order = np.argsort(effective, axis=None, kind="stable")
    departures = (shares - shares.mean(axis=0)).ravel()
    lowest = min(np.array_split(order, 20), key=lambda band: departures[band].mean())
    mildest_c = float(effective.ravel()[lowest].mean())
    nearest = np.argsort(np.abs(effective - mildest_c), axis=0, kind="stable")[: len(effective) // 20 + 1]
    return mildest_c, np.take_along_axis(shares, nearest, axis=0).mean(axis=0)


def _slopes_beyond(degrees: Floats, shares: Floats) -> Floats:
    """For each hour, the slope of the most extreme days, kept between half and twice the slope from mild to them."""
    edge = np.argsort(-degrees, axis=0, kind="stable")[: int(EDGE_SHARE * len(degrees)) + 2]
    degrees, shares = (np.take_along_axis(values, edge, axis=0) for values in (degrees, shares))
    overall = np.maximum(shares.mean(axis=0), 0) / np.maximum(degrees.mean(axis=0), 3)
    centred = degrees - degrees.mean(axis=0)
    at_edge = np.sum(centred * shares, axis=0) / np.maximum(np.sum(centred**2, axis=0), 1e-9)
    slopes: Floats = np.clip(at_edge, overall / 2, 2 * overall)
    return slopes

"""The weather model's trend: a random walk with drift through daily load, fitted together with weather and calendar."""

from dataclasses import dataclass, replace

import numpy as np

from peakhouse.fits import least_squares
from peakhouse.fits.breaks import days_beside, try_steps
from peakhouse.fits.day_grid import DAYS_PER_YEAR, Flags, Floats, Integers, robust_spread

KNOTS_PER_YEAR = 12
WALK_SPREAD = 0.02
"""How far ln(load) may wander from its drift in a year. A steadier series is found to wander less."""
DRIFT_SPREAD = 0.015
"""How large a yearly drift is expected to be, before the data speak."""
SPELL_DAYS = 4
"""Errors come in spells, so this many days count as one."""
SMALLEST_STEP = 0.023
"""A month's move beyond this is a step, such as a new plant, and is not smoothed."""
END_HALF_LIFE_YEARS = 0.15
STEEP_DRIFT = 2 * DRIFT_SPREAD
"""In a few years of history, a drift beyond this may be a step that the seasons have helped to hide."""
STEP_T_VALUE = 5.0
FEWEST_DAYS_BESIDE_STEP = 14
SHARP_STEP = 0.1
"""A move of this much in two months is tried as a step on one day. Spread over a month, it would bend other terms."""
MOST_STEPS = 6


@dataclass(frozen=True)
class Level:
    """ln(load) at knots through the history, and the line on which it runs on from the last of them."""

    knot_days: Floats
    logs: Floats
    end_log: float
    rate: float
    rate_error: float
    trust: Floats
    """A weight for each day that was given: below 1 for a day far from the fit."""
    errors: Floats


def fit_level(days: Integers, log_loads: Floats, terms: Floats, ridge: Floats) -> Level:
    """The level of some days' mean ln(load), given their other terms (days by terms) and those terms' penalties."""
    level = _fit_walk(days, log_loads, terms, ridge)
    steps: list[tuple[int, float]] = []
    while abs(level.rate) > STEEP_DRIFT and len(steps) < 3:
        day, size = _sharpest_step(days, log_loads, terms, ridge)
        log_loads = log_loads - size * (days >= day)
        trial = _fit_walk(days, log_loads, terms, ridge) if size else level
        # The walk puts back a step that was never there, and keeps its drift.
        if abs(trial.rate) > abs(level.rate) - DRIFT_SPREAD:
            break
        level, steps = trial, [*steps, (day, size)]
    while len(steps) < MOST_STEPS and (found := _step_in_largest_move(days, level)):
        day, size, is_near = found
        stepless = log_loads - size * (days >= day)
        trial = _fit_walk(days, stepless, terms, ridge)
        # A load that did rise over weeks fits no better so.
        if np.abs(trial.errors[is_near]).sum() > 0.8 * np.abs(level.errors[is_near]).sum():
            break
        level, log_loads, steps = trial, stepless, [*steps, (day, size)]
    for day, size in steps:
        knots = np.union1d(level.knot_days, [day - 1, day])
        logs = np.interp(knots, level.knot_days, level.logs) + size * np.clip(knots - day + 1, 0, 1)
        level = replace(level, knot_days=knots, logs=logs, end_log=level.end_log + size)
    return level


def _step_in_largest_move(days: Integers, level: Level) -> tuple[int, float, Flags] | None:
    """The day and size of the step that best stands for the walk's largest move, and the days around that move."""
    moves = np.abs(level.logs[2:] - level.logs[:-2])
    if not len(moves) or moves.max() < SHARP_STEP:
        return None
    is_near = np.abs(days - level.knot_days[np.argmax(moves) + 1]) <= 2 * DAYS_PER_YEAR / KNOTS_PER_YEAR
    if is_near.sum() < 2 * FEWEST_DAYS_BESIDE_STEP:
        return None
    logs = np.interp(days[is_near], level.knot_days, level.logs) + level.errors[is_near]
    before = np.arange(1, len(logs))
    at = 1 + int(np.argmax(np.cumsum(logs - logs.mean())[:-1] ** 2 / (before * (len(logs) - before))))
    if min(at, len(logs) - at) < FEWEST_DAYS_BESIDE_STEP:
        return None
    return int(days[is_near][at]), float(np.median(logs[at:]) - np.median(logs[:at])), is_near


def _sharpest_step(days: Integers, log_loads: Floats, terms: Floats, ridge: Floats) -> tuple[int, float]:
    """The day on which a step would explain most that a steady drift can't, and its size; 0 if it could be chance."""
    design = np.column_stack([terms, (days - days[-1]) / DAYS_PER_YEAR])
    fit = least_squares.ridge(design, log_loads - log_loads.mean(), np.append(ridge, 0) + 1e-9)
    pulls, novelty = try_steps(fit)
    sizes = pulls / np.maximum(novelty, 1e-6)
    gains = pulls * sizes * (days_beside(len(days)) >= FEWEST_DAYS_BESIDE_STEP)
    at = int(np.argmax(gains))
    size, variance = float(sizes[at]), (fit.residuals @ fit.residuals - gains[at]) / len(days)
    is_clear = gains[at] > STEP_T_VALUE**2 * SPELL_DAYS * variance and abs(size) > 2 * SMALLEST_STEP
    return int(days[at]), size * is_clear


def _fit_walk(days: Integers, log_loads: Floats, terms: Floats, ridge: Floats) -> Level:
    span = (days[-1] - days[0]) / DAYS_PER_YEAR
    knot_days = np.linspace(days[0], days[-1], max(round(span * KNOTS_PER_YEAR), 1) + 1)
    ramps = np.clip((days[:, None] - knot_days[:-1]) / np.diff(knot_days), 0, 1)
    design = np.column_stack([terms, (days - days[-1]) / DAYS_PER_YEAR, ramps])
    drift, centred = terms.shape[1], log_loads - log_loads.mean()
    usual_move = WALK_SPREAD / np.sqrt(KNOTS_PER_YEAR)

    gram, weights, spread = least_squares.gram(design), np.ones(len(days)), 0.015
    estimates = np.zeros(design.shape[1])
    for is_first in (True, False):
        moment = design.T @ (weights * centred)
        # Both priors have heavy tails: a move or a drift that the data insist on widens its own.
        for _ in range(3):
            moves = estimates[drift + 1 :]
            variances = usual_move**2 + np.where(np.abs(moves) > SMALLEST_STEP, moves**2, 0)
            variances = np.append(DRIFT_SPREAD**2 + estimates[drift] ** 2, variances)
            penalty = np.append(ridge, SPELL_DAYS * spread**2 / variances)
            estimates = least_squares.ridge_estimates(gram, moment, penalty)
        signed = centred - design @ estimates
        errors = np.maximum(np.abs(signed), 1e-12)
        spread = max(robust_spread(errors), 0.002)
        if is_first:
            far, weights = errors > 2 * spread, np.minimum(2 * spread / errors, 1)
            gram = gram - least_squares.gram(design[far], 1 - weights[far])
            moves = estimates[drift + 1 :]
            # Fitted moves are shrunk to about half of the true ones.
            usual_move = min(usual_move, max(2 * robust_spread(moves - np.median(moves)), 5e-4))

    rate, moves = float(estimates[drift]), estimates[drift + 1 :]
    years_left = (knot_days[-1] - knot_days) / DAYS_PER_YEAR
    logs = np.append(0, np.cumsum(moves)) - rate * years_left
    # The last weeks' wandering partly reverts, so the forecast starts from a mean of recent levels. Steps stay.
    unsettled = 0.5 ** ((years_left[:-1] + years_left[1:]) / 2 / END_HALF_LIFE_YEARS)
    end_log = logs[-1] - np.sum(moves * unsettled * (np.abs(moves) <= SMALLEST_STEP))
    rate_variance = (
        SPELL_DAYS * spread**2 * least_squares.ridge_estimates(gram, np.eye(len(gram))[drift], penalty)[drift]
    )
    trust = np.minimum(5 * spread / errors, 1) ** 2
    return Level(knot_days, logs, float(end_log), rate, float(np.sqrt(abs(rate_variance))), trust, signed)

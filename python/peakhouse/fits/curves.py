"""Rising curves that give each piece of a load shape its energy and peak, and that meet where pieces do.

A curve is a chain of straight lines from the origin: one to the piece's lowest load, and `STEPS` on to its highest.
Energy, peak and the loads at a seam are then linear in the slopes. Of all the slopes that meet them, those nearest to
plain scaling in cross-entropy are the exponential of a linear form, so they are positive: order is kept, and no load
reaches zero. The form's multipliers minimise a convex dual whose Hessian is banded.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import solveh_banded

from peakhouse.fits.allocation import Floats

STEPS = 24
TOLERANCE = 1e-10
# A seam may stay open by GIVE sinh(STIFFNESS x its multiplier): by nothing to speak of, until slopes differ tenfold.
GIVE, STIFFNESS = 1e-8, 5.0


@dataclass(frozen=True)
class Pieces:
    """All that the fit needs of the hours. A fill is how much of each line lies under a load, from 0 to 1."""

    low: Floats
    step: Floats
    mean: Floats
    mean_fills: Floats
    first_fills: Floats
    last_fills: Floats

    @classmethod
    def of(cls, loads: Floats, starts: NDArray[np.intp]) -> "Pieces":
        """The pieces of some loads, from where each begins."""
        count, hours = len(starts), np.diff(starts, append=len(loads))
        low, high = np.minimum.reduceat(loads, starts), np.maximum.reduceat(loads, starts)
        step = np.maximum(high - low, 1e-12 * high) / STEPS
        places = (loads - low.repeat(hours)) / step.repeat(hours)
        lines = np.minimum(places.astype(np.intp), STEPS - 1)
        cells = lines + (STEPS * np.arange(count)).repeat(hours)
        within = np.bincount(cells, minlength=count * STEPS).reshape(count, STEPS)
        parts = np.bincount(cells, places - lines, count * STEPS).reshape(count, STEPS)
        fills = [(hours[:, None] - within.cumsum(axis=1) + parts) / hours[:, None]]
        fills += [np.clip(places[ends, None] - np.arange(STEPS), 0, 1) for ends in (starts, starts + hours - 1)]
        mean = np.add.reduceat(loads, starts) / hours
        return cls(low, step, mean, *(np.column_stack([np.ones(count), each]) for each in fills))

    @property
    def high(self) -> Floats:
        """Each piece's highest load."""
        return self.low + STEPS * self.step


@dataclass(frozen=True)
class Curves:
    """A curve for each piece."""

    loads: Floats
    """What the piece's lowest load becomes, and the end of each line after it."""
    misses: Floats
    """The larger relative error of its mean and its peak."""
    bends: Floats
    """For each seam, the logarithm of the change in slope that closing it took."""
    steps: Floats
    """For each seam, the logarithm of the factor on the hour after it over that on the hour before."""


def fit_curves(pieces: Pieces, mean: Floats, peak: Floats, seam_loads: Floats, is_tied: NDArray[np.bool_]) -> Curves:
    """The curves that give each piece its mean and peak, and the two hours of each tied seam the same factor.

    `seam_loads` has a row for each seam, with the shape's loads before and after it.
    """
    count = len(mean)
    unit = pieces.high * mean / pieces.mean
    widths = np.column_stack([pieces.low, pieces.step[:, None].repeat(STEPS, axis=1)]) / pieces.high[:, None]
    balance = np.sqrt(unit[:-1] / seam_loads[:, 0] * seam_loads[:, 1] / unit[1:])
    # Multipliers run seam, mean, peak, seam and so on, so that a piece has four in a row.
    terms = np.stack(
        [
            -pieces.first_fills * np.append(0, is_tied / balance)[:, None],
            pieces.mean_fills,
            np.ones_like(widths),
            pieces.last_fills * np.append(is_tied * balance, 0)[:, None],
        ],
        axis=1,
    )
    wanted = np.append(np.column_stack([np.zeros(count), mean / unit, peak / unit]), 0)
    multipliers, rises = _solve(terms, widths, wanted)
    rises *= unit[:, None]
    found = np.column_stack([(rises * pieces.mean_fills).sum(axis=1) / mean, rises.sum(axis=1) / peak])
    before = (rises * pieces.last_fills).sum(axis=1)[:-1] / seam_loads[:, 0]
    after = (rises * pieces.first_fills).sum(axis=1)[1:] / seam_loads[:, 1]
    steps = np.log(np.maximum(after, 1e-300)) - np.log(np.maximum(before, 1e-300))
    return Curves(rises.cumsum(axis=1), np.abs(found - 1).max(axis=1), np.abs(multipliers[3:-1:3]), steps)


def _solve(terms: Floats, widths: Floats, wanted: Floats) -> tuple[Floats, Floats]:
    """The multipliers, by Newton's method, and each line's rise under them."""
    places = 3 * np.arange(len(widths))[:, None] + np.arange(4)

    def dual(multipliers: Floats) -> tuple[float, Floats]:
        with np.errstate(over="ignore"):
            rises = widths * np.exp(np.einsum("pt,ptl->pl", multipliers[places], terms))
            giving = GIVE / STIFFNESS * np.cosh(STIFFNESS * multipliers[::3])
            return float(rises.sum() + giving.sum() - wanted @ multipliers), rises

    multipliers = np.zeros(len(wanted))
    value, rises = dual(multipliers)
    for _ in range(200):
        weighted = terms * rises[:, None]
        slope = np.bincount(places.ravel(), weighted.sum(axis=2).ravel()) - wanted
        slope[::3] += GIVE * np.sinh(STIFFNESS * multipliers[::3])
        if np.abs(slope).max() < TOLERANCE:
            break
        blocks, bands = weighted @ terms.transpose(0, 2, 1), np.zeros((4, len(wanted)))
        for row, column in zip(*np.tril_indices(4), strict=True):
            bands[row - column, places[:, column]] += blocks[:, row, column]
        bands[0] += 1e-13 * (1 + bands[0])
        bands[0, ::3] += GIVE * STIFFNESS * np.cosh(STIFFNESS * multipliers[::3])
        move = solveh_banded(bands, -slope, lower=True, check_finite=False)
        for _ in range(60):
            tried, tried_rises = dual(multipliers + move)
            if tried <= value + 1e-13 * (len(wanted) + np.abs(multipliers).sum()):
                break
            move /= 2
        else:
            break
        multipliers, value, rises = multipliers + move, tried, tried_rises
    return multipliers, rises

"""Share targets for years, seasons and months among the pieces that they cut the forecast into."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from peakhouse.errors import PeakhouseError

Floats = NDArray[np.float64]

TOLERANCE = 5e-7
"""How far apart two targets for the same thing may be. It is half of what the audit allows."""
LEAST_ROOM = 0.25
"""The share of its room between mean and peak that a piece keeps, as long as other pieces can take the energy."""


class Conflict(Exception):
    """Targets that can't all be met. The message says why."""


@dataclass(frozen=True)
class Target:
    """The energy or the peak that a run of pieces must have."""

    pieces: slice
    value: float
    label: str
    """Such as `the peak of 2030 (950 MW, typed)`."""

    def meets(self, other: "Target") -> bool:
        """Whether the two share a piece."""
        return bool(self.pieces.start < other.pieces.stop and other.pieces.start < self.pieces.stop)


@dataclass(frozen=True)
class Totals:
    """Each piece's hours, energy and peak."""

    hours: Floats
    energy: Floats
    peak: Floats


@contextmanager
def reported(case: Mapping[str, Any]) -> Iterator[None]:
    """Turn a conflict into an error, with the case's `subject` and `remedy`."""
    try:
        yield
    except Conflict as conflict:
        raise PeakhouseError(f"{case['subject']} can't be met: {conflict}. {case['remedy']}") from None


def yearly_path(levels: Floats, new_years: NDArray[Any], times: NDArray[Any]) -> Floats:
    """A path at some times, which runs straight through each year and has about that year's level in its middle."""
    padded = np.pad(levels, 1, mode="reflect", reflect_type="odd")
    path: Floats = np.interp(times, new_years, (padded[:-1] + padded[1:]) / 2)
    return path


def placed_targets(targets: Sequence[Mapping[str, Any]], months: NDArray[Any]) -> tuple[list[Target], list[Target]]:
    """The energies and the peaks, shortest first, on pieces that begin in these months.

    A target has a `quantity`, its `first` and `last` month from 0, a `value` and a `label`.
    """
    placed: dict[str, list[Target]] = {"energy": [], "peak": []}
    for target in sorted(targets, key=lambda each: (each["last"] - each["first"], each["first"], each["label"])):
        first, stop = months.searchsorted([target["first"], target["last"] + 1]).tolist()
        placed[target["quantity"]].append(Target(slice(first, stop), target["value"], target["label"]))
    return placed["energy"], placed["peak"]


def allocate(shape: Totals, energies: Sequence[Target], peaks: Sequence[Target]) -> tuple[Totals, NDArray[np.bool_]]:
    """Totals near the shape's that meet every target, and which pieces lie under a peak target.

    Both lists run from the shortest period to the longest. A piece with no target of energy keeps its own, and one with
    no target of peak keeps its load factor.
    """
    for target in (*energies, *peaks):
        if not target.value > 0:
            raise Conflict(f"{target.label} is not above zero")
    caps = np.full(len(shape.hours), np.inf)
    for target in peaks:
        caps[target.pieces] = np.minimum(caps[target.pieces], target.value)
    energy = _shared_energy(shape, caps, energies, peaks)
    natural = Totals(shape.hours, energy, shape.peak * energy / shape.energy)
    return Totals(shape.hours, energy, _stretched_peaks(natural, caps, peaks)), np.isfinite(caps)


def _shared_energy(shape: Totals, caps: Floats, targets: Sequence[Target], peaks: Sequence[Target]) -> Floats:
    """Each target scales the pieces that no shorter one has settled."""
    full = caps * shape.hours
    roomy = full * (1 - LEAST_ROOM * (1 - shape.energy / shape.hours / shape.peak))
    energy, is_free = np.minimum(shape.energy, roomy), np.ones(len(caps), bool)
    for number, target in enumerate(targets):
        free = np.flatnonzero(is_free[target.pieces]) + target.pieces.start
        if not len(free):
            continue
        rest = target.value - (energy[target.pieces].sum() - energy[free].sum())
        if rest <= 0:
            parts = _listed([other for other in targets[:number] if other.meets(target)])
            raise Conflict(f"{parts} would leave nothing of {target.label} for its other months")
        limits = roomy[free] if rest < roomy[free].sum() else full[free]
        if rest >= limits.sum() and rest > roomy[free].sum() * (1 + 1e-9):
            lowest = [peak for peak in peaks if peak.meets(target) and peak.value in caps[free]]
            raise Conflict(
                f"{target.label} needs a mean load of {_number(rest / shape.hours[free].sum())} MW"
                f"{'' if is_free[target.pieces].all() else ' in the months that have no target of their own'}, "
                f"which leaves no room under {_listed(lowest)}"
            )
        if np.isfinite(limits).all() and rest >= roomy[free].sum():
            energy[free] = limits * rest / limits.sum()
        else:
            energy[free] = _filled(shape.energy[free], limits, rest)
        is_free[free] = False
    return _reconciled(energy, targets)


def _filled(weights: Floats, limits: Floats, total: float) -> Floats:
    """A total shared by weight, where what passes a limit goes to the others."""
    is_open = np.ones(len(weights), bool)
    while True:
        shares = np.where(is_open, weights * (total - limits[~is_open].sum()) / weights[is_open].sum(), limits)
        if not (shares > limits).any():
            return shares
        is_open &= shares <= limits


def _reconciled(energy: Floats, targets: Sequence[Target]) -> Floats:
    """Meet targets whose pieces were all settled by others, as a season across New Year may allow, by raking."""
    values = np.array([target.value for target in targets])
    sums = np.concatenate([[0], energy.cumsum()])
    found = np.array([sums[target.pieces.stop] - sums[target.pieces.start] for target in targets])
    if not len(missed := np.flatnonzero(np.abs(found / values - 1) > TOLERANCE)):
        return energy
    members = np.zeros((len(targets), len(energy)))
    for row, target in zip(members, targets, strict=True):
        row[target.pieces] = 1
    for _ in range(20):
        moves = np.linalg.lstsq((members * energy) @ members.T, values - members @ energy, rcond=1e-10)[0]
        energy *= np.exp(np.clip(moves @ members, -1, 1))
        if np.abs(members @ energy / values - 1).max() < TOLERANCE:
            return energy
    target = targets[missed[0]]
    parts = _listed([other for other in targets[: missed[0]] if other.meets(target)])
    raise Conflict(f"{parts} would sum to {_number(found[missed[0]])} MWh, and not to {target.label}")


def _stretched_peaks(natural: Totals, caps: Floats, targets: Sequence[Target]) -> Floats:
    """Each target stretches the room between mean and peak, alike in the pieces that no shorter one has settled."""
    mean = natural.energy / natural.hours
    room = np.maximum(natural.peak - mean, 1e-12 * mean)
    peak, is_free = natural.peak.copy(), np.ones(len(caps), bool)
    for target in targets:
        able = np.flatnonzero(caps[target.pieces] >= target.value * (1 - TOLERANCE)) + target.pieces.start
        if not len(able):
            lower = [other for other in targets if other.meets(target) and other.value in caps[target.pieces]]
            raise Conflict(f"no hour can reach {target.label}, since each lies under {_listed(lower)}")
        free, stretches = able[is_free[able]], (caps[able] - mean[able]) / room[able]
        nearest = able[stretches.argmin()]
        if (peak[able] >= target.value * (1 - TOLERANCE))[~is_free[able]].any():
            peak[free] = np.minimum(peak[free], mean[free] + 0.99 * (caps[free] - mean[free]))
        elif is_free[nearest]:
            peak[free] = mean[free] + stretches.min() * room[free]
        else:
            peak[nearest] = caps[nearest]
        is_free[free] = False
    return np.minimum(peak, caps)


def _listed(targets: Sequence[Target]) -> str:
    labels = [target.label for target in targets]
    return " and ".join(labels) if len(labels) < 3 else f"{labels[0]} and {len(labels) - 1} more like it"


def _number(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1e4 else f"{value:,.5g}"

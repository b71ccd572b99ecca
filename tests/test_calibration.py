"""The calibration, on a simulated shape of three years."""

import numpy as np
import pytest

from peakhouse.fits.allocation import Conflict
from peakhouse.fits.calibrate import Shape, fit_case

STARTS = np.concatenate([[0], 24 * np.tile([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31], 3).cumsum()])
TIMES = np.arange(STARTS[-1], dtype=float)
SPELLS = np.interp(TIMES, TIMES[::72], np.random.default_rng(1).normal(0, 6, len(TIMES[::72])))
LOADS = 100 + 20 * np.cos((TIMES - 17) * np.pi / 12) - 15 * np.cos(TIMES * np.pi / 4380) + SPELLS
MEASURES = {"energy": np.sum, "peak": np.max}
MONTHS, YEARS = [(n, n) for n in range(36)], [(0, 11), (12, 23), (24, 35)]
SUMMERS, WINTERS = [(5, 8), (17, 20), (29, 32)], [(11, 13), (23, 25)]


def hours_of(first, last):
    return slice(STARTS[first], STARTS[last + 1])


def targets(quantity, periods, factors, loads=LOADS):
    return [
        {
            "quantity": quantity,
            "first": first,
            "last": last,
            "value": factor * MEASURES[quantity](loads[hours_of(first, last)]),
            "label": f"{quantity} {first}-{last}",
        }
        for (first, last), factor in zip(periods, np.resize(factors, len(periods)), strict=True)
    ]


def calibrated(wanted, loads=LOADS, levels=(1, 1, 1)):
    """The new hours, which must meet the targets, be positive and have no step; and whether any step was spread."""
    fit, result = fit_case(Shape.of(TIMES, loads, STARTS.astype(float)), levels, wanted), np.empty_like(loads)
    for n, points in enumerate(fit["loads_mw"]):
        hours = hours_of(n, n)
        years = (TIMES[hours] - STARTS[n]) / 8766
        scaled = loads[hours] * np.exp(fit["log_factor"][n] + fit["rate"][n] * years + fit["curvature"][n] * years**2)
        result[hours] = np.interp(scaled, fit["low_mw"][n] + fit["step_mw"][n] * np.arange(len(points)), points)
    found = [MEASURES[each["quantity"]](result[hours_of(each["first"], each["last"])]) for each in wanted]
    assert found == pytest.approx([each["value"] for each in wanted], rel=1e-7)
    assert result.min() > 0
    factors, seams = result / loads, STARTS[1:-1][np.diff(fit["loads_mw"], axis=0).any(axis=1)]
    assert factors[seams] == pytest.approx(factors[seams - 1], rel=1e-3)
    return result, fit["is_spread"].any()


def keeps_order(result, periods):
    return all((np.diff(result[hours_of(*each)][LOADS[hours_of(*each)].argsort()]) >= 0).all() for each in periods)


@pytest.mark.parametrize(
    ("wanted", "periods"),
    [
        (targets("energy", YEARS, [1.1, 1.11, 1.12]) + targets("peak", YEARS, [1.3, 1.0, 1.2]), YEARS),
        (targets("energy", MONTHS, [1, 1.04, 0.98, 1.02]) + targets("peak", MONTHS, [1.1, 1, 0.95]), MONTHS),
        (targets("energy", MONTHS, [1, 1.03]) + targets("peak", YEARS, [1.1]), MONTHS),
        (targets("energy", YEARS, [1.02]) + targets("peak", MONTHS, [1.1, 0.97]), MONTHS),
        (targets("peak", SUMMERS, [0.95]) + targets("peak", WINTERS, [1.15]), SUMMERS + WINTERS),
        (targets("energy", YEARS, [1.01]) + targets("energy", WINTERS, [1.04]) + targets("peak", YEARS, [1.1]), MONTHS),
    ],
    ids=["annual", "monthly", "monthly energy", "monthly peaks", "seasonal", "a winter across New Year"],
)
def test_targets_are_met_together_in_order_and_without_a_step(wanted, periods):
    result, is_spread = calibrated(wanted)
    assert keeps_order(result, periods)
    assert not is_spread


def test_the_same_factor_on_energy_and_peak_is_plain_scaling():
    result, _ = calibrated(targets("energy", MONTHS, [1.25]) + targets("peak", YEARS, [1.25]))
    assert result == pytest.approx(1.25 * LOADS)


def test_a_level_that_grows_is_a_smooth_trend():
    result, _ = calibrated([], levels=[1.1**0.5, 1.1**1.5, 1.1**2.5])
    assert result == pytest.approx(LOADS * 1.1 ** (TIMES / 8760))


@pytest.mark.parametrize("factor", [0.8, 5])
def test_load_factors_far_from_the_shapes_stay_positive_and_in_order(factor):
    result, _ = calibrated(targets("energy", YEARS, [1]) + targets("peak", YEARS, [factor]))
    assert keeps_order(result, YEARS)


@pytest.mark.parametrize("loads", [LOADS, np.full(len(TIMES), 100.0)], ids=["shaped", "flat"])
@pytest.mark.parametrize(("periods", "factors"), [(MONTHS, [1, 1.5, 0.8]), (YEARS, [1, 3, 9])])
def test_a_step_too_large_for_a_curve_is_spread_over_time(loads, periods, factors):
    _, is_spread = calibrated(targets("energy", periods, factors, loads), loads)
    assert is_spread


def test_energy_goes_to_the_months_that_have_room_for_it():
    result, _ = calibrated(targets("energy", YEARS, [1]) + targets("peak", [(6, 6)], [0.7]))
    assert result[hours_of(6, 6)].mean() < 0.95 * LOADS[hours_of(6, 6)].mean()


def test_seasons_and_years_that_cover_each_other_are_reconciled():
    truth = LOADS * np.repeat(np.resize([1.03, 1, 1, 1.01, 0.98], 36), np.diff(STARTS))
    calibrated(targets("energy", [*YEARS, *WINTERS, (2, 10), (14, 22), (26, 34)], [1], truth))


@pytest.mark.parametrize(
    ("wanted", "words"),
    [
        (targets("energy", YEARS, [1.7]) + targets("peak", YEARS, [1]), "energy 0-11 needs a mean .* under peak 0-11"),
        (targets("peak", YEARS, [1]) + targets("peak", SUMMERS, [1.1]), "no hour can reach peak 5-8.* peak 0-11"),
        (targets("peak", YEARS, [1.1]) + targets("peak", MONTHS, [1]), "no hour can reach peak 0-11.* 11 more"),
        (targets("energy", YEARS, [1]) + targets("energy", MONTHS, [1.01]), "would sum to .* not to energy 0-11"),
        (targets("energy", YEARS, [1]) + targets("energy", SUMMERS, [3]), "5-8 would leave nothing of energy 0-11"),
        (targets("energy", YEARS, [1]) + targets("peak", YEARS, [1e5]), "too flat for energy 0-11 with peak 0-11"),
        (targets("energy", MONTHS, [1, 0]), "energy 1-1 is not above zero"),
    ],
)
def test_targets_that_cannot_both_be_met_say_why(wanted, words):
    with pytest.raises(Conflict, match=words):
        calibrated(wanted)

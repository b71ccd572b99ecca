"""The decomposition against planted truth."""

import numpy as np
import pandas as pd
import pytest

import peakhouse
from peakhouse.demo import load, weather
from peakhouse.demo.clock import Hours
from peakhouse.fits.recompose import fit_peak_trend
from peakhouse.fits.trend import fit_yearly_trends
from projects import SOURCE, rows, write_project

ZONE, TIMEZONE = load.ZONES[0], "America/Chicago"
FUTURE = Hours.of_years(2026, 2027, TIMEZONE)


def planted_shape(hours):
    return load.habits(ZONE, hours) * load.weather_factor(ZONE, weather.normal_temperature(hours))


@pytest.fixture(scope="module")
def forecasts(tmp_path_factory):
    """Each preset's forecast over the planted shape, from history with a recession and holidays."""
    hours = Hours.of_years(2017, 2022, TIMEZONE)
    mw = load.simulate_load(ZONE, hours, weather.normal_temperature(hours), np.random.default_rng(7))
    files = {"load.csv": pd.DataFrame({"time": hours.utc, "mw": mw}).to_csv(index=False)}
    ratios = {}
    for preset in ("default", "classic"):
        settings = f"""holidays = "US"\n{SOURCE}clock = "UTC"
            [forecast]\nyears = [2026, 2027]\ngrowth_pct = 0\n[shape]\npreset = "{preset}"
        """
        directory = write_project(tmp_path_factory.mktemp(preset), settings, files, TIMEZONE)
        peakhouse.build(directory, select="plan.decomposition_hours")
        forecast = np.ravel(rows(directory, "select load_mw from plan.decomposition_hours order by hour_start_utc"))
        ratios[preset] = forecast / forecast.mean() / (planted_shape(FUTURE) / planted_shape(FUTURE).mean())
    return ratios


def test_default_recovers_the_shape_better(forecasts):
    errors = {preset: np.abs(ratio - 1).mean() for preset, ratio in forecasts.items()}
    assert errors["default"] < min(errors["classic"] / 2, 0.01)


@pytest.mark.parametrize("day", ["2026-11-26", "2027-11-25", "2026-07-03", "2027-05-31", "2027-12-24", "2027-11-18"])
def test_holidays_fall_on_their_own_dates(forecasts, day):
    # The planted dip is 12%, so a holiday that is missing, or left on an ordinary day, would show.
    assert forecasts["default"][FUTURE.local.normalize() == day].mean() == pytest.approx(1, abs=0.025)


def test_habits_do_not_smear_at_a_clock_change(forecasts):
    week_after = (FUTURE.local >= "2026-03-08") & (FUTURE.local < "2026-03-15")
    assert forecasts["default"][week_after].std() < 0.01


def trend_through(first_day, days, factor):
    """The fitted level on each day of a seasonal history, times a planted factor."""
    numbers = np.datetime64(first_day).astype(int) + np.arange(days)
    noise = np.exp(np.random.default_rng(1).normal(0, 0.02, days))
    loads = 100 * (1 + 0.25 * np.cos(numbers / 365.25 * 2 * np.pi)) * noise * factor(np.arange(days))
    pieces = pd.DataFrame(fit_yearly_trends(list(numbers), list(loads)))
    each = pieces.iloc[np.searchsorted(pieces.start_hour, numbers * 24, side="right") - 1]
    return np.exp(each.log_level + each.rate * (numbers * 24 - each.start_hour) / 8766).to_numpy()


def test_part_years_get_a_whole_years_level():
    assert trend_through("2015-11-15", 900, np.ones_like) == pytest.approx(100, rel=0.015)


def test_a_step_is_followed():
    trend = trend_through("2015-01-01", 1826, lambda day: np.where(day < 900, 1, 1.3))
    assert (trend[890], trend[910], trend[-1]) == pytest.approx((100, 130, 130), rel=0.015)


def test_a_hard_last_month_does_not_run_on():
    spells = np.repeat(np.random.default_rng(2).normal(1, 0.04, 313), 7)
    trend = trend_through("2012-01-01", 2191, lambda day: spells + 0.25 * np.maximum(day - 2160, 0) / 30)
    assert trend[-1] == pytest.approx(100, rel=0.05)


def test_growth_does_not_lift_a_later_hour_above_the_target():
    hours, indices = np.array([1000.0, 7000, 9766, 15766]), np.array([1.0, 0.99, 1.0, 0.99])
    first, second = fit_peak_trend(list(hours), list(indices), [0, 0, 1, 1], [100, 100, 120, 120], 0)
    assert (first["start_hour"], second["start_hour"]) == (7000, 15766)
    assert (first["level_mw"] * 0.99, second["level_mw"] * 0.99) == pytest.approx((100, 120))

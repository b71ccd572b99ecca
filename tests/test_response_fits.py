"""The fits of the weather and profile models, against planted truth and direct calculation."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

from peakhouse.fits import hourly_ridge, profile
from peakhouse.fits.day_grid import Calendar, DayGrid, exponential_mean
from peakhouse.fits.response import Response
from peakhouse.fits.response_fit import fit_response
from peakhouse.fits.response_terms import Weather
from simulated_weather import GROWTH, simulate

HOURS = simulate().iloc[8760:]
GRID = DayGrid(pa.Table.from_pandas(HOURS.rename(columns={"local": "hour_start_local"})))
WEEKENDS = GRID.days[(GRID.days + 3) % 7 >= 5]
CALENDAR = Calendar({"weekend": WEEKENDS, "day off": WEEKENDS}, {"weekend": "day", "day off": "holiday"})
TEMP, LOAD = GRID.of("temp"), GRID.of("mw")
NO_DEW_POINT = np.full_like(TEMP, np.nan)


def fitted(load=LOAD, temp=TEMP):
    return Response(fit_response(Weather(GRID.days, temp, NO_DEW_POINT), load, CALENDAR, 0, 2.0))


def shares(model, temp):
    return model.weather_shares(Weather(GRID.days, temp, NO_DEW_POINT))


@pytest.fixture(scope="module")
def model():
    return fitted()


def test_planted_growth_and_level_are_found(model):
    assert np.expm1(model.row["rate"]) == pytest.approx(GROWTH, abs=0.002)
    assert model.trend_mw(GRID.days[-1:] + 365)[0] == pytest.approx(100 * (1 + GROWTH) ** 5, rel=0.01)


@pytest.mark.parametrize(("sign", "share_per_c"), [(1, 0.03), (-1, 0.02)])
def test_load_keeps_rising_10_f_beyond_the_extremes(model, sign, share_per_c):
    day, hour = np.unravel_index(np.nanargmax(sign * TEMP), TEMP.shape)
    steps = np.array([shares(model, TEMP + sign * f / 1.8).working_day[day] for f in range(0, 11, 2)])
    assert (np.diff(steps, axis=0) > 0).all()
    assert steps[-1, hour] - steps[0, hour] == pytest.approx(share_per_c * 10 / 1.8, rel=0.15)


def test_a_step_moves_the_level_and_not_the_growth():
    model = fitted(LOAD * np.where(GRID.days > GRID.days[-150], 1.5, 1)[:, None])
    assert model.row["end_trend_mw"] == pytest.approx(150 * (1 + GROWTH) ** 4, rel=0.02)
    assert np.expm1(model.row["rate"]) == pytest.approx(GROWTH, abs=0.01)


@pytest.mark.parametrize(("factor", "days_taken"), [(3, 1), (0.7, 1), (1.5, 90)])
def test_a_step_keeps_its_day_and_a_rise_over_months_stays_gradual(factor, days_taken):
    start = GRID.days[-200]
    planted = factor ** np.clip((GRID.days - start + 1) / days_taken, 0, 1)
    trend = fitted(LOAD * planted[:, None]).trend_mw(GRID.days)
    assert (trend / trend[-260])[-260:-60] == pytest.approx(planted[-260:-60], rel=0.04)


@pytest.mark.parametrize("share_before", [0.25, 0.5, 0.75])
def test_a_step_in_two_years_is_not_growth(share_before):
    days = GRID.days[:731]
    load = LOAD[:731] * np.where(np.arange(731) > 731 * share_before, 1.5, 1)[:, None]
    row = fit_response(Weather(days, TEMP[:731], NO_DEW_POINT[:731]), load, CALENDAR, 0, 2.0)
    assert np.expm1(row["rate"]) == pytest.approx(GROWTH, abs=0.01)
    assert row["end_trend_mw"] == pytest.approx(150 * (1 + GROWTH) ** 3, rel=0.04)


def test_the_profile_model_takes_no_step_for_growth():
    hours = HOURS.rename(columns={"local": "hour_start_local", "temp": "temp_c"})
    no_holidays = pa.Table.from_pandas(pd.DataFrame({"day": WEEKENDS, "term": "weekend", "term_kind": "day"}))
    steady, stepped = (
        profile.fit(pa.Table.from_pandas(hours.assign(load_mw=hours.mw * factor)), no_holidays)
        for factor in (1, np.where(np.arange(len(hours)) >= len(hours) - 24 * 150, 3, 1))
    )
    assert stepped["growth_pct"][0] == pytest.approx(100 * GROWTH, abs=1)
    assert stepped["end_trend_mw"][0] == pytest.approx(3 * steady["end_trend_mw"][0], rel=0.03)


def test_gaps_and_an_outage_leave_the_fit_alone(model):
    load, temp = LOAD.copy(), TEMP.copy()
    load[100:130], temp[400:420], load[700:703] = np.nan, np.nan, load[700:703] / 3
    damaged = shares(fitted(load, temp), temp).working_day
    assert np.isnan(damaged[400:420]).all()
    assert np.nanmean(np.abs(damaged - shares(model, TEMP).working_day)) < 0.005


def test_a_tropical_load_has_no_heating():
    temp = 28 + (TEMP - 17) / 4
    model = fitted(100 + 4 * (temp - 20), temp)
    assert shares(model, temp).is_cooling.mean() > 0.9
    assert np.nanmax(shares(model, temp - 12).working_day) < 0.02


def test_a_sensor_stuck_at_one_value_gives_no_weather_effect():
    temp = np.full_like(TEMP, 20.0)
    assert np.abs(shares(fitted(LOAD, temp), temp).working_day).max() < 1e-3


def test_exponential_mean_agrees_with_pandas():
    grid = np.random.default_rng(0).normal(size=(50, 24))
    expected = pd.Series([grid[0].mean(), *grid.ravel()]).ewm(halflife=96, adjust=False).mean()[1:]
    assert exponential_mean(grid, 96).ravel() == pytest.approx(expected.to_numpy())


def test_hourly_ridge_agrees_with_one_dense_solve(monkeypatch):
    monkeypatch.setattr(hourly_ridge, "HUBER_SPREADS", np.inf)
    random = np.random.default_rng(0)
    design, targets, weights = random.normal(size=(24, 2, 9)), random.normal(size=(24, 9)), random.random((24, 9))
    ridge, smoothing, changes = np.array([1.0, 2]), np.array([3.0, 0]), np.diff(np.eye(24), axis=0)
    dense = np.einsum("hk,htd->hdkt", np.eye(24), design).reshape(24 * 9, 48)
    penalty = np.kron(np.eye(24), np.diag(ridge)) + np.kron(changes.T @ changes, np.diag(smoothing))
    inverse = np.linalg.inv(dense.T * weights.ravel() @ dense + penalty)
    expected = inverse @ dense.T @ (weights * targets).ravel()
    variance = np.average((targets.ravel() - dense @ expected) ** 2, weights=weights.ravel())
    estimates, errors = hourly_ridge.fit_hourly_ridge(design, targets, weights, ridge, smoothing)
    assert estimates.ravel() == pytest.approx(expected)
    assert errors.ravel() == pytest.approx(np.sqrt(variance * np.diag(inverse)))


def test_profile_recursion_agrees_with_a_loop():
    random = np.random.default_rng(0)
    forcing, previous, before = random.normal(size=(3, 24)), random.random(24), random.random(24) - 0.5
    load = [0.0] * 4
    for hour, value in enumerate(forcing.ravel()):
        load.append(value + previous[hour % 24] * load[-1] + before[hour % 24] * np.mean(load[-4:-1]))
    assert profile.run_forward(forcing, previous, before).ravel() == pytest.approx(load[4:])


@pytest.mark.parametrize("previous", [0.9, 1.01])
def test_daily_gain_of_a_single_lag(previous):
    assert profile.daily_gain(np.full(24, previous), np.zeros(24)) == pytest.approx(previous**24)

"""Planted growth is recovered from simulated records, and a project with past figures alone is whole."""

import math

import numpy as np
import pytest

import peakhouse
from peakhouse.fits.growth import Rule, by_year, weigh
from projects import SOURCE, edit, hour_range, rows, value, write_project

PLANTED = [(growth, step) for growth in (0, 2, -1) for step in (1, 1.25, 0.85)]
HISTORY = '[[history]]\npath = "past.csv"\n'


def months(growth_pct, step=1, years=8, recession=0):
    """Simulated mean loads by year and month, with a season, 0.3% of noise, and a step in the third last July."""
    times = (np.arange(12 * years) + 0.5) / 12
    level = 100 * (1 + growth_pct / 100) ** times * np.where(times > years - 2.5, step, 1)
    level *= 1 - np.interp(times, (3.2, 3.45, 4.6), (0, recession, 0))
    noise = np.random.default_rng(1).normal(1, 0.003, len(times))
    return (level * noise * (1 + 0.2 * np.cos(math.tau * times))).reshape(years, 12)


def estimate(loads):
    years = by_year(np.diff(np.log(loads), axis=0), Rule())
    return 100 * math.expm1(weigh(np.arange(len(loads) - 1.0)[::-1], years, Rule()).rate)


@pytest.mark.parametrize(("growth", "step"), PLANTED)
def test_planted_growth_is_recovered_from_months_and_from_years(growth, step):
    assert estimate(months(growth, step)) == pytest.approx(growth, abs=0.15)
    assert estimate(months(growth, step, recession=0.1)) == pytest.approx(growth, abs=0.3)
    assert estimate(months(growth, step).mean(axis=1, keepdims=True)) == pytest.approx(growth, abs=0.2)


def test_a_pace_that_lasts_three_years_is_growth_and_one_year_of_it_is_not():
    def after(years):
        return estimate(100 * 1.12 ** np.maximum(np.arange(10.0) - 9 + years, 0)[:, None])

    assert after(1) == 0 and after(3) > 5


def test_the_same_mean_change_is_shrunk_more_when_noisy():
    steady, noisy = (np.exp(0.01 * np.arange(5) + swing * np.array([0, 1, -1, 1, 0]))[:, None] for swing in (0, 0.03))
    assert 0.5 * estimate(steady) > estimate(noisy) >= 0


@pytest.fixture(scope="module")
def past_only(tmp_path_factory):
    """Each planted case by year and season, 2012 to 2019; and one series each of energy alone and peaks alone."""
    lines = ["series,period,energy_mwh,peak_mw"]
    for growth, step in PLANTED:
        for year, loads in enumerate(months(growth, step), start=2012):
            name, hours = f"{growth} {step}", 8784 if year % 4 == 0 else 8760
            lines += [f"{name},{year},{hours * loads.mean()},", f"{name},{year}-summer,,{2 * loads[7]}"]
    for year in range(2012, 2020):
        lines += [f"Peaks,{year},,{50 * 1.02 ** (year - 2019)}"]
        lines += [f"Energy,{year}-{month:02},1000," for month in range(1, 13)]
    settings = HISTORY + '[scenario.fast]\ngrowth_pct = 3\n[groups]\nPair = ["0 1", "Energy"]\n'
    directory = write_project(tmp_path_factory.mktemp("past"), settings, {"past.csv": "\n".join(lines)})
    peakhouse.build(directory)
    return directory


def figures(directory, series, column, percentile=50, scenario="base"):
    where = f"series = '{series}' and scenario = '{scenario}' and percentile = {percentile} and period = 'annual'"
    return dict(rows(directory, f"select year, {column} from mart.forecast_range where {where} order by year"))


@pytest.mark.parametrize(("growth", "step"), PLANTED)
def test_a_forecast_from_past_figures_starts_after_the_step(past_only, growth, step):
    name = f"{growth} {step}"
    assert value(past_only, f"select growth_pct from mart.growth where series = '{name}'") == pytest.approx(
        growth, abs=0.2
    )
    planted_mwh = 100 * (1 + growth / 100) ** 8.5 * step * 8784
    assert figures(past_only, name, "energy_mwh")[2020] == pytest.approx(planted_mwh, rel=0.01)


def test_fitted_growth_halves_in_eight_years_and_entered_growth_stays(past_only):
    fitted, entered = (figures(past_only, "Peaks", "peak_mw", scenario=name) for name in ("base", "fast"))
    assert math.log(fitted[2030] / fitted[2029]) == pytest.approx(math.log(fitted[2022] / fitted[2021]) / 2, rel=0.01)
    assert entered[2039] / entered[2020] == pytest.approx(1.03**19, rel=1e-3)


def test_the_range_widens_and_a_group_sums_energy(past_only):
    low, middle, high = (np.array([*figures(past_only, "2 1", "peak_mw", each).values()]) for each in (10, 50, 90))
    assert (low < middle).all() and (np.diff(high / low) > 0).all() and len(middle) == 20
    parts = sum(figures(past_only, name, "energy_mwh")[2025] for name in ("0 1", "Energy"))
    assert figures(past_only, "Pair", "energy_mwh")[2025] == pytest.approx(parts)


def test_past_figures_alone_give_a_report_and_a_workbook(cli, past_only):
    assert cli("report", past_only).code == 0
    page = (past_only / "report.html").read_text(encoding="utf-8")
    assert "Growth and its evidence" in page and "Forecast energy" in page and "leaves out what no history" in page
    written = cli("export", "-p", past_only, "--format", "xlsx", "--out", past_only / "a.xlsx").out
    assert "Filed peaks, Ranges, From past figures, Growth" in " ".join(written.split())


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("A,2015-sumer,,5", "past.csv, row 3: '2015-sumer' is not a period"),
        ("A,2014,,6", "has another figure for the same series and period"),
        ("A,2015,0,5", "past.csv, row 3: a figure is not above zero"),
    ],
)
def test_a_bad_row_of_history_is_named(tmp_path, row, said):
    write_project(tmp_path, HISTORY, {"past.csv": f"series,period,energy_mwh,peak_mw\nA,2014,,5\n{row}\n"})
    with pytest.raises(peakhouse.PeakhouseError, match=said):
        peakhouse.build(tmp_path, select=["core.history_readings"])


def test_history_lengthens_the_record_of_hourly_load_and_the_key_brings_back_its_own_trend(tmp_path):
    load = "".join(
        f"{hour:%Y-%m-%d %H:%M},{100 + n % 24 + n % 7 / 10}\n" for n, hour in enumerate(hour_range("2021-01-01", 8760))
    )
    # The given peaks are on another basis than the load, which must not show as a change.
    past = "".join(f"North,{year},{500 * 1.02 ** (year - 2010)}\n" for year in range(2010, 2021))
    files = {"load.csv": f"time,mw\n{load}", "past.csv": f"series,period,peak_mw\n{past}"}
    write_project(tmp_path, f"[forecast]\nyears = [2022, 2023]\n{SOURCE}{HISTORY}", files)
    first_growth = "select arg_min(growth_pct, start_utc) from plan.decomposition_trend"
    peakhouse.build(tmp_path, select=["mart.forecast_range", "mart.annual_forecast"])
    assert value(tmp_path, first_growth) == pytest.approx(2, abs=0.02)
    planned = dict(rows(tmp_path, "select year, peak_mw from mart.annual_forecast where method = 'plan'"))
    assert figures(tmp_path, "North", "peak_mw") == pytest.approx(planned)
    edit(tmp_path / "peakhouse.toml", "[forecast]", '[forecast]\nfitted_growth = "by_method"')
    peakhouse.build(tmp_path, select=["plan.decomposition_trend"])
    assert value(tmp_path, first_growth) == 0

"""`peakhouse backtest --ahead`: each origin is a plain build as of that day, and its scores are kept apart."""

import numpy as np
import pytest

import peakhouse
from peakhouse.engine.backtest import backtest_project
from peakhouse.project.origins import settings_at
from projects import column, rows, write_project
from simulated_weather import SETTINGS, ZONE, files, simulate

QUICK = SETTINGS + "[risk]\nshift_days = 1\nleast_draws = 10\n"
FORESIGHT = """
[forecast]
growth_pct = 9
[plan]
peak_mw.Town = { 2021 = 400 }
[layer.plant]
kind = "large_load"
series = "Town"
size_mw = 50
start = 2020-06-01
"""
HISTORY = (
    "series,period,energy_mwh,peak_mw\n"
    + "".join(
        f"Co-op,{2000 + n},{500_000 * 1.02**n},{100 * 1.02**n}\nCo-op,{2000 + n}-summer,,{100 * 1.02**n}\n"
        for n in range(12)
    )
    + "New,2010,1000,1\nNew,2011,1000,1\n"
)


def test_an_origin_knows_only_what_a_build_as_of_that_day_does(tmp_path):
    hours = simulate()
    changed = hours.assign(mw=np.where(hours.local < "2020-01-01", hours.mw, 2 * hours.mw))
    tested = write_project(tmp_path / "tested", QUICK + FORESIGHT, files(changed, new_zone=True), ZONE)
    result = backtest_project(tested, years=[2020], ahead=2)
    built = write_project(
        tmp_path / "built", f"as_of = 2019-12-31\n{QUICK}[forecast]\nyears = [2020, 2021]", files(hours), ZONE
    )
    peakhouse.build(built, select=["mart.forecast_range"])
    annual = "where period = 'annual' and"
    assert rows(
        tested, f"select year, [p10, forecast, p90] from mart.backtest_ahead {annual} measure = 'peak'"
    ) == rows(
        built,
        f"select year, list(peak_mw order by percentile) from mart.forecast_range {annual} uncertainty = 'all' "
        "and percentile in (10, 50, 90) group by year order by year",
    )
    # Load doubled after the origin.
    biases = column(tested, "select bias_pct from mart.backtest_ahead_scores where measure = 'energy'")
    assert biases == pytest.approx([-50, -50], abs=3)
    assert result.headlines[0].rows


def test_history_alone_is_scored_and_each_backtest_keeps_its_tables(cli, tmp_path):
    write_project(tmp_path, '[[history]]\npath = "a.csv"', {"a.csv": HISTORY})
    result = cli("backtest", "-p", tmp_path, "--ahead", "3")
    assert (result.code, "summer peak" in result.out) == (0, True)
    assert "start in 2005, 2006, 2008, 2009, 2011 " in result.out
    assert "New has no forecast that starts in 2011" in result.out
    scores = """select years_ahead, forecasts, no_growth_mape_pct, trend_mape_pct from mart.backtest_ahead_scores
        where measure = 'energy' order by all"""
    expected = [pytest.approx((n, count, 100 - 100 / 1.02**n, 0), abs=1e-5) for n, count in ((1, 5), (2, 4), (3, 4))]
    assert rows(tmp_path, scores) == expected

    assert cli("backtest", "-p", tmp_path, "--years", "2011").code == 0
    assert rows(tmp_path, scores) == expected
    of_2011 = "from mart.backtest_{} where series = 'Co-op' and as_of = '2010-12-31' order by all"
    assert rows(tmp_path, of_2011.format("history")) == rows(tmp_path, of_2011.format("ahead")) != []
    assert cli("backtest", "-p", tmp_path, "--ahead", "1", "--years", "2011").code == 0
    assert column(tmp_path, "select years_ahead from meta.backtests") == [3, None, 1]
    for table in column(tmp_path, "select unnest(tables) from meta.backtests"):
        assert rows(tmp_path, f"from {table}")

    peakhouse.build(tmp_path)
    assert cli("report", "-p", tmp_path).code == 0
    assert "Past forecasts and what happened" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_an_origin_that_fails_an_audit_is_not_scored(cli, tmp_path):
    audit = """/*\npurpose: The record is long enough.\n*/
        select 'Too short.' as message from {{ ref('raw.history') }} having max(period) < '2008'"""
    write_project(tmp_path, '[[history]]\npath = "a.csv"', {"a.csv": HISTORY, "sql/audits/is_long.sql": audit})
    result = cli("backtest", "-p", tmp_path, "--ahead", "1", "--years", "2008,2009")
    assert (result.code, "as of 2007-12-31 can't be made, and is not scored: Too short." in result.out) == (0, True)
    assert column(tmp_path, "select distinct year from mart.backtest_ahead") == [2009]
    result = cli("backtest", "-p", tmp_path, "--ahead", "1", "--years", "2008")
    assert (result.code, "as of 2007-12-31: Too short." in result.err) == (1, True)


def test_an_origin_keeps_installed_solar_and_only_earlier_spans_of_years():
    solar = {"kind": "solar", "latitude": 40, "longitude": -90}
    tables = {
        "timezone": "UTC",
        "layer": {"old": {**solar, "installed_mw": {"2010": 5}, "capacity_mw": 9}, "new": {**solar, "capacity_mw": 9}},
        "scenario": {"high": {"growth_pct": 3}},
        "climate": {"normal_years": [1981, 2010], "design_years": [1991, 2020]},
    }
    settings = settings_at(tables, (2015, 2020), [], [])
    assert {name: layer.capacity_mw for name, layer in settings.layer.items()} == {"old": None}
    assert list(settings.scenario) == ["base"]
    assert (settings.climate.normal_years, settings.climate.design_years) == ([1981, 2010], None)


def test_training_years_do_not_go_with_ahead(cli):
    result = cli("backtest", "--ahead", "5", "--train-years", "2")
    assert (result.code, "Leave --train-years out" in result.err) == (2, True)

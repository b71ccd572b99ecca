"""`peakhouse backtest`: what it may see, what it keeps, and how it is extended."""

import numpy as np
import pytest

import peakhouse
from peakhouse.engine.backtest import backtest_project
from projects import SOURCE, hour_range, load_csv, rows, value, write_project
from simulated_weather import SETTINGS, ZONE, files, simulate

HOURS = simulate()
PREDICTIONS = "select method, hour_start_utc, predicted_mw from mart.backtest_hourly order by all"
BLIND = {
    "sql/backtest/seen.sql": """/*
purpose: What a blind fold knows.
backtest: blind
test_years: backtest.load_years
*/
select
    {{ fold().test_year }} as test_year,
    (select [min(hour_start_utc), max(hour_start_utc)]::varchar[] from {{ ref('stage.load_readings') }}) as loads,
    (select [min(hour_start_utc), max(hour_start_utc)]::varchar[] from {{ ref('stage.weather_readings') }}) as weather
""",
    "sql/mart/seen.sql": "select * from {{ ref('backtest.seen') }}",
}


def run_backtest(directory, hours, settings="", own_files=None):
    write_project(directory, SETTINGS + settings, {**files(hours), **(own_files or {})}, ZONE)
    backtest_project(directory, years=[2021], train_years=2)
    return directory


@pytest.fixture(scope="module")
def tested(tmp_path_factory):
    return run_backtest(tmp_path_factory.mktemp("tested"), HOURS, own_files=BLIND)


def test_every_method_is_scored_and_weather_is_near_the_noise(tested):
    scores = dict(rows(tested, "select method, hourly_mape_pct from mart.backtest_scores where hours = 8760"))
    assert scores.keys() == {"decomposition", "profile", "vanilla", "weather"}
    # The planted noise alone gives 0.4%.
    assert scores["weather"] < 0.7 < scores["vanilla"]


def test_predictions_ignore_load_outside_the_training_years_and_typed_peaks(tested, tmp_path):
    """The changed years follow the other station, so a choice of stations that saw them would differ too."""
    is_training = HOURS.local.dt.year.isin([2019, 2020])
    changed = HOURS.assign(mw=np.where(is_training, HOURS.mw, 2 * simulate(seed=2).mw))
    run_backtest(tmp_path, changed, "[forecast]\ngrowth_pct = 9\npeak_mw.Town = { 2021 = 400 }")
    assert rows(tmp_path, PREDICTIONS) == rows(tested, PREDICTIONS)
    assert value(tmp_path, "select max(energy_bias_pct) from mart.backtest_scores") < -45


def test_a_blind_model_sees_all_earlier_weather_and_none_of_the_test_year(tested):
    last = "2020-12-31 12:00:00"
    assert rows(tested, "from mart.seen") == [(2021, ["2018-12-31 13:00:00", last], ["2017-12-31 13:00:00", last])]


def test_results_outlast_a_build_and_a_failed_backtest(cli, tmp_path):
    write_project(
        tmp_path, f"{SOURCE}\n[forecast]\nyears = [2024, 2024]", {"load.csv": load_csv(hour_range("2021-01-01", 17520))}
    )
    first = cli("backtest", "-p", tmp_path)
    assert (first.code, "decomposition" in first.out, "Tested 2022" in first.out) == (0, True, True)
    kept = rows(tmp_path, PREDICTIONS)
    assert not [name for name in peakhouse.build(tmp_path).skipped if "backtest" in name]
    failed = cli("backtest", "-p", tmp_path, "--years", "2021-2022")
    assert (failed.code, "Can't test 2021" in failed.err, "from 2022" in failed.err) == (1, True, True)
    assert rows(tmp_path, PREDICTIONS) == kept
    assert len(kept) == 8760
    assert cli("backtest", "-p", tmp_path, "--train-years", "1").code == 0
    assert rows(tmp_path, "select test_years, train_years from meta.backtests") == [([2022], 3), ([2022], 1)]
    assert "test hour" in value(tmp_path, "select comment from duckdb_tables() where table_name = 'backtest_hourly'")


@pytest.mark.parametrize("years", ["2017-2015", "last", "2015,", ""])
def test_bad_years_are_a_usage_error(cli, years):
    result = cli("backtest", "--years", years)
    assert (result.code, "2015-2017" in result.err) == (2, True)


def test_a_project_without_history_is_told_what_to_add(cli, tmp_path):
    result = cli("backtest", "-p", write_project(tmp_path, "[forecast]\npeak_mw.A = { 2030 = 1 }"))
    assert (result.code, "nothing to backtest" in result.err, "[[load]]" in result.err) == (1, True, True)
    assert not (tmp_path / "warehouse.duckdb").exists()

"""Peak risk in a whole build of a simulated southern utility, whose summer crosses New Year."""

import shutil

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import peakhouse
from peakhouse.engine.backtest import backtest_project
from peakhouse.fits import draw_steps
from peakhouse.traces import hourly_traces
from projects import edit, rows, value, write_project
from simulated_weather import SETTINGS, ZONE, simulate

NEAR, FAR = simulate(), simulate(seed=2)
PROJECT = """
[stations]
Town = "Near"
Farm = "Far"
New = "Near"

[groups]
Both = ["Town", "Farm"]
Thin = ["Town", "New"]

[forecast]
years = [2021, 2023]
peak_mw.Farm = { 2021 = 200, 2023 = 242 }

[risk]
least_draws = 42
"""
MARTS = ["peak_distribution", "mart.peak_draws", "group_peak_distribution", "peak_season", "expected_peaks"]
INPUTS = ["draws", "days", "weather_years", "weather_days", "weather_shares", "calendar_indices", "trend", "levels"]
PEAKS = "select peak_mw from mart.peak_distribution where series = '{}' and period = 'annual' and percentile = {}"


def own_files(until):
    """Farm's station loses three weeks of 2019, and New has too little load for the weather model."""
    near, far = NEAR[NEAR.local < until], FAR[FAR.local < until]
    loads = [near.assign(zone="Town"), far.assign(zone="Farm"), near[near.local >= "2019-10-01"].assign(zone="New")]
    stations = [near.assign(station="Near"), far[~far.local.between("2019-05-01", "2019-05-22")].assign(station="Far")]
    return {
        "load.csv": pd.concat(loads)[["time", "zone", "mw"]].to_csv(index=False),
        "weather.csv": pd.concat(stations)[["time", "station", "temp"]].round({"temp": 2}).to_csv(index=False),
    }


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    directory = write_project(tmp_path_factory.mktemp("risk"), SETTINGS + PROJECT, own_files("2021"), ZONE)
    return peakhouse.build(directory, select=MARTS)


@pytest.fixture
def south(build):
    return build.warehouse.parent


@pytest.fixture
def changed(south, tmp_path):
    """Builds a copy of the project with other settings."""

    def rebuild(old, new, select="peak_distribution"):
        copy = shutil.copytree(south, tmp_path / "copy", dirs_exist_ok=True)
        edit(copy / "peakhouse.toml", old, new)
        return copy, peakhouse.build(copy, select=select)

    return rebuild


def peaks(directory, series, percentile):
    return np.array(rows(directory, PEAKS.format(series, percentile) + " order by year")).ravel()


def test_every_year_has_every_period_and_rising_percentiles(south):
    listed = "list(percentile order by percentile), list(peak_mw order by percentile)"
    found = rows(south, f"select period, {listed} from mart.peak_distribution group by series, year, period")
    assert len(found) == 2 * 3 * 17
    assert {row[0] for row in found} > {"annual", "summer", "01", "12"}
    assert all(row[1] == [5, *range(10, 100, 10), 95] and (np.diff(row[2]) > 0).all() for row in found)


def test_typed_peaks_are_the_median(south):
    assert peaks(south, "Farm", 50) == pytest.approx([200, 220, 242])


def test_typed_growth_is_the_medians_and_warming_lifts_it(south, changed):
    copy, _ = changed("[risk]", "growth_pct.Town = -2\n[risk]\nwarming_c_per_decade = 2")
    medians = peaks(copy, "Town", 50)
    assert medians[1:] / medians[:-1] == pytest.approx([0.98, 0.98])
    # Weather is 0.2 C a year warmer, and a degree adds 3% of a trend that is near 107 MW.
    means = "select avg(peak_mw / trend_mw) from simulate.trend_medians join simulate.trend using (series)"
    means += " where series = 'Town' and period = '02' and day = make_date(year, 2, 14) and year = 2023"
    assert value(copy, means) - value(south, means) == pytest.approx(0.03 * 0.2 * (2023 - 2019), rel=0.3)


def test_thin_data_is_warned_of(build):
    for words in (
        "percentiles 5, 10, 20, 30, 70, 80, 90, 95",
        "Farm's weather years lack 21 days",
        "group Thin has no",
    ):
        assert any(words in warning for warning in build.warnings), words


def test_a_window_without_weather_still_builds(changed):
    copy, result = changed("[risk]", '[risk]\nweather_years = [1990, 1999]\nwarming_c_per_decade = "fitted"', MARTS)
    assert value(copy, "select count(*) from mart.peak_distribution") == 0
    assert any("Town has no peak distribution" in warning for warning in result.warnings)


def test_a_group_never_peaks_above_its_members(south):
    gaps = "select min(diversity_factor), avg(diversity_factor), count(*) from mart.group_peak_draws"
    [(least, mean, count)] = rows(south, gaps)
    assert (least >= 1, mean > 1.02, count) == (True, True, 3 * 17 * 42)


def test_the_peak_comes_in_the_southern_summer(south):
    assert value(south, "select min(chance_pct) from mart.peak_season where season = 'summer'") > 90


def test_a_summer_keeps_its_run_of_weather_across_new_year(south):
    late = "select distinct year(weather_day) from mart.peak_draws where period = 'summer' and weather_year = 2018"
    assert rows(south, f"{late} and month(peak_hour_local) in (2, 3)") == [(2019,)]


def test_a_trace_is_the_planted_load_under_that_years_weather(south):
    with peakhouse.connect(south) as connection:
        trace = hourly_traces(connection, 2019, series=["Town"], years=[2021]).to_pandas()
    future, past = (NEAR[NEAR.local.dt.year == year].reset_index() for year in (2021, 2019))
    planted = future.mw - future.heating - future.cooling + (past.heating + past.cooling) / past.trend * future.trend
    assert list(trace.hour_start_utc) == list(future.time)
    assert list(trace.hour_start_local) == list(future.local)
    assert np.abs(trace.load_mw / planted - 1).mean() < 0.01


def test_the_hours_of_a_draw_give_its_peak_and_energy(cli, south, tmp_path):
    assert cli("traces", "-p", south, "--draw", 17, "--year", 2022, "--out", tmp_path / "hours.csv").code == 0
    hours = pd.read_csv(tmp_path / "hours.csv").pivot_table("load_mw", "hour_start_utc", "series")
    chosen = "where draw = 17 and year = 2022 and period = 'annual'"
    [town] = rows(south, f"select peak_mw, minimum_mw, energy_mwh from mart.peak_draws {chosen} and series = 'Town'")
    assert town == pytest.approx((hours.Town.max(), hours.Town.min(), hours.Town.sum()))
    summed = value(south, f"select coincident_peak_mw from mart.group_peak_draws {chosen}")
    assert summed == pytest.approx((hours.Town + hours.Farm).max())


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--weather-year", 1999], "2018 to 2020"),
        (["--weather-year", 2019, "--series", "Twon"], "Did you mean 'Town'"),
        (["--weather-year", 2019, "--shift-days", 9], "-3 to 3"),
        (["--weather-year", 2019, "--draw", 1], "either"),
    ],
)
def test_a_trace_that_cannot_be_had_says_what_can(cli, south, tmp_path, options, words):
    result = cli("traces", "-p", south, "--out", tmp_path / "hours.csv", *options)
    assert (result.code, words in result.err, list(tmp_path.iterdir())) == (2, True, [])


def test_traces_need_weather(cli, built, tmp_path):
    result = cli("traces", "-p", built, "--weather-year", 2021, "--out", tmp_path / "hours.csv")
    assert (result.code, "[[weather]]" in result.err) == (1, True)


def test_another_seed_gives_other_draws_of_the_same_distribution(south, changed):
    ratios = peaks(changed("[risk]", "[risk]\nseed = 2")[0], "Town", 50) / peaks(south, "Town", 50)
    assert 0 < np.abs(ratios - 1).max() < 0.02


def test_a_backtest_gives_what_a_build_on_the_earlier_data_gave(south, tmp_path):
    """So it knows nothing of the test year, and the same seed gives the same numbers. Typed peaks are left out."""
    write_project(tmp_path, SETTINGS + PROJECT, own_files("2022"), ZONE)
    backtest_project(tmp_path, years=[2021], train_years=3)
    tested = "select month, percentile, peak_mw from mart.backtest_peaks where method = 'weather' and series = 'Town'"
    made = "select try_cast(period as integer) as month, percentile, peak_mw from mart.peak_distribution"
    made += " where series = 'Town' and year = 2021 and month is not null"
    assert rows(tmp_path, f"{tested} order by all") == rows(south, f"{made} order by all")
    july = "select distinct actual_mw from mart.backtest_peaks where series = 'Town' and month = 7"
    assert value(tmp_path, july) == NEAR.mw[NEAR.local.between("2021-07", "2021-07-31 23:00")].max()
    assert value(tmp_path, "select count(*) from mart.backtest_peak_scores where months = 12") == 4


def test_layers_are_added_inside_each_draw(south):
    """A flat 5 MW, 10 MW that follows a factor of the weather day, and 100 MW in a third of the draws."""
    with peakhouse.connect(south) as connection:
        tables = {name: connection.sql(f"from risk.{name}").to_arrow_table() for name in INPUTS}
        levels = "from risk.levels union all select * replace ('high' as scenario) from risk.levels"
        terms = """
            select *, 'high' as scenario, 'Town' as series, date '2022-01-01' as first_day, first_day + 364 as last_day
            from (values
                ('flat', [5], null, null, null), ('wet', [10], 'rain', null, null), ('plant', [100], null, 'plant', 1/3)
            ) as listed (layer, hourly_mw, factor, event, likelihood)"""
        factors = "select series, 'rain' as factor, day, [year(day) - 2018] as factors from simulate.weather_days"
        for name, query in {"levels": levels, "terms": terms, "factors": factors}.items():
            tables[name] = connection.sql(query).to_arrow_table()
    groups = pa.table({"group_name": ["Both", "Both"], "series": ["Town", "Farm"]})
    months = draw_steps.extremes(groups, **tables).to_pandas(maps_as_pydicts="strict").query("month_number == 6")
    base, high = (months[months.scenario == name].set_index(["series", "year", "draw"]) for name in ("base", "high"))
    added = (high.peak_mw - base.peak_mw).sort_index()
    for series in ("Town", "Both"):
        plant = added[series, 2022].to_numpy() - 5 - np.repeat([0, 10, 20], 14)
        assert np.sort(plant) == pytest.approx([0] * 28 + [100] * 14, abs=1e-3)
    assert not added["Farm"].any()
    assert not added["Town", 2021].any()
    assert high.layers_mw.map(lambda layers: sum(layers.values())).sort_index().to_numpy() == pytest.approx(
        added.to_numpy(), abs=1e-3
    )

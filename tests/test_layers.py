"""Layers in a whole build of a simulated southern utility with planted solar."""

import shutil

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import peakhouse
import simulated_weather
from layer_projects import ONE_STATION, write_layered
from peakhouse.engine.built_sql import BuiltSql
from peakhouse.engine.catalog import bundled_catalog
from peakhouse.engine.graph import Graph
from peakhouse.fits import draw_levels
from peakhouse.project.file import load_project
from peakhouse.traces import hourly_traces
from projects import ROOT, built_elsewhere, checksums, column, edit, rows, value, write_project

MARTS = ["mart.peak_distribution", "mart.peak_draws", "mart.peak_bridge", "mart.gross_history", "mart.weather_fit"]
PLANT = "O'Brien; --"


@pytest.fixture(scope="module")
def planted(tmp_path_factory):
    directory = tmp_path_factory.mktemp("layers")
    hours = write_layered(directory)
    peakhouse.build(directory, select=MARTS)
    return directory, hours


@pytest.fixture
def town(planted):
    return planted[0]


def test_results_do_not_depend_on_zone_locale_or_threads(town, tmp_path):
    found = checksums(built_elsewhere(town, tmp_path, MARTS))
    assert {name.partition(".")[0] for name in found} >= {"climate", "weather", "simulate", "plan", "layers", "risk"}
    assert found == checksums(town)


def trace(directory, scenario, **choice):
    with peakhouse.connect(directory) as connection:
        return hourly_traces(connection, scenario=scenario, years=[2023], **choice)["load_mw"].to_numpy()


def test_installed_solar_is_added_back_before_fitting(planted):
    town, hours = planted
    assert column(town, "select load_mw from core.load_hourly order by hour_start_utc") == pytest.approx(list(hours.mw))
    assert column(town, "select load_mw from shape.input_load order by hour_start_utc") == pytest.approx(
        list(hours.gross)
    )
    # As measured, the load grows by under 2% a year.
    [(growth_pct, mape_pct)] = rows(town, "select growth_pct, mape_pct from mart.weather_fit")
    assert (growth_pct, mape_pct < 0.5) == (pytest.approx(100 * simulated_weather.GROWTH, abs=0.05), True)


def test_a_scenario_without_the_solar_layer_keeps_what_is_installed(town):
    amounts = "select distinct scenario, amount from layers.amounts where layer = 'roofs' and year = 2024"
    assert dict(rows(town, amounts)) == {"base": 60, "bare": 30, "plant": 30, "electric": 30, "high": 30}


def test_the_bridge_ends_at_the_plans_peak(town):
    walks = """
        select sum(load_mw) filter (component <> 'net'), max(load_mw) filter (component = 'net')
        from mart.peak_bridge where period = 'annual' group by scenario, year order by scenario, year
    """
    peaks = "select max(load_mw) from layers.hourly_forecast group by scenario, year(hour_start_local)"
    summed, net = np.array(rows(town, walks)).T
    assert summed == pytest.approx(net)
    assert sorted(net) == pytest.approx(sorted(column(town, peaks)))


def test_a_large_load_is_built_in_its_share_of_the_draws(town):
    peaks = "select peak_mw from mart.peak_draws where scenario = '{}' and period = 'annual' order by year, draw"
    added = np.subtract(column(town, peaks.format("plant")), column(town, peaks.format("bare"))).round(2).reshape(2, -1)
    assert set(added.ravel()) == {0, 100}
    assert added[0].mean() == pytest.approx(30, abs=0.5)
    assert list(added[0]) == list(added[1])
    named = rows(town, "select layers_mw from mart.peak_draws where scenario = 'plant' order by peak_mw desc limit 1")
    assert named[0][0][PLANT] == 100


def test_traces_have_the_layers_under_that_years_weather(planted):
    town, hours = planted
    past, bare = hours[hours.local.dt.year == 2019], trace(town, "bare", weather_year=2019)
    assert trace(town, "plant", weather_year=2019) - bare == pytest.approx(30, abs=1e-3)
    # Clocks change on other dates in the two years, so June is compared: the same hours of both, counted from UTC.
    june = (past.local.dt.month == 6).to_numpy()
    temp_c = past.temp.round(2).to_numpy()[june]
    heating = 100 * 0.2 * np.maximum(15 - temp_c, 0) / np.interp(temp_c, [-8, 2, 8], [2.3, 3.0, 3.6])
    assert (trace(town, "electric", weather_year=2019) - bare)[june] == pytest.approx(heating, abs=1e-3)


@pytest.mark.parametrize("scenario", ["base", "high", "plant", "electric"])
def test_a_trace_equals_its_statement_in_plain_sql(town, scenario):
    with peakhouse.connect(town) as connection:
        connection.execute(f"set variable scenario = '{scenario}'; set variable weather_year = 2019").fetchall()
        stated = connection.execute(BuiltSql(connection).file(ROOT / "sql/risk/jobs/one_trace.sql")).fetchnumpy()
    assert trace(town, scenario, weather_year=2019) == pytest.approx(stated["load_mw"], rel=1e-5)


def test_an_export_of_a_weather_year_brings_its_own_weather(cli, planted, tmp_path):
    town, hours = planted
    flags = ["export", "-p", town, "--weather-year", 2019, "--year", 2023, "--scenario", "bare", "--format"]
    assert (
        cli(*flags, "pypsa", "--out", tmp_path).code
        == cli(*flags, "parquet", "--out", tmp_path / "a.parquet").code
        == 0
    )
    loads = pd.read_csv(tmp_path / "loads-p_set.csv", parse_dates=["snapshot"])
    assert loads.Town.sum() == pytest.approx(pd.read_parquet(tmp_path / "a.parquet").load_mw.sum())
    past = hours[hours.local.dt.year == 2019]
    both = past.assign(share=(past.heating + past.cooling) / past.trend, load=loads.Town.to_numpy())
    weekdays = both[loads.snapshot.dt.day_of_week.isin([1, 2, 3]).to_numpy()]
    daily = weekdays.groupby(weekdays.local.dt.date)[["share", "load"]].mean()
    assert daily.share.corr(daily.load) > 0.9


def test_the_draws_and_the_normal_year_agree_on_each_layers_energy(town):
    drawn = "select avg(energy_mwh) from mart.peak_draws where scenario = '{}' and year = 2024 and period = 'annual'"
    normal = "select sum(load_mw) from layers.hourly_forecast where scenario = '{}' and year(hour_start_local) = 2024"
    for scenario in ("base", "electric"):
        found = [value(town, sql.format(scenario)) - value(town, sql.format("bare")) for sql in (drawn, normal)]
        assert found[0] == pytest.approx(found[1], rel=0.03)


def test_each_scenarios_draws_follow_its_targets(town):
    median = "select {} from mart.{} where scenario = 'high' and year = 2024 and period = 'annual' and percentile = 50"
    # Its targets are for gross load, and the solar that stands is in every draw.
    gross = """
        select median(months_mw) from (
            select max(peak_mw * scale + offset_mw) as months_mw
            from (
                select *, month_number as month, unnest(peaks_mw) as peak_mw, generate_subscripts(peaks_mw, 1) as draw
                from simulate.trend_months
            )
            inner join risk.levels using (year, month) where scenario = 'high' and year = 2024 group by draw
        )
    """
    solar_mwh = value(
        town,
        "select sum(load_mw) from layers.hourly inner join core.calendar_hour using (hour_start_utc) "
        "where scenario = 'high' and year = 2024",
    )
    assert value(town, gross) == pytest.approx(260)
    assert 245 < value(town, median.format("peak_mw", "peak_distribution")) < 260
    energy = "select median(energy_mwh) from mart.peak_draws where scenario = 'high' and year = 2024"
    assert value(town, energy + " and period = 'annual'") == pytest.approx(1_250_000 + solar_mwh, rel=0.003)


def test_scenarios_that_differ_only_in_layers_keep_the_fitted_level(town):
    levels = "select distinct scenario, scale, offset_mw from risk.levels where scenario <> 'high' order by all"
    assert rows(town, levels) == [(scenario, 1, 0) for scenario in ("bare", "base", "electric", "plant")]


def test_the_normal_year_has_each_seasons_50_50_peak(town):
    peaks = """
        select year(hour_start_local) + year_offset as year, season as period, max(load_mw) as plan_mw
        from plan.gross_hourly join core.seasons on month(hour_start_local) = month
        where scenario = 'bare' group by all
        having count(distinct month) = (select count(*) from core.seasons as own where own.season = seasons.season)
    """
    medians = f"select plan_mw, peak_mw from ({peaks}) join simulate.trend_medians using (year, period)"
    plan, drawn = np.array(rows(town, medians)).T
    assert (len(plan), plan) == (7, pytest.approx(drawn))


def test_the_step_that_0_2_0_levelled_draws_with_still_serves():
    """The draws' mean is 100 MW. A mean of 200 doubles them, and July's median of 350 is 1.5 times as far above it."""
    each = {"year": 2030, "mean_mw": 100.0, "peaks_mw": [140.0, 150, 170], "energies_mwh": [1.0, 1, 1]}
    found = draw_levels.follow(
        pa.Table.from_pylist([each | {"month_number": number} for number in range(1, 13)]),
        pa.Table.from_pylist([{"scenario": "high", "year": 2030, "month": 7, "mean_mw": 200}]),
        pa.Table.from_pylist([{"scenario": "high", "year": 2030, "month_numbers": [7], "peak_mw": 350}]),
    )
    assert [*found["scale"][5:7], *found["offset_mw"][5:7]] == pytest.approx([2, 3, 0, -100])


def test_the_draws_follow_sales_and_a_first_scenario_leaves_base_alone(tmp_path):
    hours = simulated_weather.simulate().query("local >= '2019-01-01'")
    sold = 1.03 * hours.groupby(hours.local.dt.strftime("%Y-%m").rename("period")).mw.sum().rename("sales")
    settings = """
        [[sales]]
        path = "sales.csv"
        class = "all"
        unit = "MWh"
        [forecast]
        years = [2023, 2023]
        [response]
        methods = ["weather"]
    """
    files = simulated_weather.files(hours) | {"sales.csv": sold.to_csv()}
    write_project(tmp_path, ONE_STATION + settings, files, simulated_weather.ZONE)
    marts = ["mart.peak_distribution", "mart.energy_distribution", "mart.plan_targets"]
    peakhouse.build(tmp_path, select=marts)
    before = [rows(tmp_path, f"from {mart} order by all") for mart in marts]
    sales_mwh = value(tmp_path, "select sum(target_value) from plan.targets where target_source = 'sales'")
    median = "select energy_mwh from mart.energy_distribution where period = 'annual' and percentile = 50"
    assert value(tmp_path, median) == pytest.approx(sales_mwh, rel=0.003)

    scenario = "[scenario.high]\ngrowth_pct = 6\nlayer.cars = { kind = 'vehicles', fleet = 9000 }\n"
    edit(tmp_path / "peakhouse.toml", "[forecast]", scenario + "[forecast]")
    peakhouse.build(tmp_path, select=marts)
    assert [rows(tmp_path, f"from {mart} where scenario = 'base' order by all") for mart in marts] == before


def fingerprints(directory):
    graph = Graph(load_project(directory), bundled_catalog())
    fits = ("shape.decomposition", "weather.response_fit", "simulate.trend_months", "layers.past_factors")
    return {name: graph.node(name).fingerprint for name in fits}


@pytest.fixture(scope="module")
def first_fingerprints(planted):
    return fingerprints(planted[0])


@pytest.mark.parametrize(
    ("old", "new", "changed"),
    [
        ("capacity_mw = { 2024 = 60 }", "capacity_mw = { 2023 = 45, 2030 = 90 }", set()),
        ("likelihood_pct = 30", "likelihood_pct = 80", set()),
        ("2024 = 260", "2024 = 270", set()),
        ("homes = 100_000", "homes = 100_000, backup = 'fuel'", {"layers.past_factors"}),
        (
            "2021 = 30",
            "2021 = 31",
            {"shape.decomposition", "weather.response_fit", "simulate.trend_months", "layers.past_factors"},
        ),
    ],
)
def test_only_installed_solar_reaches_the_fits(town, first_fingerprints, tmp_path, old, new, changed):
    copy = shutil.copytree(town, tmp_path / "copy", ignore=shutil.ignore_patterns("*.duckdb"))
    edit(copy / "peakhouse.toml", old, new)
    before, after = first_fingerprints, fingerprints(copy)
    assert {name for name in before if before[name] != after[name]} == changed

"""Comparing forecasts, and scoring the saved ones in later builds."""

import json
import math
import shutil
from datetime import date, datetime

import pytest

import peakhouse
from examples import built_example
from hand_made import FORMULA, make_warehouse
from peakhouse.archive.currency import check_currency
from peakhouse.archive.saving import save_forecast
from peakhouse.archive.snapshot import JOBS, flat_settings, gather_figures
from peakhouse.engine.built_sql import BuiltSql
from peakhouse.engine.saved_files import saved_paths
from peakhouse.engine.warehouse import open_memory
from peakhouse.project.file import load_project
from peakhouse.sqltext import run
from projects import SOURCE, edit, hour_range, load_csv, rows, value, write_files, write_project

SCORES = ["mart.saved_forecast_scores", "mart.saved_hourly_scores"]
OTHER_METHODS = """
    create schema mart; create schema core; create schema raw;
    create table core.seasons as from (values (11, 0), (12, 0), (1, -1), (2, -1)) as m (month, year_offset),
        (select 'winter' as season);
    create table raw.peak_seasons as from core.seasons where month in (12, 1);
    create view north as select 'base' as scenario, 'North' as series, 2030 as year;
    create table mart.peak_trend as select *, 100 as peak_mw, null::double as energy_mwh from north;
    create table mart.peak_distribution as select *, '07' as period, 90 as percentile, 120 as peak_mw from north;
    create table mart.monthly_peak_forecast as select *, 3 as month, 70 as peak_mw from north;
    create table mart.seasonal_peak as select *, 'class_factors' as method, 'winter' as season, 80 as peak_mw
        from north;
    create table mart.past_peak as select 'North' as series, 'winter' as season, 2028 as year, null::integer as month;
    create table mart.group_forecast as select scenario, year, 'plan' as method, 'All' as group_name,
        200 as coincident_peak_mw, 876000 as energy_mwh, 0.5 as load_factor from north;
    create table mart.design_peak as select scenario, year, 'gas' as fuel, 'East' as area, 'winter' as period,
        'one_in_n' as basis, 20 as return_years, 'Dth' as unit, 45 as peak, 50 as peak_before_conservation from north;
    create table mart.end_use_peak_day as select year, 'summer' as peak_day, uses.* from north, (values
        ('cooling', 17, 3000), ('lights', 17, 1000), ('cooling', 21, 1000), ('lights', 21, 2000)
    ) as uses (end_use, hour_ending, load_kw);
"""


@pytest.fixture(scope="module")
def growing_solar(tmp_path_factory):
    """Saved with no solar and with 20 MW, and now built with 60 MW."""
    directory = tmp_path_factory.mktemp("compare")
    for name, solar in (("none", 0), ("some", 20)):
        save_forecast(make_warehouse(directory, solar=solar), name)
    return make_warehouse(directory, solar=60)


def changes(cli, project, *arguments):
    result = cli("compare", "-p", project, *arguments, "--format", "json")
    assert result.code == 0, result.err
    return json.loads(result.out)


def figures(listed, **keys):
    chosen = (row for row in listed if row["kind"] == "figure" and keys.items() <= row.items())
    return {row["part"] or row["component"]: (row["a"], row["b"]) for row in chosen}


def test_a_new_layer_explains_the_change(cli, growing_solar):
    flags = ["--scenario", "base", "--method", "plan", "--series", FORMULA, "--year", 2025, "--period", 7]
    listed = changes(cli, growing_solar, "none", "some", *flags)
    assert [(row["kind"], row["name"], row["a"], row["b"]) for row in listed[:2]] == [
        ("setting", "layer.solar.capacity_mw", "0", "20"),
        ("input", "panels.csv", "000000000000", "020000000000"),
    ]
    assert figures(listed, measure="peak") == {"gross": (162, 162), "solar": (0, -20), "total": (162, 142)}
    july = 31 * 2676 + 50
    assert figures(listed, measure="energy") == {"gross": (july, july), "solar": (0, -620), "total": (july, july - 620)}


def test_the_current_build_with_its_peak_moved_to_the_night(cli, growing_solar):
    text = cli("compare", "-p", growing_solar, "some", "current").out
    lines = [" ".join(line.split()) for line in text.splitlines()]
    start = lines.index(f"{FORMULA}: scenario base, method plan")
    assert lines[start + 3 : start + 6] == [
        "peak (MW) 2024 gross 162 123 -39 -24.07",
        "peak (MW) 2024 layer: solar -20 0 20 100.00",
        "peak (MW) 2024 total 142 123 -19 -13.38 07-15 12:00 to 01-01 23:00",
    ]
    assert "method decomposition" not in text


def test_the_figures_of_methods_without_hours():
    with open_memory() as connection:
        run(connection, OTHER_METHODS)
        templates = BuiltSql(connection)
        gather_figures(connection, templates)
        listed = "select method, series, basis, period, component || ' ' || part, value"
        found = run(connection, f"{listed}, months[1], len(months) from figures order by all")
        history = run(connection, templates.file(JOBS / "history.sql"))
    year, winter = (date(2030, 1, 1), 12), (date(2030, 11, 1), 4)
    assert found == [
        ("class_factors", "North", "normal", "winter", "total ", 80, date(2030, 12, 1), 2),
        ("design_peak", "East", "1 in 20", "winter", "gross ", 50, *winter),
        ("design_peak", "East", "1 in 20", "winter", "layer conservation", -5, *winter),
        ("design_peak", "East", "1 in 20", "winter", "total ", 45, *winter),
        ("end_use_peak_day", "end uses", "normal", "summer", "end_use cooling", 3, None, None),
        ("end_use_peak_day", "end uses", "normal", "summer", "end_use lights", 1, None, None),
        ("end_use_peak_day", "end uses", "normal", "summer", "total ", 4, None, None),
        ("monthly_ratios", "North", "normal", "03", "total ", 70, date(2030, 3, 1), 1),
        ("peak_distribution", "North", "p90", "07", "total ", 120, date(2030, 7, 1), 1),
        ("peak_trend", "North", "normal", "annual", "total ", 100, *year),
        ("plan", "All", "normal", "annual", "total ", 200, *year),
        ("plan", "All", "normal", "annual", "total ", 876_000, *year),
    ]
    assert history == [("peaks", "electric", "North", datetime(2029, 2, 1))]


def test_a_scenario_shows_only_its_own_settings(tmp_path):
    write_project(tmp_path, "[plan]\ngrowth_pct = 1\n[scenario.high]\npeak_growth_pct = 2.5")
    flat = flat_settings(load_project(tmp_path).settings.model_dump_json(by_alias=True))
    assert flat["plan.growth_pct"] == "1"
    assert {key: value for key, value in flat.items() if key.startswith("scenario") and "parent" not in key} == {
        "scenario.high.peak_growth_pct": "2.5"
    }


def test_an_out_of_date_warehouse_is_reported(cli, project):
    assert cli("save", "-p", project, "first").err == ""
    edit(project / "peakhouse.toml", "2024 = 200", "2024 = 300")
    write_files(project, {"load.csv": load_csv() + "\n"})
    said = cli("save", "-p", project, "second").err
    assert "the settings changed: forecast.peak_mw.North.2024; the files changed: load.csv" in said
    assert "The settings and inputs are the same" in cli("compare", "-p", project, "first", "second").out
    peakhouse.build(project, select="mart.peak_trend")
    mixed = cli("save", "-p", project, "third")
    assert (mixed.code, "mixes two builds" in mixed.err, list(saved_paths(project))) == (1, True, ["first", "second"])


def test_a_key_that_a_later_release_added_is_no_change_of_the_users(project):
    older = """update meta.builds set settings = json_merge_patch(settings, '{"risk": null, "forecast": null}')"""
    with peakhouse.connect(project, read_only=False) as connection:
        run(connection, f"{older}; update meta.models set fingerprint = ''")
        said = check_currency(project, connection).difference
    assert said == "the settings changed: forecast.years, forecast.peak_mw.North.2024"


def test_builds_score_what_came_after_the_history(cli, tmp_path):
    hours = hour_range("2021-01-01", 8760 + 24 * 100)
    write_project(
        tmp_path, f"{SOURCE}[forecast]\nyears = [2022, 2022]", {"load.csv": load_csv(hours[: 8760 + 24 * 40])}
    )
    peakhouse.build(tmp_path, select=["mart.annual_forecast", "core.seasons"])
    save_forecast(tmp_path, "february")
    own = "where method = 'plan'"
    forecast = value(tmp_path, f"select list(load_mw order by hour_start_utc) from mart.hourly_forecast {own}")
    before = saved_paths(tmp_path)["february"].read_bytes()

    (tmp_path / "warehouse.duckdb").unlink()
    write_files(tmp_path, {"load.csv": load_csv(hours), "archive/notes.duckdb": "notes"})
    result = peakhouse.build(tmp_path, select=SCORES)
    assert ["notes.duckdb as a saved forecast" in warning for warning in result.warnings].count(True) == 1
    assert saved_paths(tmp_path)["february"].read_bytes() == before

    # January and February were history, in whole or in part, and April is not over.
    actual = [float(line.split(",")[1]) for line in load_csv(hours).splitlines()[8761:]]
    march = slice(24 * 59, 24 * 90)
    scored = f"select period, measure, months_ahead, forecast, actual from mart.saved_forecast_scores {own}"
    assert rows(tmp_path, f"{scored} order by all") == [
        ("03", measure, 2, pytest.approx(of(forecast[march])), pytest.approx(of(actual[march])))
        for measure, of in (("energy", math.fsum), ("minimum", min), ("peak", max))
    ]
    errors = [abs(one / other - 1) for one, other in zip(forecast[960:], actual[960:], strict=False)]
    assert rows(tmp_path, f"select hours, hourly_mape_pct from mart.saved_hourly_scores {own}") == [
        (24 * 60, pytest.approx(100 * sum(errors) / len(errors)))
    ]


def test_sales_alone_are_saved_and_scored(cli, tmp_path):
    header = "period,class,sales,customers\n"
    months = [f"{2015 + n // 12}-{n % 12 + 1:02},homes,{1000 + 2 * n + n % 3},100\n" for n in range(72)]
    settings = '[[sales]]\npath = "sales.csv"\nunit = "Dth"\n[forecast]\nyears = [2020, 2021]'
    write_project(tmp_path, settings, {"sales.csv": header + "".join(months[:60])})
    peakhouse.build(tmp_path, select=["mart.sales_forecast", "mart.sales_history"])
    [(forecast,)] = rows(tmp_path, "select sum(billed_sales) from mart.sales_forecast where year = 2020")
    assert cli("save", "-p", tmp_path, "gas").code == 0
    assert cli("export", "-p", tmp_path, "--format", "xlsx", "--out", tmp_path).out.count("Sales") == 3
    write_files(tmp_path, {"sales.csv": header + "".join(months)})
    peakhouse.build(tmp_path, select=SCORES[0])
    annual = "from mart.saved_forecast_scores where period = 'annual' and measure = 'billed_sales' order by all"
    actual = 12 * 1000 + 2 * sum(range(60, 72)) + 12
    assert rows(tmp_path, f"select part, year, unit, forecast, actual {annual}") == [
        (part, 2020, "Dth", pytest.approx(forecast), actual) for part in ("", "homes")
    ]


def test_class_peaks_alone_are_saved_and_compared(cli, tmp_path, tmp_path_factory):
    shutil.copytree(built_example(tmp_path_factory, "class-peaks"), tmp_path, dirs_exist_ok=True)
    assert cli("save", "-p", tmp_path, "irp").code == 0
    shutil.copy(tmp_path / "archive" / "irp.duckdb", tmp_path / "archive" / "copy.duckdb")
    lines = figures(changes(cli, tmp_path, "irp", "copy"), year=2000, period="annual", method="class_factors")
    [(planning_peak,)] = rows(
        tmp_path, "select peak_mw from mart.class_peak where year = 2000 and kind = 'planning_peak'"
    )
    assert lines.pop("total")[0] == pytest.approx(planning_peak) == sum(a for a, _ in lines.values())

"""The report's contents, for every kind of project. test_report_page.py opens it in a browser."""

import hashlib
import html
import json
import re
import shutil
from dataclasses import replace

import pytest

import peakhouse
from peakhouse.engine.catalog import bundled_catalog
from peakhouse.report import charts, contents, words
from peakhouse.report.page import render_page
from peakhouse.report.sections import SECTIONS, answer, backtest, filed
from projects import SOURCE, hour_range, load_csv, write_project

TITLES = [exhibit.title for section in SECTIONS for exhibit in section.exhibits]


def gathered(directory, *series):
    with peakhouse.connect(directory) as connection:
        return contents.gather(connection, series)


def cards(report):
    return {card.exhibit.title: card for _, each in report.sections for card in each}


def first_view(report, title):
    return cards(report)[title].views[0][1]


def absent(report):
    return {title for titles in report.absent.values() for title in titles}


def series_in(report, title):
    return list(dict.fromkeys(keys[0] for keys, _ in cards(report)[title].views))


@pytest.fixture(scope="module")
def of_demo(demo):
    return gathered(demo)


def test_the_demo_writes_a_report_that_says_it_is_simulated(demo):
    page = (demo / "report.html").read_text(encoding="utf-8")
    assert "<mark>Simulated data</mark>" in page
    assert len(page) < 15e6
    assert hashlib.sha256((demo / "data" / "simulated_mill.csv").read_bytes()).hexdigest() in page


def test_the_demo_has_everything_but_a_backtest(of_demo):
    tested = [section for section in SECTIONS if section.title in ("Backtests", "Past forecasts")]
    backtests = {exhibit.title for section in tested for exhibit in section.exhibits}
    assert set(TITLES) - cards(of_demo).keys() <= {*backtests, "Own models", "Findings of cleaning"}
    assert len(set(TITLES)) == len(TITLES)
    assert of_demo.series == ["System", "Metro", "Lakes", "Mill"]


def test_every_view_has_a_reading_and_every_chart_has_units(of_demo):
    for card in cards(of_demo).values():
        for _, view in card.views:
            assert view.reading.endswith(".") and not re.search(r"\b(None|nan|inf)\b", view.reading)
            if view.figure:
                data, layout = view.figure["data"], view.figure["layout"]
                scale = data[0].get("colorbar", layout["yaxis"])["title"]["text"]
                assert re.search(r"\(.+\)$|^Hours$", scale) and layout["xaxis"]["title"]["text"]


def test_a_groups_history_is_its_members_summed_by_the_hour(of_demo, demo):
    with peakhouse.connect(demo) as connection:
        loads = connection.sql("from core.load_hourly where year(hour_start_local) = 2023").df()
    [measured] = [trace for trace in first_view(of_demo, "Annual peak").figure["data"] if trace["name"] == "Measured"]
    assert measured["y"][measured["x"].index(2023)] == pytest.approx(
        loads.groupby("hour_start_utc").load_mw.sum().max()
    )


def test_the_bridge_adds_up(of_demo):
    assert "has no layers for System" in first_view(of_demo, "Gross-to-net bridge").reading
    drawn = [view for _, view in cards(of_demo)["Gross-to-net bridge"].views if view.figure]
    assert len(drawn) == 7
    for view in drawn:
        [bars] = view.figure["data"]
        assert sum(bars["y"][:-1]) == pytest.approx(bars["y"][-1])
        assert bars["base"][1] == pytest.approx(bars["y"][0])


def outlook(of_demo):
    rows = cards(of_demo)["Key figures"].result.rows
    return [row for row in rows if row["series"] == "Mill" and row["scenario"] in (None, "base")]


def test_a_thin_weather_record_is_owned_up_to(of_demo):
    tiles = answer.key_figures([row | {"weather_years": 8} for row in outlook(of_demo)]).tiles
    assert ("90/10 peak, 2045", "From only 8 weather years") in [tile[::2] for tile in tiles]


@pytest.mark.parametrize(("peak_mw", "label"), [(9000, "Measured peak, part of 2025"), (9, "Measured peak, 2024")])
def test_part_of_a_year_gives_the_latest_peak_only_if_it_is_higher(of_demo, peak_mw, label):
    part = {"is_whole_year": False, "peak_mw": peak_mw}
    assert (
        answer.key_figures([row | part if row["year"] == 2025 else row for row in outlook(of_demo)]).tiles[0][0]
        == label
    )


def test_the_demo_gives_no_warning(of_demo):
    assert [row["message"] for row in of_demo.findings if row["severity"] == "warn"] == []


def test_a_forecast_with_no_growth_says_why_at_the_top(built):
    finding = {"severity": "note", "model": "audits.growth_is_fitted", "message": "No growth for A.\nAdd load."}
    assert finding["model"] in bundled_catalog().models
    assert '"caution">No growth for A.</p>' in render_page(replace(gathered(built), findings=[finding]), "a")


def test_no_line_crosses_a_missing_year():
    years = [{"year": year, "mw": 1} for year in (2013, 2020, 2021)]
    assert [row["mw"] for row in charts.broken(years)] == [1, None, 1, 1]


def test_load_alone(built):
    report = gathered(built)
    assert report.sections[0][0].title == "Peak and energy"
    assert "goes from 200.0 MW in 2024" in first_view(report, "Key figures").reading
    assert "four chances in five" in first_view(report, "Annual peak").reading
    assert first_view(report, "Hours changed or missing").reading == "All 8,760 hours are as they were read."
    # The simulated load is 100 + 20 + 5 at most, at 06:00, and 100 - 20 - 5 at least, at 18:00.
    assert re.search(r"125.0 MW .* 06:00, .* 75.0. MW .* 18:00", first_view(report, "Heat map of history").reading)
    assert {"Lag correlations", "Hourly error", "Peak distribution", "Class peak table"} <= absent(report)


def test_every_cards_sql_gives_that_card_through_the_command(cli, demo, of_demo):
    page, ran = render_page(of_demo, "demo"), {}
    shown = [html.unescape(re.sub("</?span[^>]*>", "", pre)) for pre in re.findall(r"(?s)<pre>(.*?)</pre>", page)]
    for card, sql in zip(cards(of_demo).values(), shown, strict=True):
        keys, view = card.views[0]
        if sql not in ran:
            ran[sql] = cli("query", sql, "-p", demo, "--format", "json")
        assert ran[sql].code == 0, ran[sql].err
        chosen = dict(zip(card.exhibit.by, keys, strict=True)).items()
        own = [row for row in card.result.rows if all(row[name] in (key, None) for name, key in chosen)]
        assert card.exhibit.draw(own).reading == view.reading if own else not (view.figure or view.table)
        assert json.loads(ran[sql].out) == json.loads(json.dumps(own, default=str), parse_float=figures), (
            card.exhibit.title
        )


def figures(text):
    """A number, to well short of the last digits, which depend on the order of a sum."""
    return pytest.approx(float(text), rel=1e-9, abs=1e-9)


def view_of(report, title, *keys):
    return next(view for own, view in cards(report)[title].views if own[: len(keys)] == keys)


def test_sales_and_their_peaks_follow_the_series_and_scenario(of_demo):
    assert "sales in Lakes, in the high case, goes" in view_of(of_demo, "Annual sales", "Lakes", "boom").reading
    assert "design peak of Mill is" in view_of(of_demo, "Design peaks", "Mill", "base").reading
    assert re.search("without layers; and .* with layers", view_of(of_demo, "Design peaks", "Mill", "sunny").reading)
    assert "in the high case" in view_of(of_demo, "Class peak table", "System", "boom").reading
    assert "no class peaks for Mill" in view_of(of_demo, "Class peak table", "Mill", "base").reading


def test_a_peak_above_its_own_90_10_is_explained(of_demo):
    said = view_of(of_demo, "Key figures", "System", "severe").reading
    assert "above the 90/10 too: this scenario plans for a design peak" in said


def test_a_winter_of_one_month_is_not_a_whole_year(of_demo):
    assert {row["year"] for row in cards(of_demo)["Peaks at normal weather"].result.rows} == set(range(2018, 2025))
    table = view_of(of_demo, "Seasonal peaks by year", "Lakes", "base").table
    last = dict(zip(table.headings, next(row for row in table.rows if row[0] == "2025"), strict=True))
    assert (bool(last["Summer measured"]), last["Winter measured"]) == (True, "")


@pytest.mark.parametrize(("left_out", "said"), [("P", "the 90/10 lies above the 50/50"), ("/", "the P90 lies above")])
def test_the_filed_peaks_need_only_one_kind_of_range(of_demo, left_out, said):
    rows = cards(of_demo)["Seasonal peaks"].result.rows
    own = [
        row for row in rows if (row["series"], row["scenario"]) == ("Mill", "base") and left_out not in row["figure"]
    ]
    assert said in filed.seasonal_table(own).reading
    assert len(filed.seasonal_chart(own).figure["data"]) == 4


def test_findings_are_all_listed_on_local_days_and_summed_by_rule(cli, project):
    found = """create or replace table mart.data_issues as
        select *, 'load' as source, 'load_mw' as variable, timestamp '2021-03-02 03:00' as first_hour_utc,
            first_hour_utc as last_hour_utc, '' as detail
        from (values (1, 'A', 'gap', 'filled', 30), (2, 'B', 'gap', 'left', 30), (3, 'B', 'spike', 'filled', 40))
            as issues (issue, series, rule, action, hours);
        update meta.builds set settings = json_merge_patch(settings, '{"timezone": "America/Chicago"}')"""
    cli("query", "-p", project, "--write", found)
    view = first_view(gathered(project), "Findings of cleaning")
    assert "“gap” accounts for 60.0%" in view.reading
    assert [(row[0], row[2]) for row in view.table.rows] == [(name, "2021-03-01") for name in "ABB"]


def test_the_backtests_summary_keeps_the_benchmark_apart():
    names = ("method", "test_year", "hourly_mape_pct", "overall_mape_pct", "annual_peak_bias_pct")
    scores = [("vanilla", 2020, 5, 5.5, -9), ("weather", 2020, 2, 2.5, 1), ("weather", 2021, 4, 2.5, 3)]
    view = backtest.scores([dict(zip(names, each, strict=True), scored_series=2) for each in scores])
    assert "2.50% for the weather model and 5.50% for the Vanilla benchmark" in view.reading
    assert re.search(r"Peakhouse's .* from \+1.0% to \+3.0%. The benchmark's .* -9.0% to -9.0%", view.reading)
    assert view.table.rows[2][:3] == ["weather model", "All", "3.00%"]


def test_every_query_is_used_and_none_is_a_model():
    used = {exhibit.query for section in SECTIONS for exhibit in section.exhibits}
    assert {path.stem for path in contents.QUERIES.iterdir()} == used | {"series", "build"}
    assert [name for name in bundled_catalog().models if name.startswith(("report.", "queries."))] == []


def test_the_warehouse_alone_is_enough_and_gives_the_same_file(cli, built, tmp_path):
    (alone := tmp_path / built.name).mkdir()
    shutil.copy(built / "warehouse.duckdb", alone)
    assert cli("report", "-p", alone).code == 0
    assert cli("report", "-p", built, "--out", tmp_path / "new" / "a.html").code == 0
    assert (alone / "report.html").read_bytes() == (tmp_path / "new" / "a.html").read_bytes()
    assert b"Simulated data" not in (alone / "report.html").read_bytes()


@pytest.mark.parametrize(
    ("example", "selection", "lead", "title", "reading"),
    [
        ("peak-trend", (), "Peak and energy", "Annual peak", "The 2000 forecast is"),
        (
            "class-peaks",
            "mart.class_peak",
            "Peak and energy",
            "Class peak table",
            "The planning peak of SCEG goes from",
        ),
        ("sales", "mart.sales_forecast", "Sales and design peaks", "Annual sales", "The forecast of billed sales"),
        ("end-use", "mart.end_use_peak_day", "End uses", "Peak day by end use", "In 2030 this day peaks at"),
        ("end-use", "mart.normal_weather", "Weather", "Normal temperatures", "°F in January"),
    ],
)
def test_a_project_without_load_opens_with_its_own_answer(cli, tmp_path, example, selection, lead, title, reading):
    cli("init", tmp_path, "--example", example)
    peakhouse.build(tmp_path, select=selection)
    report = gathered(tmp_path)
    assert report.sections[0][0].title == lead
    assert reading in first_view(report, title).reading
    assert "Heat map of history" in absent(report)
    assert ("The last build made only" in render_page(report, example)) == bool(selection)


@pytest.mark.parametrize("load", [None, 0, -5])
def test_a_short_file_has_history_and_no_forecast(tmp_path, load):
    hours = hour_range("2021-03-01", 30)
    text = load_csv(hours) if load is None else "time,mw\n" + "".join(f"{hour},{load}\n" for hour in hours)
    write_project(tmp_path, f"{SOURCE}allow_short = true\n[clean]\nrepair = false", {"load.csv": text})
    peakhouse.build(tmp_path, select="mart.annual_history")
    report = gathered(tmp_path)
    assert re.match("There is no forecast for North.* over 30 hours of 2021", first_view(report, "Key figures").reading)
    assert "Heat map of history" in cards(report)
    assert "Heat map of the forecast" in absent(report)


def test_many_series_are_cut_to_the_largest(demo, monkeypatch):
    monkeypatch.setattr(contents, "MOST_SERIES", (2, 1))
    monkeypatch.setattr(contents, "SECTIONS", SECTIONS[:5])
    report = gathered(demo)
    assert series_in(report, "Annual peak") == ["System", "Metro"]
    assert series_in(report, "Heat map of history") == ["Metro"]
    assert (report.series_left_out, cards(report)["Heat map of history"].is_cut) == (2, True)
    assert "Through the week" in cards(report)


def test_a_table_from_an_earlier_release_is_named_as_absent(cli, project):
    cli("query", "-p", project, "--write", "alter table mart.decomposition_fit drop column growth_pct")
    # A check is a build of a selection, but this one changes nothing.
    cli("check", "-p", project)
    report = gathered(project)
    assert (report.absent["a build by this release of Peakhouse"], report.build["selectors"]) == (["Trend"], [])


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        (["--series", "Nort"], 2, "Did you mean 'North'"),
        (["--out", "warehouse.duckdb"], 2, "ends in .html"),
        (["--out", "load.csv/a.html"], 1, "Check the path"),
        (["-p", "nowhere"], 1, "no built warehouse"),
    ],
)
def test_mistakes(cli, project, monkeypatch, arguments, code, message):
    monkeypatch.chdir(project)
    run = cli("report", *arguments)
    assert (run.code, message in run.err) == (code, True), run.err


def test_the_data_in_the_page_is_plain_json(demo):
    page = (demo / "report.html").read_text(encoding="utf-8")
    data = json.loads(re.search(r'<script type="application/json" id="data">([^<]*)</script>', page)[1])
    assert ["Metro", "electrified"] in [view["keys"] for view in data["cards"]["annual-peak"]["views"]]


def test_numbers_in_words():
    shown = [words.number(value) for value in (25432.6, 647.54, 3.184, 0.01234, 0, None, -0.00001)]
    assert shown == ["25,433", "647.5", "3.18", "0.012", "0", "", "0.000"]
    assert words.path(100, 2030, 121, 2032, "MW") == "goes from 100.0 MW in 2030 to 121.0 MW in 2032, +10.0% a year"
    assert words.path(0, 2030, 121, 2032, "MW") == "goes from 0 MW in 2030 to 121.0 MW in 2032"

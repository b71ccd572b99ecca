"""The report in headless Chromium. `opened` fails a test on any console error or request."""

import json
import re

import pytest

import peakhouse
from browser import CHROMIUM, choose, chromium, opened, wait_until_drawn
from peakhouse.engine.backtest import backtest_project
from peakhouse.report import contents, write_report
from projects import hour_range, load_csv, write_project

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not on PATH")

MARKUP = "</script><b>&amp;%{x}"
SERIES = f"""{MARKUP}<img src=x>'"{{{{ 1 }}}}<!--"""
SCENARIO = "<a href='x'>up</a></script>"
NAMES = """area class component description design end_use equation formula longest matrix message name path peak_day
    season shape_set subject system term unit"""
# Whatever the names' tags would have become, in the page and in Plotly's labels.
MADE_FROM_MARKUP = "main b, main img, main a, .bar b, header b, .chart tspan[style*=bold]"


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture(scope="module")
def odd_names(tmp_path_factory):
    """The report of a backtested project whose names look like markup."""
    series, scenario = json.dumps(SERIES), json.dumps(SCENARIO)
    settings = f"""
        [[load]]
        path = "a&amp;'b.csv"
        series = {series}
        timestamp = "time"
        stamped = "start"
        value = "mw"
        unit = "MW"

        [forecast]
        years = [2024, 2025]
        peak_mw.{series} = {{ 2024 = 200, 2025 = 200 }}

        [scenario.{scenario}]
        description = {series}
        peak_mw.{series} = {{ 2024 = 300, 2025 = 330 }}
    """
    directory = tmp_path_factory.mktemp("odd")
    write_project(directory, settings, {"a&amp;'b.csv": load_csv(hour_range("2021-01-01", 2 * 8760))})
    peakhouse.build(directory)
    backtest_project(directory)
    return write_report(directory)


def hover_text(page, card):
    """What Plotly shows over the second point of a chart's last trace."""
    hover = "chart => Plotly.Fx.hover(chart, [{curveNumber: chart.data.length - 1, pointNumber: 1}])"
    page.locator(f"#{card} .chart").evaluate(hover)
    return page.locator(f"#{card} .hoverlayer:has(text)").text_content()


def test_a_reader_chooses_a_scenario_and_names_stay_text(browser, odd_names):
    with opened(browser, odd_names) as page:
        assert page.locator("#series option").all_text_contents() == [SERIES]
        assert page.locator("#scenario option").all_text_contents() == ["base", SCENARIO]
        assert f"of {SERIES} goes from 200.0 MW" in page.text_content("#key-figures .reading")
        choose(page, "scenario", SCENARIO)
        assert "300.0 MW in 2024 to 330.0 MW in 2025, +10.0% a year" in page.text_content("#key-figures .reading")
        assert page.locator("#annual-peak .chart").evaluate("chart => chart.data.at(-1).y") == [300, 330]
        assert page.locator("#scenarios-side-by-side .legendtext").all_text_contents() == ["base", SCENARIO]
        assert SCENARIO in hover_text(page, "scenarios-side-by-side")
        assert "a&amp;'b.csv" in page.text_content("#input-files")
        assert SERIES in page.text_content("#scenarios")
        assert "has the least hourly error" in page.text_content("#hourly-error .reading")
        assert page.locator(MADE_FROM_MARKUP).count() == 0


def test_every_chart_of_the_demo_is_drawn_with_its_names_as_text_and_prints(browser, demo, tmp_path, monkeypatch):
    def marked(connection, sql, read=contents.records):
        rows = read(connection, sql)
        return [row | {name: MARKUP + row[name] for name in NAMES.split() if row.get(name)} for row in rows]

    monkeypatch.setattr(contents, "records", marked)
    with opened(browser, write_report(demo, tmp_path / "demo.html", ["Metro", "Mill"])) as page:
        charts = page.locator(".chart")
        assert page.locator(".chart:has(.cartesianlayer :is(.trace, .hm))").count() == charts.count() > 25
        assert page.locator("#series option").all_text_contents() == ["Metro", "Mill"]
        choose(page, "scenario", "electrified")
        for card in ("sales-by-class", "lag-correlations", "gross-to-net-bridge", "peak-day-by-end-use"):
            assert MARKUP in page.text_content(f"#{card} .chart")
            assert MARKUP in hover_text(page, card)
        assert "The largest layer is" in page.text_content("#gross-to-net-bridge .reading")
        choose(page, "series", "Mill")
        assert page.text_content("#gross-to-net-bridge h3 em") == "in place of electrified"
        choose(page, "area", f"{MARKUP}gas / System")
        assert "Dth a day" in page.text_content("#design-peaks .ytitle")
        assert page.locator(MADE_FROM_MARKUP).count() == 0

        page.check("#show-sql")
        assert page.locator("article pre:visible").count() == page.locator("article .reading").count()
        page.uncheck("#show-sql")
        charts.evaluate_all("all => addEventListener('beforeprint', () => { printed = all.map(c => c.layout.width) })")
        assert 8 < len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) < 30
        assert set(page.evaluate("printed")) == {680}
        wait_until_drawn(page)
        assert charts.first.evaluate("chart => chart.layout.width == chart.clientWidth")

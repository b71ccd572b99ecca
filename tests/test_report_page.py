"""The report in headless Chromium. `opened` fails a test on any console error or request."""

import json
import re
import shutil

import pytest

import peakhouse
from browser import CHROMIUM, DRIVERS, choose, chromium, opened, wait_until_drawn, webdriver
from peakhouse.engine.backtest import backtest_project
from peakhouse.report import contents, write_report
from projects import hour_range, load_csv, write_project

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not on PATH")

MARKUP = "</script><b>&amp;%{x}"
SERIES = f"""{MARKUP}<img src=x>'"{{{{ 1 }}}}<!--"""
SCENARIO = "<a href='x'>up</a></script>"
NAMES = """area class component description design end_use equation formula matrix message name path peak_day
    season shape_set subject term unit"""
# Whatever the names' tags would have become, in the page and in Plotly's labels.
MADE_FROM_MARKUP = "main b, main img, main a, .bar b, header b, .chart tspan[style*=bold]"
# The cards whose heading, SQL or reading is not that of the chosen series and scenario.
FOLLOWS = """wanted => Object.entries(JSON.parse(document.getElementById("data").textContent).cards)
    .filter(([id, card]) => {
        const text = (part) => document.querySelector(`#${id} ${part}`).textContent;
        const keys = card.by.filter((key) => key in wanted);
        const view = card.views.find((each) => keys.every((key, place) => each.keys[place] === wanted[key]));
        const reading = view && new DOMParser().parseFromString(view.html, "text/html").querySelector(".reading");
        return !view || text(".reading") !== reading.textContent || text("h3 em") || keys.some(
            (key) => !text(".subject").includes(wanted[key]) || !text(".where").includes(`${key} = '${wanted[key]}'`));
    }).map(([id]) => id)"""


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
    with opened(browser, write_report(demo, tmp_path / "demo.html", ["Metro", "Mill", "System"])) as page:
        charts = page.locator(".chart")
        assert page.locator("#series option").all_text_contents() == ["Metro", "Mill", "System"]
        choose(page, "scenario", "electrified")
        assert page.locator(".chart:has(.cartesianlayer :is(.trace, .hm))").count() == charts.count() > 25
        for card in ("sales-by-class", "lag-correlations", "gross-to-net-bridge", "peak-day-by-end-use"):
            assert MARKUP in page.text_content(f"#{card} .chart")
            assert MARKUP in hover_text(page, card)
        assert "The largest layer is" in page.text_content("#gross-to-net-bridge .reading")
        choose(page, "series", "Mill")
        assert "no layers for Mill" in page.text_content("#gross-to-net-bridge .reading")
        assert not page.is_visible("#gross-to-net-bridge .chart")
        choose(page, "series", "System")
        choose(page, "fuel", "gas")
        assert "Dth a day" in page.text_content("#design-peaks .ytitle")
        assert page.locator(MADE_FROM_MARKUP).count() == 0

        page.check("#show-sql")
        assert page.locator("article pre:visible").count() == page.locator("article .reading").count()
        page.emulate_media(media="print")
        printed = page.locator("pre > span:first-child:visible").all_text_contents()
        assert 30 < len(printed) == len(set(printed)) < page.locator("pre").count()
        page.emulate_media(media="null")
        page.uncheck("#show-sql")
        charts.evaluate_all("all => addEventListener('beforeprint', () => { printed = all.map(c => c.layout.width) })")
        assert 8 < len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) < 36
        assert set(page.evaluate("printed")) == {680}
        wait_until_drawn(page)
        assert charts.first.evaluate("chart => chart.layout.width == chart.clientWidth")


def test_on_a_phone_every_card_follows_the_choices_and_a_reload_keeps_them(browser, demo):
    with opened(browser, demo / "report.html", width=390, height=800) as page:
        for series, scenario in (("Lakes", "sunny"), ("Mill", "boom")):
            page.select_option("#series", series)
            page.select_option("#scenario", scenario)
            assert page.evaluate(FOLLOWS, {"series": series, "scenario": scenario}) == []
        page.reload()
        assert page.evaluate(FOLLOWS, {"series": "Mill", "scenario": "boom"}) == []

        page.click("nav a[href='#section-filed-tables']")
        bar, title = (page.locator(each).bounding_box() for each in (".bar", "#section-filed-tables h2"))
        assert 0 <= title["y"] - bar["height"] < 40

        table = page.locator("#seasonal-peaks-by-year .rows")
        assert (
            table.evaluate("rows => { rows.scrollTo(150, 150); return [rows.scrollLeft, rows.scrollTop] }") == [150] * 2
        )
        frame, year, heading = (
            each.bounding_box() for each in (table, table.locator("td").first, table.locator("th").last)
        )
        assert (year["x"], heading["y"]) == pytest.approx((frame["x"], frame["y"]), abs=2)

        wait_until_drawn(page)
        chart = page.locator("#annual-peak .chart")
        chart.scroll_into_view_if_needed()
        box, top = chart.bounding_box(), page.evaluate("scrollY")
        touch = page.context.new_cdp_session(page)
        for step in range(7):
            points = [{"x": 200, "y": box["y"] + 200 - 20 * step}]
            touch.send(
                "Input.dispatchTouchEvent", {"type": "touchMove" if step else "touchStart", "touchPoints": points}
            )
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        page.wait_for_function("top => scrollY > top + 60", arg=top)


@pytest.mark.slow
@pytest.mark.parametrize("name", DRIVERS)
def test_other_browsers_draw_every_chart_and_follow_the_choices(demo, name):
    if not shutil.which(DRIVERS[name][0]):
        pytest.skip(f"{DRIVERS[name][0]} is not on PATH")
    wanted = {"series": "Lakes", "scenario": "sunny"}
    choosing = """for (const [id, value] of Object.entries(arguments[0])) {
        Object.assign(document.getElementById(id), { value }).dispatchEvent(new Event("change"));
    }"""
    counting = """const count = (query) => document.querySelectorAll(query).length;
        setInterval(() => document.body.ariaBusy === "false"
            && arguments[0]([count(".chart"), count(".chart:has(.cartesianlayer :is(.trace, .hm))")]), 200)"""
    with webdriver(name) as send:
        send("url", url=(demo / "report.html").as_uri())
        send("execute/sync", script=choosing, args=[wanted])
        assert send("execute/sync", script=f"return ({FOLLOWS})(arguments[0])", args=[wanted]) == []
        send("refresh")
        assert send("execute/sync", script=f"return ({FOLLOWS})(arguments[0])", args=[wanted]) == []
        charts, drawn = send("execute/async", script=counting, args=[])
        assert charts == drawn > 25

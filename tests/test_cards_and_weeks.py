"""EEI cards in and out, Form 12 week tables, and other files with rules of their own."""

from datetime import datetime

import pytest

import peakhouse
from projects import hour_range, load_csv, readings, refusal, rows, write_project

LOADS = [99_988 + n if n < 12 else n for n in range(24)]
HALVES = ["".join(f"{load:5}" for load in LOADS[at : at + 12]) for at in (0, 12)]


def cards(first, second, between="\n"):
    return f"{first:20}{HALVES[0]}{between}{second:20}{HALVES[1]}\n"


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (cards("0105201", "0105202"), "a"),
        (cards("010520201", "010520202"), "a"),
        (cards(" 1 5201", " 1 5202"), "a"),
        (cards("01052012345678901234", "01052022345678901234"), "a"),
        (cards("0105201", "0105202", ""), "a"),
        (f"{'0105201':20}{HALVES[0]}{HALVES[1]}\n", "a"),
        ("A UTILITY\nHOURLY LOADS FOR 2020\n\n" + cards("0105201", "0105202"), "a"),
        (cards("0105201        84SAR", "0105202         005"), "AR"),
    ],
    ids=["short year", "long year", "blank-padded", "filled", "one line", "one head", "titles", "of 1974"],
)
def test_cards(tmp_path, content, name):
    [table] = readings(tmp_path, content)
    assert table.starts.astype("M8[s]").tolist() == hour_range("2020-01-05", 24)
    assert (table.main.tolist(), table.names) == (LOADS, [name])


def test_a_card_out_of_its_columns_is_refused(tmp_path):
    assert "row 4" in refusal(
        tmp_path, cards("0105201", "0105202") + cards("0106201", "0106202").replace("   23", "  23")
    )


def week(title, dates=""):
    labels = [f"{n or 12}-{n + 1}" for n in range(12)]
    lines = [f"{labels[n % 12]}," + ",".join(str(1000 * (24 * day + n + 1)) for day in range(7)) for n in range(24)]
    names = "Time Interval,Sunday,Monday,Tuesday,Wednesday,Thursday,Friday,Saturday"
    return "\n".join([title, names, dates, "Midnight", *lines[:12], "Noon", *lines[12:], "Sum,1,1,1,1,1,1,1", ""])


def test_form_12_weeks_are_dated_by_their_titles_or_their_headers(tmp_path):
    december = "," + ",".join(f"12/{day}/1972" for day in range(3, 10))
    content = "INTEGRATED DEMAND IN KILOWATTS 1972\n" + week("First Full Week of April") + week("", december)
    [table] = readings(tmp_path, content)
    found = dict(zip(table.starts.astype("M8[s]").tolist(), table.main / 1000, strict=True))
    assert found == {h: n + 1 for first in ("1972-04-02", "1972-12-03") for n, h in enumerate(hour_range(first, 168))}
    assert table.settings["unit"] == "kW"
    assert "set `year`" in refusal(tmp_path, week("First Full Week of April"))


def test_a_typical_year_is_put_in_one_year(tmp_path):
    content = '1,"A",NC,-5.0,36.1,-79.9,273\nDate (MM/DD/YYYY),Time (HH:MM),Dry-bulb (C)\n'
    content += "02/28/1996,23:00,1\n02/28/1996,24:00,-9900\n03/01/1990,01:00,3\n"
    [table] = readings(tmp_path, content, "year = 2030", kind="weather")
    assert table.seconds.astype("M8[s]").tolist() == hour_range("2030-02-28 23:00", 3)
    assert (str(table.main), table.settings["clock"]) == ("[ 1. nan  3.]", "-05:00")


@pytest.mark.parametrize(
    ("cells", "unit", "scale"), [("41,29", "F", None), ("50,-17", "C", 0.1), ("5.0,-1.7", "C", None)]
)
def test_daily_highs_and_lows_show_their_unit(tmp_path, cells, unit, scale):
    [table] = readings(tmp_path, f"STATION,DATE,TMAX,TMIN\nA,2020-01-01,{cells}\n", kind="weather_day")
    assert (table.settings["unit"], table.settings.get("scale")) == (unit, scale)


@pytest.fixture(scope="module")
def chicago(tmp_path_factory):
    source = '[[load]]\npath = "load.csv"\nunit = "GW"\nscale = 0.1\nclock = "-06:00"\n[forecast]\nyears = [2050, 2050]'
    directory = write_project(tmp_path_factory.mktemp("eei"), source, {"load.csv": load_csv()}, "America/Chicago")
    peakhouse.build(directory, select=["mart.hourly_forecast", "core.calendar_hour"])
    return directory


def read_back(directory, path):
    write_project(directory, f'[[load]]\npath = "{path.name}"', timezone="America/Chicago")
    peakhouse.build(directory, select="stage.load_readings")
    return dict(rows(directory, "select hour_start_utc, load_mw from stage.load_readings where load_mw is not null"))


@pytest.mark.parametrize(("table", "scale"), [("core.load_hourly", 1), ("mart.hourly_forecast", 10)])
def test_cards_read_back_equal(cli, chicago, tmp_path, table, scale):
    out = tmp_path / "a.eei"
    assert cli("export", "-p", chicago, "--format", "eei", "--out", out, "--table", table, "--scale", scale).code == 0
    assert {len(line) for line in out.read_text().splitlines()[1:]} == {80}
    assert read_back(tmp_path, out) == dict(
        rows(chicago, f"select hour_start_utc, round(load_mw / {scale}) * {scale} from {table}")
    )


def test_form_12_weeks_on_the_wall_clock(cli, chicago, tmp_path):
    flags = ["--table", "load_hourly", "--weeks", "form12", "--clock", "local"]
    assert cli("export", "-p", chicago, "--format", "eei", "--out", tmp_path, *flags).code == 0
    lines = (tmp_path / "load.eei").read_text().splitlines()
    assert (len(lines), [line[:7] for line in lines[::14]]) == (42, ["0404211", "0801211", "1205211"])
    query = f"select round(load_mw) from core.load_hourly where hour_start_local = '{datetime(2021, 8, 1)}'"
    assert [(int(lines[14][20:25]),)] == rows(chicago, query)


def test_a_value_too_wide_is_refused(cli, chicago, tmp_path):
    run = cli("export", "-p", chicago, "--format", "eei", "--out", tmp_path / "a.eei", "--scale", 0.01)
    assert (run.code, "too wide" in run.err, "--scale 1 " in run.err, list(tmp_path.iterdir())) == (1, True, True, [])

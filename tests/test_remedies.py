"""Where a file is ambiguous, its message prints lines for peakhouse.toml, and the right ones give the right result."""

import re
from datetime import datetime

import pytest

import peakhouse
from layouts import table, workbook, zipped
from projects import hour_range, readings, refusal, rows, write_project

HOURS = hour_range("2021-02-03", 72)
MW = [700 + 29 * (n * 7 % 11) for n in range(72)]
TENTHS = [60 + 9 * abs(hour.hour - 12) * (-1) ** hour.day for hour in HOURS]


def hours(header, row, values=MW):
    return table(header, (row(hour, value) for hour, value in zip(HOURS, values, strict=False)))


def choices(message):
    """Each set of lines that a refusal offers, or each line that a warning does."""
    if "\n" in message:
        return [re.sub(r"(?m)^ +", "", each).strip() for each in message.partition(":\n")[2].split("\n  or\n")]
    return message.rpartition(": ")[2].replace(" and ", "\n").split(" or ")


def read(directory, content, keys, kind="load"):
    """The first series as MW or C, by the start of each hour on the file's clock; and the doubts that are left."""
    [found] = readings(directory, content, keys, "America/Chicago", kind=kind)
    size = {"k": 0.001}.get(found.settings["unit"][0], 1) * found.settings.get("scale", 1)
    starts = (found.starts // 3600).astype("M8[h]").astype("M8[s]").tolist()
    values = {hour: size * value for hour, value, code in zip(starts, found.main, found.codes, strict=True) if not code}
    return values, found.doubts


REFUSED = {
    "day or month": (hours("start,mw", lambda h, mw: f"{h:%d/%m/%Y %R},{mw}", MW[:24]), 'date_format = "%d/%m/%Y"'),
    "decimals or thousands": (hours("start;kW", lambda h, mw: f"{h};{mw}.000"), 'decimal = ","'),
    "too large": (hours("start,load", lambda h, mw: f"{h},{1000 * mw}"), 'unit = "kW"'),
    "a multiple": (hours("start,load (thousand kW)", lambda h, mw: f"{h},{mw}"), 'unit = "kW"\nscale = 1000'),
    "no such column": (hours("start,wind MW,flow MW", lambda h, mw: f"{h},{mw % 7},{mw}"), 'value = "flow MW"'),
    "rows of several": (hours("start,k,mw", lambda h, mw: f"{h},1.1,{mw}\n{h},1.2,3"), 'series_column = "k"'),
    "no such packed file": (zipped({"b.csv": hours("start,mw", lambda h, mw: f"{h},{mw}")}), 'sheet = "b.csv"'),
}


@pytest.mark.parametrize("name", REFUSED)
def test_a_refusal_offers_lines_that_read_the_file(tmp_path, name):
    content, right = REFUSED[name]
    keys = {"rows of several": 'value = "mw"\n', "no such packed file": 'sheet = "c.csv"\n'}.get(name, "")
    offered = choices(refusal(tmp_path, content, keys, "America/Chicago"))
    found = {lines: read(tmp_path, content, keys * ("value" in keys) + lines)[0] for lines in offered}
    assert found[right] == pytest.approx(dict(zip(HOURS[: len(found[right])], MW, strict=False)))
    assert len(found[right]) >= 24


@pytest.mark.parametrize("header", ["utc,temperature", "utc,temp_c"])
def test_tenths_are_refused_until_they_are_called_so(tmp_path, header):
    content = hours(header, lambda h, tenths: f"{h},{tenths}", TENTHS)
    offered = choices(refusal(tmp_path, content, "", "America/Chicago", kind="weather"))
    found = {lines: read(tmp_path, content, lines, "weather")[0] for lines in offered}
    assert found['unit = "C"\nscale = 0.1'] == pytest.approx({h: t / 10 for h, t in zip(HOURS, TENTHS, strict=True)})


def test_tenths_that_would_be_possible_as_fahrenheit_leap_too_far(tmp_path):
    content = hours("utc,temperature", lambda h, _: f"{h},{20 + 8 * abs(h.hour - 12)}")
    assert 'unit = "C"\nscale = 0.1' in choices(refusal(tmp_path, content, kind="weather"))


def dial(header):
    totals = [9000 + sum(MW[:n]) for n in range(73)]
    return table(header, (f"{hour},{total}" for hour, total in zip(hour_range("2021-02-03", 73), totals, strict=True)))


DOUBTED = {
    "a dial without a name": (dial("utc,MWh"), "cumulative", "cumulative = true"),
    "a dial in a unit of power": (dial("utc,MW"), "cumulative", "cumulative = true"),
    "no unit": (hours("start (UTC),load", lambda h, mw: f"{h},{mw}"), "unit", 'unit = "MW"'),
    "no clock": (hours("start,mw", lambda h, mw: f"{h},{mw}"), "clock", 'clock = "local"'),
    "rows both ways": (
        hours("start (UTC),way,MWh", lambda h, mw: f"{h},Delivered,{mw}\n{h},Received,800"),
        "net",
        'series_column = "way"\nkeep = ["Delivered"]',
    ),
    "columns both ways": (
        hours("start (UTC),MWh delivered,MWh received", lambda h, mw: f"{h},{mw},800"),
        "net",
        'values = ["MWh delivered"]',
    ),
}


@pytest.mark.parametrize(("content", "doubt", "right"), DOUBTED.values(), ids=DOUBTED)
def test_a_warning_offers_lines_that_settle_it(tmp_path, content, doubt, right):
    found = {lines: read(tmp_path, content, lines) for lines in choices(read(tmp_path, content, "")[1][doubt])}
    assert found[right][0] == pytest.approx(dict(zip(HOURS, MW, strict=True)))
    assert [lines for lines, (_, doubts) in found.items() if doubt in doubts] == []


def test_undated_values_take_the_day_that_is_offered(tmp_path):
    content = "MW\n" + "5\n6\n" * 4380
    lasts = {
        lines: readings(tmp_path, content, f"year = 2012\n{lines}")[0].seconds.astype("M8[s]").max().item()
        for lines in choices(refusal(tmp_path, content, "year = 2012"))
    }
    assert lasts == {
        "missing_day = 2012-02-29": datetime(2012, 12, 31, 23),
        "missing_day = 2012-12-31": datetime(2012, 12, 30, 23),
    }


def test_days_that_are_named_as_timestamps(tmp_path):
    content, keys = (
        table("t,x", (f"2024-01-{day},{day}" for day in range(13, 25))),
        'timestamp = "t"\ntemperature = "x"\n',
    )
    [lines] = choices(refusal(tmp_path, content, f'{keys}unit = "C"', kind="weather"))
    [found] = readings(tmp_path, content, f'{keys}unit = "C"\n{lines}', kind="weather_day")
    assert found.values["mean"].tolist() == list(range(13, 25))


def test_energy_for_one_hour_in_three(tmp_path):
    content = table("start,MWh", (f"{hour},{mw}" for hour, mw in zip(HOURS[::3], MW, strict=False)))
    [lines] = choices(refusal(tmp_path, content))
    assert read(tmp_path, content, lines)[0] == dict(zip(HOURS[::3], MW, strict=False))


def test_sales_that_are_given_as_load_get_their_own_lines(cli, tmp_path):
    (tmp_path / "a.csv").write_text("period,class,sales_mwh\n2024-01,homes,5\n2024-02,homes,6\n")
    [lines] = choices(cli("read", tmp_path / "a.csv", "--timezone", "UTC").err)
    peakhouse.build(write_project(tmp_path, lines), select=["raw.sales"])
    assert rows(tmp_path, "select sales, unit from raw.sales order by 1") == [(5, "MWh"), (6, "MWh")]


def test_one_sheet_of_several(tmp_path):
    sheets = {
        name: [["start", "MW"], *([h, mw + n] for h, mw in zip(HOURS, MW, strict=True))] for n, name in enumerate("AB")
    }
    assert list(read(tmp_path, workbook(sheets), 'sheet = "B"')[0].values()) == [mw + 1 for mw in MW]


def test_a_column_that_is_named_as_a_temperature_is_not_printed_as_load(cli, tmp_path):
    (tmp_path / "a.csv").write_text(hours("utc,probe", lambda h, _: f"{h},{h.hour / 2 + 0.25}"))
    run = cli("read", tmp_path / "a.csv", "--timezone", "UTC", "--set", 'temperature = "probe"', "--set", "unit=C")
    assert run.out.startswith("station,") and "holds weather too" not in run.err

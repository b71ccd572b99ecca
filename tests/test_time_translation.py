"""Seeded property tests: hours written on a wall clock, in each way that files do it, come back in UTC.

The truth comes from Python's zoneinfo, and the translation from DuckDB's own zone rules.
"""

from datetime import UTC, datetime, timedelta
from itertools import groupby
from random import Random
from zoneinfo import ZoneInfo

import pytest
from hypothesis import Phase, example, given, settings
from hypothesis import strategies as st

import peakhouse
from projects import rows, write_project

HOUR = timedelta(hours=1)
ZONES = [
    *("America/New_York", "America/Sao_Paulo", "America/Santiago", "America/St_Johns", "America/Havana"),
    *("Europe/London", "Europe/Dublin", "Europe/Berlin", "Europe/Moscow", "Africa/Cairo"),
    *("Asia/Tehran", "Asia/Kolkata", "Asia/Kathmandu", "Australia/Adelaide", "Pacific/Auckland"),
]
# How the skipped hour and the repeated hour are written. Each is one series.
STYLES = [("absent", "twice"), ("zero", "summed"), ("made up", "averaged"), ("zero", "lost")]


def true_hours(zone, year):
    """(UTC, wall clock, load) for a year and a bit."""
    first = datetime(year, 1, 10, tzinfo=ZoneInfo(zone)).astimezone(UTC)
    instants = [first + n * HOUR for n in range(8500)]
    random = Random(year)
    return [
        (
            utc.replace(tzinfo=None),
            utc.astimezone(ZoneInfo(zone)).replace(tzinfo=None),
            1000.0 + random.randrange(3200) / 16,
        )
        for utc in instants
    ]


def written(hours, spring, autumn):
    """The file's (label, value) rows, and the load that each UTC hour should get."""
    lines, expected = [], {}
    for label, group in groupby(hours, key=lambda hour: hour[1]):
        instants, _, loads = zip(*group, strict=True)
        if lines and label - lines[-1][0] > HOUR and spring != "absent":
            lines.append((label - HOUR, 0 if spring == "zero" else (lines[-1][1] + loads[0]) / 2))
        if autumn == "twice" or len(loads) == 1:
            lines += [(label, load) for load in loads]
            expected.update(zip(instants, loads, strict=True))
        else:
            each = loads[0] if autumn == "lost" else sum(loads) / 2
            lines.append((label, 2 * each if autumn == "summed" else each))
            expected.update(dict.fromkeys(instants, each))
    return lines, expected


@settings(max_examples=8, derandomize=True, deadline=None, database=None, phases=[Phase.explicit, Phase.generate])
@given(
    st.sampled_from(ZONES), st.integers(2012, 2022) | st.integers(1996, 2006), st.sampled_from(["date", "start", "end"])
)
@example("America/New_York", 1974, "date")
@example("America/Sao_Paulo", 2016, "date")
@example("Europe/Dublin", 2019, "end")
@example("Asia/Tehran", 2015, "start")
def test_every_hour_comes_back(tmp_path_factory, zone, year, layout):
    hours = true_hours(zone, year)
    text, expected = ["zone,time,hour,mw"], {}
    for number, style in enumerate(STYLES):
        lines, loads = written(hours, *style)
        for label, load in lines:
            time = {"date": label.date(), "start": label, "end": label + HOUR}[layout]
            text.append(f"z{number},{time},{label.hour + 1},{load}")
        expected |= {(f"z{number}", utc, local): loads[utc] for utc, local, _ in hours}
    columns = 'date = "time"\nhour_ending = "hour"' if layout == "date" else f'timestamp = "time"\nstamped = "{layout}"'
    source = f'[[load]]\npath = "a.csv"\nseries_column = "zone"\nvalue = "mw"\nunit = "MW"\n{columns}'
    directory = tmp_path_factory.mktemp("zone")
    write_project(directory, f"{source}\n[clean]\nrepair = false", {"a.csv": "\n".join(text)}, zone)
    peakhouse.build(directory, select="core.load_hourly")
    found = rows(directory, "select series, hour_start_utc, hour_start_local, load_mw from core.load_hourly")
    assert {row[:3]: row[3] for row in found} == expected


@pytest.mark.parametrize(("day", "count", "first_utc"), [("2021-03-14", 23, 5), ("2021-11-07", 25, 4)])
def test_hours_numbered_to_23_or_25(tmp_path, day, count, first_utc):
    text = "date,hour,mw\n" + "".join(f"{day},{hour},{100 + hour * hour}\n" for hour in range(1, count + 1))
    source = '[[load]]\npath = "a.csv"\ndate = "date"\nhour_ending = "hour"\nvalue = "mw"\nunit = "MW"'
    peakhouse.build(write_project(tmp_path, source, {"a.csv": text}, "America/New_York"), select="core.load_hourly")
    start = datetime.fromisoformat(day) + first_utc * HOUR
    expected = [(start + n * HOUR, 100 + (n + 1) ** 2) for n in range(count)]
    assert rows(tmp_path, "select hour_start_utc, load_mw from core.load_hourly order by 1") == expected


@pytest.mark.parametrize(
    ("clock", "stamp"),
    [
        ("local", "2021-07-01 08:00"),
        ("standard", "2021-07-01 07:00"),
        ("UTC", "2021-07-01 12:00"),
        ("+10:00", "2021-07-01 22:00"),
        ("America/Chicago", "2021-07-01 07:00"),
        ("local", "2021-07-01T05:00:00-07:00"),
        ("local", "2021-07-01T12:00Z"),
    ],
)
def test_clocks_and_offsets(tmp_path, clock, stamp):
    source = (
        f'[[load]]\npath = "a.csv"\ntimestamp = "t"\nstamped = "start"\nvalue = "mw"\nunit = "MW"\nclock = "{clock}"'
    )
    write_project(tmp_path, source, {"a.csv": f"t,mw\n{stamp},5"}, "America/New_York")
    peakhouse.build(tmp_path, select="core.load_hourly")
    found = rows(tmp_path, "select hour_start_utc, hour_start_local, hour_start_standard from core.load_hourly")
    assert found == [tuple(datetime(2021, 7, 1, hour) for hour in (12, 8, 7))]

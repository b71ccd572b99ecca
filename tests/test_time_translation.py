"""Seeded property tests: hours written on a wall clock, in each way that files do it, come back in UTC.

The truth comes from Python's zoneinfo, and the translation from DuckDB's own zone rules.
"""

from datetime import UTC, datetime, timedelta
from itertools import groupby
from random import Random
from zoneinfo import ZoneInfo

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
    """(UTC, wall clock, load) for the days around each clock change of a year, and for a few days each quarter."""
    first = datetime(year, 1, 10, tzinfo=ZoneInfo(zone)).astimezone(UTC)
    offsets = [(first + 24 * day * HOUR).astimezone(ZoneInfo(zone)).utcoffset() for day in range(360)]
    days = [day for day in range(354) if day % 90 < 3 or len(set(offsets[max(day - 3, 0) : day + 5])) > 1]
    random = Random(year)
    return [
        (
            utc.replace(tzinfo=None),
            utc.astimezone(ZoneInfo(zone)).replace(tzinfo=None),
            1000.0 + random.randrange(3200) / 16,
        )
        for utc in (first + (24 * day + hour) * HOUR for day in days for hour in range(24))
    ]


def written(hours, spring, autumn):
    """The file's (label, value) rows, and the load that each UTC hour should get."""
    lines, expected = [], {}
    for label, group in groupby(hours, key=lambda hour: hour[1]):
        instants, _, loads = zip(*group, strict=True)
        if lines and label - lines[-1][0] == 2 * HOUR and spring != "absent":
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
    loads = "select series, hour_start_utc, hour_start_local, load_mw from core.load_hourly where load_mw is not null"
    found = rows(directory, loads)
    assert {row[:3]: row[3] for row in found} == expected


def one_build(directory, sources):
    """Each (keys, text) as a series named by its number. Gives a query's rows, by that number."""
    tables = "".join(
        f'[[load]]\npath = "{n}.csv"\nseries = "{n}"\nvalue = "mw"\nunit = "MW"\n{keys}\n'
        for n, (keys, _) in enumerate(sources)
    )
    files = {f"{n}.csv": text for n, (_, text) in enumerate(sources)}
    write_project(directory, f"{tables}[clean]\nrepair = false", files, "America/New_York")
    peakhouse.build(directory, select="core.load_hourly")
    return lambda number, columns: rows(directory, f"select {columns} from core.load_hourly where series = '{number}'")


def test_hours_numbered_to_23_or_25(tmp_path):
    days = [("2021-03-14", 23, 5), ("2021-11-07", 25, 4)]
    texts = ["".join(f"{day},{hour},{100 + hour * hour}\n" for hour in range(1, count + 1)) for day, count, _ in days]
    found = one_build(tmp_path, [('date = "date"\nhour_ending = "hour"', f"date,hour,mw\n{text}") for text in texts])
    for number, (day, count, first_utc) in enumerate(days):
        start = datetime.fromisoformat(day) + first_utc * HOUR
        assert found(number, "hour_start_utc, load_mw") == [
            (start + n * HOUR, 100 + (n + 1) ** 2) for n in range(count)
        ]


def test_clocks_and_offsets(tmp_path):
    stamps = [
        ("local", "2021-07-01 08:00"),
        ("standard", "2021-07-01 07:00"),
        ("UTC", "2021-07-01 12:00"),
        ("+10:00", "2021-07-01 22:00"),
        ("America/Chicago", "2021-07-01 07:00"),
        ("local", "2021-07-01T05:00:00-07:00"),
        ("local", "2021-07-01T12:00Z"),
    ]
    keys = 'timestamp = "t"\nstamped = "start"\nclock = "{}"'
    found = one_build(tmp_path, [(keys.format(clock), f"t,mw\n{stamp},5") for clock, stamp in stamps])
    for number, case in enumerate(stamps):
        times = found(number, "hour_start_utc, hour_start_local, hour_start_standard")
        assert times == [tuple(datetime(2021, 7, 1, hour) for hour in (12, 8, 7))], case

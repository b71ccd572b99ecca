"""Files that look like something else: dials, gas, other places' load, codes for clocks, and years of two digits."""

import math

import numpy as np
import pytest

from downloads import KWH, espi, ferc, nem12
from layouts import DAYS, table
from peakhouse.files import match_files
from peakhouse.project.file import load_project
from peakhouse.readers.raw_tables import read_sources
from projects import hour_range, readings, refusal, write_project

CHICAGO = "America/Chicago"
NAN = math.nan


def hourly(header, values, start="2024-02-01"):
    return table(
        header, (f"{hour},{value}" for hour, value in zip(hour_range(start, len(values)), values, strict=True))
    )


def names_of(directory, files, kind, keys=""):
    """The series or stations of some files, each given by a source of its own."""
    name = kind.removesuffix("_day")
    write_project(directory, "".join(f'[[{name}]]\npath = "{file}"\n{keys}\n' for file in files), files)
    sources = [(s, match_files(s.path, directory, "")) for s in getattr(load_project(directory).settings, name)]
    return [each for found in read_sources(sources, kind, "UTC") for each in found.names]


@pytest.mark.parametrize(
    ("totals", "energies"),
    [
        ([100, 103, 107, 2, 4, 9], [3, 4, NAN, 2, 5]),
        ([*range(100, 130), 90_000, 90_002], [*[1] * 29, NAN, 2]),
        ([100, 103, 0, 0, 112, 115], [3, NAN, 3]),
        ([100, 103, 50, 109, 112], [3, NAN, NAN, 3]),
        ([100, 103, "", 109, 112], [3, NAN, 3]),
    ],
    ids=["reset", "swapped for a higher dial", "zeros", "a slip", "a blank"],
)
def test_a_break_in_a_dial_is_a_gap(tmp_path, totals, energies):
    [found] = readings(tmp_path, hourly("t,kWh", totals), "cumulative = true")
    np.testing.assert_array_equal(found.main, energies)


def test_a_dial_that_starts_again_each_day(tmp_path):
    day = np.cumsum([5 + hour % 3 for hour in range(24)]).tolist()
    [found] = readings(tmp_path, hourly("t,kWh", day * 4, "2024-02-01 01:00"))
    assert set(found.main[~np.isnan(found.main)]) == {5, 6, 7} and np.isnan(found.main).sum() == 3
    assert "reset in row 26 and 2 more" in found.doubts["reset"]


def test_a_dial_in_a_long_file(tmp_path):
    [found] = readings(tmp_path, hourly("t,kWh", np.cumsum(3 + np.arange(21_000) % 2).tolist()))
    assert set(found.main) == {3, 4}


@pytest.mark.parametrize(
    "content",
    [hourly("t,Meter reading (kWh)", [5, 7, 6, 9] * 18), hourly("t,kWh", [*range(101, 125)] * 3)],
    ids=["named like one", "rising all day"],
)
def test_load_is_not_taken_for_a_dial(tmp_path, content):
    [found] = readings(tmp_path, content)
    assert (found.main.tolist(), found.doubts) == (
        [float(line.split(",")[1]) for line in content.split("\n")[1:-1]],
        {},
    )


def test_a_channel_that_lapses_leaves_a_gap_in_the_net_load(tmp_path):
    [found] = readings(tmp_path, hourly("t,kWh delivered,kWh received", ["9,2"] * 20 + [",2", "9,"] + ["9,2"] * 20))
    np.testing.assert_array_equal(found.main, [7] * 20 + [NAN] * 2 + [7] * 20)


@pytest.mark.parametrize("names", ["Load MW,Imports,Exports", "Consumption,Import,Export", "Usage,Production,Export"])
def test_the_parts_of_a_balance_are_not_netted(tmp_path, names):
    [found] = readings(tmp_path, hourly(f"t,{names}", ["900,50,20", "800,40,30"]))
    assert found.main.tolist() == [900, 800]


def test_a_channel_is_known_however_it_is_spelled(tmp_path):
    content = table(
        "t,way,k Wh", (f"2024-01-13 0{row}" for row in ("0:00,IMPORT.,9", "0:00,Export,1", "1:00,Import,7"))
    )
    [found] = readings(tmp_path, content)
    assert (found.main.tolist(), found.settings["unit"]) == ([8, 7], "kWh")


def test_each_place_nets_its_own_columns(tmp_path):
    header = "t,North delivered (kWh),North received (kWh),South delivered (kWh),South received (kWh)"
    [found] = readings(tmp_path, hourly(header, ["9,1,20,5", "8,2,30,6"]))
    assert (found.names, found.main.tolist()) == (["North", "South"], [8, 6, 15, 24])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (espi(({"commodity": 7}, 3600, KWH)), "gas"),
        (espi(({}, 86400, [(day[0].utc, 5) for day in DAYS])), "totals over 24 hours"),
        (hourly("t,usage,units", ["3,therms", "4,therms"]), "not electric load"),
        ("Commodity,Gas\n\n" + hourly("t,usage (kWh)", [3, 4]), "not electric load"),
        (nem12().replace(",A,,,", ",5,A,,,", 1), "row 20: this 300 record"),
        (hourly("t,North MW,t,South MW", ["5,2020-01-01 00:00,6", "6,2020-01-01 01:00,7"]), "side by side"),
    ],
    ids=["gas", "days", "therms", "gas in kWh", "a day too long", "side by side"],
)
def test_what_is_not_hourly_electric_load_is_refused(tmp_path, content, cause):
    assert cause in refusal(tmp_path, content)


@pytest.mark.parametrize("code", ["", "1"])
def test_ferc_rows_without_a_zone_get_a_warning(tmp_path, code):
    content = "".join(ferc("", code, "").splitlines(keepends=True)[:3])
    [found] = readings(tmp_path, content, timezone=CHICAGO)
    assert found.offsets is None and "states no clock" in found.doubts["clock"]


@pytest.mark.parametrize(
    ("header", "mean", "warmest", "zone", "clock"),
    [
        ("valid_time,t2m", 270, 14, "Europe/Berlin", "UTC"),
        ("time,temp_c", 5, 21, CHICAGO, "UTC"),
        ("time,temp_c", 5, 15, CHICAGO, "local"),
    ],
)
def test_weather_without_a_clock_gets_a_warning(tmp_path, header, mean, warmest, zone, clock):
    values = [f"{mean + 4 * math.cos((n - warmest) / 24 * math.tau):.2f}" for n in range(240)]
    [found] = readings(tmp_path, hourly(header, values), timezone=zone, kind="weather")
    assert found.settings["clock"] == clock and 'clock = "UTC"' in found.doubts["clock"]


def test_naming_the_columns_does_not_hide_that_weather_is_in_utc(tmp_path):
    content = hourly("time,x", [f"{4 * math.cos((n - 21) / 24 * math.tau):.2f}" for n in range(240)])
    [found] = readings(tmp_path, content, 'timestamp = "time"\ntemperature = "x"\nunit = "C"', CHICAGO, kind="weather")
    assert found.settings["clock"] == "local" and 'clock = "UTC"' in found.doubts["clock"]


@pytest.mark.parametrize(
    "content",
    [
        "".join(f"14735480101{hour:02}---{'':19}X0229102962040{'':30}\n" for hour in range(24)),
        table("date,time,temp_f", (f"12/31/48,{hour}:00,40" for hour in range(24))),
    ],
    ids=["cd144", "csv"],
)
def test_weather_of_the_year_48_is_from_1948(tmp_path, content):
    [found] = readings(tmp_path, content, kind="weather")
    assert set(found.seconds.astype("M8[s]").astype("M8[Y]").astype(str)) == {"1948"}


def test_a_date_in_parts_under_unknown_names(tmp_path):
    hours = hour_range("2023-01-30", 96)
    [found] = readings(tmp_path, table("Ev,Ho,Nap,hour,MW", (f"{hour:%Y,%m,%d,%H},5" for hour in hours)))
    assert found.starts.astype("M8[s]").tolist() == hours


@pytest.mark.parametrize("header", ['"Actual Total Load [MW] - BZN|{0}",x', "Actual Total Load (MW),Area"])
def test_two_countries_files_are_two_series(tmp_path, header):
    row = "13.01.2023 0{1}:00 - 13.01.2023 0{2}:00,5,{0}"
    files = {
        f"{n}.csv": table(
            f"Time (UTC),{header.format(area)}",
            (row.format(f"BZN|{area}" * ("Area" in header), h, h + 1) for h in range(3)),
        )
        for n, area in enumerate(["CH", "ES"])
    }
    assert names_of(tmp_path, files, "load") == ["BZN|CH", "BZN|ES"]
    assert names_of(tmp_path, files, "load", 'series = "one"') == ["one", "one"]
    assert names_of(tmp_path, {"0.csv": files["0.csv"]}, "load") == ["actual"]


def test_a_station_number_and_a_count_of_days_are_not_temperatures(tmp_path):
    header = "Station number,Year,Month,Day,{0} temperature (Degree C),Days of accumulation of {0} temperature"
    content = table(header.format("Maximum"), (f"066062,2000,01,{day:02},{20 + day / 10},1" for day in range(1, 29)))
    [found] = readings(tmp_path, content, kind="weather_day")
    assert (found.names, list(found.values), found.main.min()) == (["066062"], ["high"], 20.1)


def test_the_hour_of_a_days_high_does_not_make_it_hourly(tmp_path):
    content = table("date,tmax_c,tmin_c,hour", (f"2024-01-{day},9,{day % 3},{day - 12}" for day in range(13, 30)))
    assert list(readings(tmp_path, content, kind="weather_day")[0].values) == ["high", "low"]


def test_rows_for_each_variable_are_not_stations(tmp_path):
    content = "date,variable,value\n" + "".join(
        f"2024-01-{day},{row}\n" for day in (13, 14) for row in ("tmax_c,9", "tmin_c,2", "rain,30")
    )
    [found] = readings(tmp_path, content, kind="weather_day")
    assert (found.names, {name: np.nanmax(each) for name, each in found.values.items()}) == (
        ["a"],
        {"high": 9, "low": 2},
    )


def test_files_of_highs_and_of_lows_are_one_station(tmp_path):
    files = {f"{city}_{name}.csv": f"date,{name}_c\n2024-01-13,5\n" for city in "AB" for name in ("tmax", "tmin")}
    assert names_of(tmp_path, files, "weather_day") == ["A", "A", "B", "B"]

"""Inputs that users of other tools have reported as going wrong."""

from datetime import date, datetime

import duckdb
import pytest

import peakhouse
from peakhouse.readers.casts import cast_cells
from peakhouse.readers.cells import read_cells
from projects import hour_range, readings, refusal, rows, value, write_files, write_project

FERC = "respondent_id,plan_date,timezone," + ",".join(f"hour{n:02}" for n in range(1, 26)) + "\n"


def ferc_row(respondent, day, code, loads):
    return ",".join(map(str, [respondent, day, code, *[*loads, ""][:25]])) + "\n"


def hourly(header, start, values):
    return (
        header + "\n" + "".join(f"{hour},{v}\n" for hour, v in zip(hour_range(start, len(values)), values, strict=True))
    )


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    day = list(range(101, 125))
    files = {
        "ferc.csv": FERC
        + ferc_row("shared", "3/9/2019", "EST", day)
        + ferc_row("shared", "3/10/2019", "EDT", [load + 10 for load in day])
        + ferc_row("long", "11/3/2024", "CST", [*day, 125])
        + ferc_row("total", "6/20/2024", "EDT", [*day, sum(day)]),
        "typo.csv": hourly("t,mw", "2024-01-01", day).replace("2024-01-01 05", "9024-01-01 05"),
        "july.csv": hourly("utc,mw", "2023-07-05 02:00", [5, 6]),
    }
    settings = 'holidays = "US"\n[[load]]\npath = "*.csv"\n[clean]\nrepair = false\n[forecast]\nyears = [2025, 2025]'
    directory = write_project(tmp_path_factory.mktemp("faults"), settings, files, "America/New_York")
    result = peakhouse.build(
        directory, select=["core.load_hourly", "core.holidays", "stage.reading_issues", "stage.load_superseded"]
    )
    return directory, "\n".join(result.warnings)


def loads(directory, series):
    return rows(directory, f"select hour_start_utc, load_mw from core.load_hourly where series = '{series}' order by 1")


def test_an_hour_shared_by_two_zone_codes_appears_once(built):
    expected = [*range(101, 124), *range(111, 135)]
    assert loads(built[0], "shared") == list(zip(hour_range("2019-03-09 05:00", 47), expected, strict=True))
    assert "1 hour of shared given again" in built[1]


def test_hours_1_to_25_follow_one_another(built):
    assert loads(built[0], "long") == list(zip(hour_range("2024-11-03 05:00", 25), range(101, 126), strict=True))


def test_a_total_in_hour_25_is_ignored_and_reported(built):
    assert [load for _, load in loads(built[0], "total")] == list(range(101, 125))
    assert rows(built[0], "select series, original from stage.reading_issues where rule = 'hour_25'") == [
        ("total", 2700)
    ]
    assert "in hour 25" in built[1]


def test_a_mistyped_year_is_reported_and_leaves_the_grid_alone(built):
    assert len(loads(built[0], "typo")) == 24
    assert "typo.csv: row 7: the date 9024-01-01" in built[1]
    assert value(built[0], "select series from stage.reading_issues where rule = 'stray_date'") == "typo"


def test_a_possible_year_far_from_the_rest_is_mistyped_too(tmp_path):
    [table] = readings(tmp_path, hourly("t,mw", "2024-01-01", [1] * 48).replace("2024-01-01 05", "2042-01-01 05"))
    assert (len(table.rows), "2042-01-01" in table.doubts["stray"]) == (47, True)


def test_an_early_utc_hour_of_5_july_is_a_holiday_in_new_york(built):
    query = "select hour_start_local, holiday from core.load_hourly join core.holidays on day = hour_start_local::date"
    assert rows(built[0], f"{query} where series = 'july' order by 1")[0] == (
        datetime(2023, 7, 4, 22),
        "Independence Day",
    )


@pytest.mark.parametrize("spelling", ["{:02}/01/2024", "01/{:02}/2024"])
def test_firsts_of_months_are_twelve_months(tmp_path, spelling):
    write_files(tmp_path, {"a.csv": "month,kwh\n" + "".join(f"{spelling.format(n)},5\n" for n in range(1, 13))})
    connection = duckdb.connect().register("cells", read_cells(tmp_path / "a.csv", "a.csv"))
    found = connection.execute(cast_cells(connection, "cells", {"month": "date"}, "a.csv")).fetchall()
    assert found == [(date(2024, n, 1),) for n in range(1, 13)]
    assert "daily or monthly table" in refusal(tmp_path, (tmp_path / "a.csv").read_text())


def test_undated_values_for_a_leap_year_ask_which_day_is_missing(tmp_path):
    content = "MW\n" + "".join(f"{100 + n % 24}\n" for n in range(8760))
    assert "Set `year`" in refusal(tmp_path, content)
    assert "Which day is missing? Set `missing_day`" in refusal(tmp_path, content, name="load 2012.csv")
    [table] = readings(tmp_path, content, "year = 2012\nmissing_day = 2012-02-29")
    assert table.starts.astype("M8[s]").tolist() == hour_range("2012-01-01", 59 * 24) + hour_range(
        "2012-03-01", 306 * 24
    )


@pytest.fixture(scope="module")
def cleaned(tmp_path_factory):
    signed = [(500 + n % 24 + n % 7) * (1 if n < 8760 else -1) for n in range(2 * 8760)]
    files = {
        "meter.csv": hourly("t,mw", "2021-01-01", [0.2, 16777.215, 0.3]),
        "signed.csv": hourly("t,mw", "2021-01-01", signed),
        "hot.txt": hourly("t,temp_c", "2021-01-01", [12] * 10 + [11, 126, 114, 110] + [11, 12] * 5),
    }
    directory = tmp_path_factory.mktemp("cleaned")
    write_project(directory, '[[load]]\npath = "*.csv"\n[[weather]]\npath = "hot.txt"', files)
    peakhouse.build(directory, select=["core.load_hourly", "core.weather_daily", "mart.data_issues"])
    return directory


def test_a_meter_overflow_is_missing_and_never_the_peak(cleaned):
    hours = "select load_mw, original_mw, rule, is_fitted from core.load_hourly where series = 'meter'"
    assert rows(cleaned, hours) == [
        (0.2, None, None, True),
        (0.25, 16777.215, "sentinel", False),
        (0.3, None, None, True),
    ]


def test_impossible_temperatures_are_flagged_and_kept_out_of_the_day(cleaned):
    assert value(cleaned, "select high_c from core.weather_daily") == 12
    assert value(cleaned, "select sum(hours) from mart.data_issues where source = 'weather' and original > 100") == 3


def test_a_year_of_the_other_sign_is_flagged_and_not_flipped(cleaned):
    assert value(cleaned, "select sum(hours) from mart.data_issues where rule like 'sign%'") == 8760
    assert value(cleaned, "select max(load_mw) from core.load_hourly where year(hour_start_utc) = 2022") < 0

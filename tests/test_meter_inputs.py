"""Meter files as they come: layouts, clocks, intervals and faults."""

import re

import numpy as np
import pandas as pd
import pytest

import peakhouse
from meter_files import ZONE, readings, save
from projects import rows, write_project

SPRING, AUTUMN = "2023-03-11", "2023-11-04"
SELECT = ["enduse.class_hourly", "raw.meter_files", "enduse.meter_faults", "mart.end_use_suspect_meters"]


def around_changes(meter, minutes=15):
    return pd.concat([readings(meter, day, 3, minutes) for day in (SPRING, AUTUMN)], ignore_index=True)


def layouts():
    """The same load in each layout: the file's name, its rows, and its keys."""
    quarters, hours = around_changes("x"), around_changes("x", 60)
    utc = quarters["instant"].dt.tz_convert(None)
    quarter, day = pd.Timedelta(minutes=15), hours["timestamp"].dt.strftime("%d/%m/%Y")
    ending = hours.assign(day=day, he=hours["timestamp"].dt.hour + 1).drop(columns="timestamp")
    by_date = 'date = "day"\nhour_ending = "he"\ndate_format = "%d/%m/%Y"'
    return {
        "plain.csv": (quarters, ""),
        "five_minutes.parquet": (around_changes("x", 5), ""),
        "shuffled.parquet": (around_changes("x", 30).sample(frac=1, random_state=1), ""),
        "zoned.parquet": (quarters.assign(timestamp=quarters["instant"]), ""),
        "offsets.csv": (quarters.assign(timestamp=[t.isoformat(timespec="minutes") for t in quarters["instant"]]), ""),
        "utc_ends.csv": (quarters.assign(timestamp=utc + quarter), 'clock = "UTC"\nstamped = "end"'),
        "standard.parquet": (quarters.assign(timestamp=utc - 24 * quarter), 'clock = "standard"'),
        "fixed.parquet": (quarters.assign(timestamp=utc + 22 * quarter), 'clock = "+05:30"'),
        "local_ends.parquet": (quarters.assign(timestamp=quarters["timestamp"] + quarter), 'stamped = "end"'),
        "watts.csv": (quarters.assign(kwh=quarters["kwh"] * 4000), 'unit = "W"'),
        "hour_ending.csv": (ending, by_date),
        "numbered.csv": (ending.assign(he=ending.groupby("day").cumcount() + 1), by_date),
        "wide.csv": (quarters.rename(columns={"kwh": "All"}), 'end_use_columns = { whole_house = "All" }'),
    }


@pytest.fixture(scope="module")
def laid_out(tmp_path_factory):
    directory, sources = tmp_path_factory.mktemp("layouts"), ""
    for name, (table, keys) in layouts().items():
        save(directory, name, table)
        sources += f'[[meters]]\npath = "{name}"\nmeter_per_file = true\nclass = "{name}"\n{keys}\n'
    result = peakhouse.build(write_project(directory, sources, timezone=ZONE), select=SELECT)
    assert result.warnings == []
    return directory


@pytest.mark.parametrize("name", layouts())
def test_every_layout_gives_every_real_hour(laid_out, name):
    truth = around_changes("x", 60)
    hours = rows(laid_out, f"select hour_start_utc, mean_kw from enduse.class_hourly where class = '{name}' order by 1")
    assert [hour for hour, _ in hours] == list(truth["instant"].dt.tz_convert(None))
    assert [kw for _, kw in hours] == pytest.approx(list(truth["kwh"]), abs=1e-9)


def test_days_of_23_and_25_hours_count_for_energy_but_not_for_shapes(laid_out):
    # An ordinary day has 1 + ... + 24 = 300 kWh. Spring loses hour 3, and autumn repeats hour 2.
    assert rows(laid_out, "select distinct days, complete_days, round(kwh, 6) from enduse.meter_totals") == [
        (6, 4, 1799)
    ]


@pytest.fixture(scope="module")
def untidy(tmp_path_factory):
    directory, day = tmp_path_factory.mktemp("untidy"), "2023-06-01"

    def flat(meter, minutes=15, days=1):
        return readings(meter, day, days, minutes, kw=2.0)

    blanks, text = flat("blanks"), flat("text").astype({"kwh": object})
    blanks.loc[blanks["timestamp"].dt.minute > 0, "kwh"], text.loc[[3, 4], "kwh"] = np.nan, ["N/A", ""]
    earlier = [
        flat("mixed", 60)[:12],
        flat("mixed")[48:],
        flat("gap").drop([5, 6, 7, 50]),
        blanks,
        flat("midnight", days=2)[:97],
        flat("corrected"),
        flat("twice"),
        flat("twice")[:2],
        flat("daily", 1440, 2),
        readings("solar", day, 1, kw=np.repeat([2.0, -1.0], 48)),
        flat("half_past", 30)[1::2].assign(kwh=2.0),
    ]
    save(directory, "1.parquet", *earlier)
    save(directory, "2.csv", text, flat("corrected")[:2].assign(kwh=[10.5, np.nan]))
    save(directory, "3.empty.parquet", flat("none")[:0])
    save(directory, "meter=in%20folder/4.parquet", flat("x").drop(columns="meter").rename(columns={"kwh": "KWH"}))
    save(directory, "no_negatives.csv", readings("cut", day, 1, kw=np.repeat([2.0, -1.0], 48)))
    wide = pd.DataFrame([{"day": day, **{f"h{n}": 1 for n in range(48)}}])
    save(directory, "row_a_day.csv", wide)
    settings = f"""
        [[meters]]
        path = "**/[1-4].*"
        [[meters]]
        path = "no_negatives.csv"
        negative = "missing"
        [[meters]]
        path = "row_a_day.csv"
        meter = "O'Brien; --"
        end_use = "whole_house"
        date = "day"
        interval_columns = {list(wide.columns[1:])}
    """
    result = peakhouse.build(write_project(directory, settings, timezone=ZONE), select=SELECT)
    return directory, "\n".join(map(str, result.findings))


@pytest.mark.parametrize(
    ("meter", "days", "complete_days", "kwh"),
    [
        ("mixed", 1, 1, 48),
        ("gap", 1, 0, 48),
        ("blanks", 1, 0, 48),
        ("text", 1, 0, 48),
        ("midnight", 2, 1, 96),
        ("corrected", 1, 1, 58),
        ("twice", 1, 1, 48),
        ("in folder", 1, 1, 48),
        ("solar", 1, 1, 12),
        ("cut", 1, 0, 48),
        ("O''Brien; --", 1, 1, 48),
    ],
)
def test_untidy_days_have_their_true_energy(untidy, meter, days, complete_days, kwh):
    query = f"select days, complete_days, kwh from enduse.meter_totals where meter = '{meter}'"
    assert rows(untidy[0], query) == [(days, complete_days, pytest.approx(kwh))]


@pytest.mark.parametrize(
    "message",
    [
        "1 meter reading(s) differ from another for the same time, and the later file and row won. The first: "
        "2023-06-01, meter corrected",
        "2 meter reading(s) repeat another",
        "2 meter reading(s) are not a steady 5 to 60 minutes apart",
        "24 meter reading(s) run from one hour into the next",
        "negative hours, such as solar",
        "1.parquet has no value in 72 of",
        "3.empty.parquet has no readings",
    ],
)
def test_what_was_done_to_them_is_reported(untidy, message):
    assert message in untidy[1]


def test_centred_hours_merged_end_uses_and_exclusions(tmp_path):
    days = [readings("1", "2023-06-01", 4, end_use=end_use) for end_use in ("hob", "oven")]
    save(tmp_path, "m.csv", days[0], days[1].drop(100), readings("2", "2023-06-01", 4, end_use="hob", kw=99.0))
    settings = """
        [[meters]]
        path = "m.csv"
        [end_use]
        hours = "centred"
        merge = { cooking = ["hob", "oven"] }
        exclude_meters = [2]
        exclude_days = [2023-06-03]
    """
    peakhouse.build(write_project(tmp_path, settings, timezone=ZONE), select="mart.end_use_set_shape")
    # Only 1 June is left whole. Hour 19 is half of 19 kW and half of 20, for each of two appliances.
    query = "select end_use, mean_kw, days from mart.end_use_set_shape where period = '6' and day_type = 'all'"
    assert rows(tmp_path, f"{query} and hour_ending = 19") == [("cooking", 39, 1)]


HEADER = "meter,end_use,timestamp,kwh\n1,oven,2023-01-01 00:00,1\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADER + "1,oven,2023-01-01 01:00,lots\n", "m.csv, row 3: 'lots' in column 'kwh' is not a number"),
        (HEADER + "1,oven,2023-01-01 01:00,9e9\n", "m.csv, row 3: '9e9' in column 'kwh' is over a million kWh"),
        (HEADER + "1,oven,01/02/2023 01:00,1\n", "row 3: '01/02/2023 01:00' in column 'timestamp' is not a date"),
        (HEADER + " ,oven,2023-01-01 01:00,1\n", "in column 'meter' is not a name"),
        (HEADER.replace("kwh", "energy"), "m.csv has no column 'kwh'"),
        ("meter,timestamp,kwh\n1,2023-01-01 00:00,1\n", 'set `end_use = "whole_house"`'),
        ("end_use,timestamp,kwh\noven,2023-01-01 00:00,1\n", "set `meter_per_file = true`"),
        (HEADER.replace(",1\n", ",\n"), "The meter files have no values"),
        ("PAR1 cut short", "Check that it is a whole Parquet file"),
    ],
)
def test_bad_files_are_named_with_their_row(tmp_path, text, message):
    write_project(tmp_path, '[[meters]]\npath = "m.csv"', {"m.csv": text})
    with pytest.raises(peakhouse.PeakhouseError, match=re.escape(message)):
        peakhouse.build(tmp_path, select=["enduse.meter_counts", "raw.meter_files"])


def test_a_bad_cell_in_parquet_is_named_with_its_row(tmp_path):
    table = readings(7, "2023-06-01", 1)
    table.loc[40, "timestamp"] = pd.NaT
    save(tmp_path, "m [1].parquet", table)
    with pytest.raises(peakhouse.PeakhouseError, match=r"m \[1\].parquet, row 41: '' in column 'timestamp'"):
        peakhouse.build(write_project(tmp_path, '[[meters]]\npath = "*.parquet"'), select="enduse.meter_counts")


@pytest.mark.parametrize(
    ("listed", "message"),
    [("1,5\n2,-1", "list.csv, row 3: meter 2 has a negative weight"), ("1,5", "Meter 2 has readings but no weight")],
)
def test_weights_must_cover_every_meter(tmp_path, listed, message):
    settings = '[[meters]]\npath = "m.csv"\n[[meter_list]]\npath = "list.csv"'
    save(tmp_path, "m.csv", readings(1, "2023-06-01", 1), readings(2, "2023-06-01", 1))
    write_project(tmp_path, settings, {"list.csv": f"meter,weight\n{listed}\n"})
    with pytest.raises(peakhouse.PeakhouseError, match=message):
        peakhouse.build(tmp_path, select="enduse.meter_totals")

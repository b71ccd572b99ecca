"""Parquet files in order take a shortcut, and small ranges take months together. Neither may change a result."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from pyarrow import parquet

import peakhouse
from meter_files import ZONE, readings, save
from peakhouse.errors import PeakhouseError
from peakhouse.meters import blocks, cells, part_job, runs
from projects import checksums, rows, write_project

SUMS = [f"enduse.meter_{name}" for name in ("shape_sums", "month_sums", "class_sums", "faults", "totals")]
LONDON = "Europe/London"


def untidy_home(seed):
    """Two weeks across a month's end and the clock changes of London and Chicago, with every kind of flaw."""
    random = np.random.default_rng(seed)
    ovens = [readings(f"{seed}", "2023-10-26", 6, 60, "oven"), readings(f"{seed}", "2023-11-01", 2, 5, "oven")]
    house = readings(f"{seed}", "2023-10-26", 14, 15)
    table = pd.concat([house, *ovens, house[200:203], house[384:480]], ignore_index=True)
    table["kwh"] = random.gamma(2, 0.1, len(table)).round(4)
    table.loc[[500, 600], "kwh"] = [np.nan, -1]
    return table.drop(random.choice(len(table), 3))


def on_clock(table, zone):
    return table.assign(timestamp=table["instant"].dt.tz_convert(zone).dt.tz_localize(None))


SOURCES = {
    "local": ('negative = "missing"', lambda table: table, {"row_group_size": 700}),
    "instants": ('unit = "kW"', lambda table: table.assign(timestamp=table["instant"].dt.as_unit("ns")), {}),
    "abroad": (f'clock = "{LONDON}"\nstamped = "end"', lambda table: on_clock(table, LONDON), {}),
    "spark": ('unit = "Wh"', lambda table: table.astype({"meter": int}), {"use_deprecated_int96_timestamps": True}),
    "late": ("", lambda table: table.assign(timestamp=table["timestamp"] + pd.Timedelta(seconds=280)), {}),
}


@pytest.fixture
def runs_found(monkeypatch):
    """The number of runs in each part that took the shortcut."""
    counts = []

    def counting(*arguments):
        split = runs.split_runs(*arguments)
        counts.extend([len(split.runs)] if split else [])
        return split

    monkeypatch.setattr(part_job, "split_runs", counting)
    return counts


def test_as_of_hides_later_runs(tmp_path, runs_found):
    table = readings("1", "2023-10-01", 10, 15).drop(columns="instant")
    parquet.write_table(pa.Table.from_pandas(table, preserve_index=False), tmp_path / "a.parquet")
    write_project(tmp_path, 'as_of = 2023-10-06\n[[meters]]\npath = "a.parquet"', timezone=ZONE)
    peakhouse.build(tmp_path, select=["enduse.meter_counts"])
    assert (runs_found[0] > 6, rows(tmp_path, "select readings from enduse.meter_counts")) == (True, [(6 * 96,)])


def test_the_sums_are_those_of_sql_alone_month_by_month(tmp_path, monkeypatch, runs_found):
    sources = []
    for seed, (name, (keys, change, options)) in enumerate(SOURCES.items()):
        table = change(untidy_home(seed)).drop(columns="instant")
        parquet.write_table(pa.Table.from_pandas(table, preserve_index=False), tmp_path / f"{name}.parquet", **options)
        sources.append(f'[[meters]]\npath = "{name}.parquet"\n{keys}\n')
    write_project(tmp_path, "".join(sources), timezone=ZONE)
    monkeypatch.setattr(runs, "BATCH_ROWS", 1000)
    peakhouse.build(tmp_path, select=SUMS)
    by_shortcut = checksums(tmp_path)
    assert len(runs_found) >= len(SOURCES) and min(runs_found) > 5

    runs_found.clear()
    monkeypatch.setattr(runs, "MOST_OTHER_ROWS", 0)
    monkeypatch.setattr(cells, "SLICE_READINGS", 1500)
    monkeypatch.setattr(blocks, "JOB_DAYS", 1)
    peakhouse.build(tmp_path, select=SUMS, full_refresh=True)
    assert (runs_found, checksums(tmp_path)) == ([], by_shortcut)


def test_a_correction_at_the_end_of_a_file_replaces_a_reading_of_a_whole_day(tmp_path, runs_found):
    days = readings("m", "2023-06-01", 3, kw=2.0)
    save(tmp_path, "m.parquet", days, days[100:101].assign(kwh=10.5))
    peakhouse.build(write_project(tmp_path, '[[meters]]\npath = "m.parquet"', timezone=ZONE), select=SUMS)
    assert runs_found == [3, 2]
    assert rows(tmp_path, "select complete_days, kwh from enduse.meter_totals") == [(3, pytest.approx(3 * 48 + 10))]
    assert rows(tmp_path, "select fault, readings from enduse.meter_faults") == [("conflict", 1)]


@pytest.mark.parametrize(
    ("column", "places", "cell", "message"),
    [
        ("meter", slice(96, None), " ", "row 97: ' ' in column 'meter' is not a name"),
        ("timestamp", 150, pd.NaT, "row 151: '' in column 'timestamp' is not a date"),
        ("kwh", 250, 2e6, "row 251: '2000000.0' in column 'kwh' is over a million kWh"),
    ],
)
def test_a_bad_cell_among_whole_days_is_named_with_its_row(tmp_path, column, places, cell, message):
    table = readings("m", "2023-06-01", 4)
    table.loc[places, column] = cell
    save(tmp_path, "m.parquet", table)
    with pytest.raises(PeakhouseError, match=message):
        peakhouse.build(write_project(tmp_path, '[[meters]]\npath = "m.parquet"', timezone=ZONE), select=SUMS)

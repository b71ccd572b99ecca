"""A day is whole only if its stamps are, however many readings it has."""

import pandas as pd
import pytest

import peakhouse
from meter_files import ZONE, readings, save
from projects import rows, write_project

DAY = "2023-06-01"
TOTALS = "select meter, complete_days, kwh from enduse.meter_totals order by meter"


def test_the_right_count_of_the_wrong_stamps_is_not_a_whole_day(tmp_path):
    def flat(meter):
        return readings(meter, DAY, 1, 15, kw=2.0)

    one_twice_and_one_lost = flat("uneven").iloc[[0, *range(95)]]
    save(tmp_path, "m.parquet", flat("afternoon")[48:], flat("backwards")[::-1], one_twice_and_one_lost)
    peakhouse.build(
        write_project(tmp_path, '[[meters]]\npath = "m.parquet"', timezone=ZONE), select="enduse.meter_totals"
    )
    day_kwh = pytest.approx(48)
    assert rows(tmp_path, TOTALS) == [("afternoon", 0, day_kwh), ("backwards", 1, day_kwh), ("uneven", 0, day_kwh)]


def test_an_hour_past_the_day_does_not_stand_in_for_a_missing_one(tmp_path):
    hours = {"late": range(2, 26), "whole": range(1, 25)}
    cells = [(meter, "oven", DAY, hour, 1) for meter, numbers in hours.items() for hour in numbers]
    save(tmp_path, "m.csv", pd.DataFrame(cells, columns=["meter", "end_use", "day", "hour", "kwh"]))
    settings = '[end_use]\nhours = "centred"\n[[meters]]\npath = "m.csv"\ndate = "day"\nhour_ending = "hour"'
    peakhouse.build(write_project(tmp_path, settings, timezone=ZONE), select="enduse.meter_totals")
    assert [row[:2] for row in rows(tmp_path, TOTALS)] == [("late", 0), ("whole", 1)]

"""Cleaning against planted faults, and against real series that must be left alone."""

import pandas as pd
import pytest

import peakhouse
from common import new_england_source, write_new_england
from projects import SHARED_DATA, SOURCE, hour_range, load_csv, needs_real_data, rows, value, write_project

PLANTED = {
    "2010-03-03": "spike",
    "2010-04-14": "copied_day",
    "2010-05-05": "misdated_day",
    "2010-06-09": "zero",
    "2010-09-15": "stuck",
    "2010-10-13": "unit_flip",
    "2010-12-08": "sentinel",
}


@pytest.fixture(scope="module")
def new_england(tmp_path_factory):
    """ISONE as published, and two of its years with faults planted."""
    directory = tmp_path_factory.mktemp("planted")
    real = pd.read_csv(SHARED_DATA / "isone" / "ISONE.csv.gz", dtype={"demand_mw": float})
    data = real[real.date.between("2009", "2011")].assign(zone="planted")

    def hours(day, first=1, last=24):
        return (data.date == day) & data.hour_ending.between(first, last), "demand_mw"

    data.loc[hours("2010-03-03", 9, 9)] += 300_000
    data.loc[hours("2010-04-14")] = data.loc[hours("2010-04-13")].to_numpy()
    data.loc[hours("2010-06-09", 9, 14)] = 0
    data.loc[hours("2010-09-15", 9, 16)] = data.loc[hours("2010-09-15", 8, 8)].item()
    data.loc[hours("2010-10-13", 7)] *= 1000
    data.loc[hours("2010-12-08", 9, 9)] = -9999
    data.loc[data.date == "2010-05-05", "date"] = "2010-05-20"
    pd.concat([real, data]).to_csv(directory / "load.csv", index=False)
    write_new_england(directory, new_england_source("load", directory / "load.csv"))
    peakhouse.build(directory, select=["mart.data_issues", "mart.data_changes", "core.load_hourly"])
    return directory


@needs_real_data
class TestNewEngland:
    def test_planted_faults_are_found(self, new_england):
        found = "select first_hour_utc::date::varchar, rule from mart.data_issues where series = 'planted'"
        assert set(PLANTED.items()) <= set(rows(new_england, found))

    def test_repairs_are_near_the_truth(self, new_england):
        error = """
            select max(abs(planted.load_mw / real.load_mw - 1)), count(*) - count(planted.load_mw)
            from core.load_hourly as planted inner join core.load_hourly as real using (hour_start_utc)
            where planted.series = 'planted' and real.series = 'ISONE'
        """
        [(worst, missing)] = rows(new_england, error)
        assert (worst < 0.15, missing) == (True, 0)

    def test_the_untouched_series_is_left_alone(self, new_england):
        changed = "select count(*) from mart.data_changes where series = 'ISONE'"
        assert value(new_england, changed) < 0.001 * 130_080
        assert value(new_england, f"{changed} and rule <> 'clock_change'") == 0
        peaks = "select year(hour_start_utc), max({}) from {} where series = 'ISONE' group by 1 order by 1"
        cleaned, read = (peaks.format("load_mw", table) for table in ("core.load_hourly", "stage.load_readings"))
        assert rows(new_england, cleaned) == rows(new_england, read)

    def test_storms_are_kept_but_not_fitted(self, new_england):
        storms = """
            select distinct quality, is_fitted, original_mw from core.load_hourly
            where series = 'ISONE' and hour_start_local in ('2011-10-30 04:00', '2012-10-30 03:00')
        """
        assert rows(new_england, storms) == [("outage", False, None)]


def test_ranges_overrule_and_check_prints(cli, tmp_path):
    lines = load_csv(hour_range("2021-01-01", 240)).splitlines()
    lines[25:49] = [line.replace(",", ",-") for line in lines[25:49]]
    lines[100], lines[150] = lines[100][:17] + "900", lines[150][:17] + "900"
    ranges = """
        [[clean.correct]]\nfirst = 2021-01-02\nfactor = -1
        [[clean.accept]]\nseries = "North"\nfirst = 2021-01-05T03:00:00
        [[clean.exclude]]\nfirst = 2021-01-09\nreason = "strike"
    """
    run = cli("check", "-p", write_project(tmp_path, SOURCE + ranges, {"load.csv": "\n".join(lines)}))
    assert (run.code, "strike" in run.out, "spike" in run.out) == (0, True, True), run.err
    peakhouse.build(tmp_path, select="core.load_hourly")
    counts = "select quality, is_fitted, count(*), min(load_mw) > 0, max(load_mw) = 900 from core.load_hourly"
    assert rows(tmp_path, f"{counts} group by all order by all") == [
        ("corrected", True, 24, True, False),
        ("excluded", False, 24, True, False),
        ("interpolated", False, 1, True, False),
        ("measured", True, 191, True, True),
    ]


def test_three_readings_with_a_meter_overflow(tmp_path):
    text = "time,mw\n2021-01-01 00:00,0.2\n2021-01-01 01:00,16777.215\n2021-01-01 02:00,0.3\n"
    peakhouse.build(write_project(tmp_path, SOURCE, {"load.csv": text}), select="core.load_hourly")
    changed = "select load_mw, original_mw, rule from core.load_hourly where not is_fitted"
    assert rows(tmp_path, changed) == [(0.25, 16777.215, "sentinel")]

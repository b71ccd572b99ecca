"""Cleaning against planted faults, and against real series that must be left alone."""

from datetime import datetime

import numpy as np
import pandas as pd
import pytest

import peakhouse
import planted_faults as faults
from peakhouse import PeakhouseError
from peakhouse.engine import warehouse
from peakhouse.engine.catalog import bundled_catalog
from planted_faults import Trial
from projects import SHARED_DATA, SOURCE, checksums, hour_range, load_csv, needs_real_data, rows, value, write_project


def zone(name, first, last, column="demand_mw"):
    return faults.published_days(SHARED_DATA / "isone" / f"{name}.csv.gz", column).loc[first:last]


def with_each_fault(name, truth, listed):
    trial = Trial(name, truth, np.random.default_rng(0))
    for turn, (fault_name, fault) in enumerate(listed.items()):
        trial.plant("scattered", fault_name, fault, 10 + turn * (len(truth) - 30) // len(listed))
    return trial


@pytest.fixture(scope="module")
def planted(tmp_path_factory):
    """Each kind of fault in some stretch of New England's load, and two true stretches that tempt the rules."""
    total, draw = zone("ISONE", "2009", "2012"), np.random.default_rng(0)
    trials = [with_each_fault("scattered", total.loc[:"2010-06"], faults.LOAD)]
    for name, fault in faults.LASTING_LOAD.items():
        if fault.hours < 8760:
            trials.append(Trial(name, total.iloc[400 : 460 + 2 * fault.hours // 24], draw))
            trials[-1].plant("scattered", name, fault, 30)
    edges = Trial("edges", total.loc["2009-10-10":"2009-11-25"], draw)
    for name, day, hour in [
        ("3 hours doubled", 0, 0),
        ("30 zeros", 10, 18),
        ("an hour halved", 12, 0),
        ("kW for a day", 22, 0),
        ("3 hours doubled", 46, 21),
    ]:
        edges.plant("at an edge", name, faults.LOAD[name], day, hour)
    true = [Trial("storms", total.loc["2011-06":], draw), Trial("SEMA", zone("SEMA", "2003-06", "2003-09"), draw)]
    directory = faults.build_trials(tmp_path_factory.mktemp("planted"), "load", [*trials, edges, *true])
    return directory, faults.score(directory, "load", [*trials, edges])


@needs_real_data
class TestNewEngland:
    def test_planted_faults_are_found(self, planted):
        assert planted[1].query("not is_found").fault.tolist() == []

    def test_repairs_are_near_the_truth_and_fits_see_no_fault(self, planted):
        repaired = planted[1][~planted[1].fault.str.match("level 20|clock")]
        assert repaired.query("error > 10").fault.tolist() == []
        # Of two like days in a row that are equal, either could be the copy.
        assert set(repaired.query("worst_fitted > 0.01").fault) <= {"day copied from the next"}

    def test_a_slipped_clock_is_dated(self, planted):
        span = "select first_hour_utc::date::varchar, hours from mart.data_issues where rule = 'clock_shift'"
        [(first, hours)] = rows(planted[0], span)
        assert (first, hours) == ("2010-03-07", pytest.approx(2880, abs=25))

    def test_true_series_and_their_peaks_are_left_alone(self, planted):
        changed = "select distinct rule from mart.data_changes where series in ('storms', 'SEMA')"
        assert rows(planted[0], changed) == [("clock_change",)]
        peaks = """
            select bool_and(is_fitted) from (
                select arg_max(is_fitted, load_mw) as is_fitted from core.load_hourly
                where series in ('storms', 'SEMA') group by series, year(hour_start_utc)
            )
        """
        assert value(planted[0], peaks)

    def test_storms_are_kept_but_not_fitted(self, planted):
        storms = """
            select distinct quality, is_fitted, original_mw from core.load_hourly
            where series = 'storms' and hour_start_local in ('2011-10-30 04:00', '2012-10-30 03:00')
        """
        assert rows(planted[0], storms) == [("outage", False, None)]

    def test_weather_faults_are_found_on_any_number_of_threads(self, tmp_path, monkeypatch):
        truth = zone("CT", "2009-04", "2009-11", "dry_bulb_f")
        trials = [with_each_fault("CT", truth, faults.WEATHER), Trial("month", truth, np.random.default_rng(0))]
        trials[1].plant("scattered", "C for a month", faults.LASTING_WEATHER["C for a month"], 100)
        sums = []
        for threads in (1, 5):
            monkeypatch.setattr(warehouse, "_SESSION", f"{warehouse._SESSION}; set threads = {threads}")
            sums.append(checksums(faults.build_trials(tmp_path / str(threads), "weather", trials)))
        assert sums[0] == sums[1]
        missed = faults.score(tmp_path / "1", "weather", trials).query("not is_found").fault
        # Two days of like weather can be swapped without a trace.
        assert set(missed) <= {"days 15 apart swapped"}


def test_in_the_demo_cleaning_finds_only_the_planted_step(demo):
    found = "select list(series || ' ' || rule || strftime(first_hour_utc, ' %Y-%m')) from mart.data_issues"
    assert value(demo, found) == ["Mill level_shift 2022-07"]


def faulty_lines():
    lines = load_csv(hour_range("2021-01-01", 240)).splitlines()
    lines[25:49] = [line.replace(",", ",-") for line in lines[25:49]]
    lines[100], lines[150] = lines[100][:17] + "900", lines[150][:17] + "900"
    return lines


def test_ranges_overrule_and_check_prints(cli, tmp_path):
    ranges = """
        [[clean.correct]]\nfirst = 2021-01-02\nfactor = -1
        [[clean.correct]]\nfirst = 2021-01-08T02:00:00\nlast = 2021-01-08T03:00:00\nshift_hours = 1
        [[clean.accept]]\nseries = "North"\nfirst = 2021-01-05T03:00:00
        [[clean.exclude]]\nfirst = 2021-01-09\nreason = "strike"
    """
    lines = faulty_lines()
    run = cli("check", "-p", write_project(tmp_path, SOURCE + ranges, {"load.csv": "\n".join(lines)}))
    assert (run.code, "strike" in run.out, "spike" in run.out) == (0, True, True), run.err
    peakhouse.build(tmp_path, select="core.load_hourly")
    counts = "select quality, is_fitted, count(*), min(load_mw) > 0, max(load_mw) = 900 from core.load_hourly"
    assert rows(tmp_path, f"{counts} group by all order by all") == [
        ("corrected", True, 26, True, False),
        ("excluded", False, 24, True, False),
        ("interpolated", False, 1, True, False),
        ("measured", True, 189, True, True),
    ]
    shifted = "select load_mw from core.load_hourly where hour_start_utc = '2021-01-08 02:00'"
    assert f"2021-01-08 01:00,{value(tmp_path, shifted):.3f}" in lines


def test_a_flipped_sign_is_warned_of_and_repair_can_be_turned_off(tmp_path):
    lines = faulty_lines()
    write_project(tmp_path, SOURCE, {"load.csv": "\n".join(lines)})
    assert "24 hours kept out of the fits by the rule sign_flip" in str(
        peakhouse.build(tmp_path, select="core.load_hourly").warnings
    )
    peakhouse.build(write_project(tmp_path, f"{SOURCE}[clean]\nrepair = false"), select="core.load_hourly")
    kept = rows(tmp_path, "select load_mw, is_fitted from core.load_hourly")
    assert kept == [(float(line[17:]), True) for line in lines[1:]]


def test_dew_points_and_weather_ranges(tmp_path):
    hours = np.arange(24 * 40)
    true_c = (15 + 5 * np.sin(hours * np.pi / 12) + 2 * np.sin(hours / 37)).round(1)
    table = pd.DataFrame({"time": hour_range("2021-05-01", len(hours)), "temp_c": true_c, "dew_point_c": true_c - 4})
    table.loc[240:311, ["temp_c", "dew_point_c"]] = table.loc[240:311, ["temp_c", "dew_point_c"]] * 1.8 + 32
    table.loc[[400, 450, 500], "dew_point_c"] = [-9999, -20, true_c[500] + 4]
    table.loc[600, "temp_c"] = 45
    ranges = """
        [[clean.correct]]\nstation = "A"\nfirst = 2021-06-01\nadd = 1
        [[clean.exclude]]\nstation = "A"\nfirst = 2021-06-03
    """
    write_project(tmp_path, f'[[weather]]\npath = "A.csv"\n{ranges}', {"A.csv": table.to_csv(index=False)})
    peakhouse.build(tmp_path, select=["core.weather_hourly", "mart.data_changes"])
    found = "select rule, count(*) from mart.data_changes where variable = 'dew_point_c' group by all order by all"
    assert rows(tmp_path, found) == [("above_dry_bulb", 1), ("sentinel", 1), ("spike", 1), ("unit_flip", 72)]
    clean = np.array(rows(tmp_path, "select temp_c, dew_point_c from core.weather_hourly"), float)
    assert clean[:744] == pytest.approx(np.c_[true_c, true_c - 4][:744], abs=0.3)
    assert (clean[744:768, 0], np.isnan(clean).sum()) == (pytest.approx(true_c[744:768] + 1), 48)
    spike = "select hour_start_utc, original_c from core.weather_hourly where rule = 'spike'"
    assert rows(tmp_path, spike) == [(datetime(2021, 5, 26), 45)]


def test_a_copy_of_a_twins_file_replaces_the_twin_that_it_is_named_for(tmp_path):
    ours = bundled_catalog().models["stage.load_limits"].path.read_text(encoding="utf-8")
    copy = ours.replace("(0.1, 0.002, 4)", "(0.1, 0.002, 48)")
    write_project(tmp_path, SOURCE, {"load.csv": load_csv(), "sql/stage/each_limits.sql": copy})
    with pytest.raises(PeakhouseError, match=r"each_limits\.sql is written for each of load, weather\. Put one"):
        peakhouse.build(tmp_path, select=["stage.load_limits"])
    (tmp_path / "sql/stage/each_limits.sql").rename(tmp_path / "sql/stage/load_limits.sql")
    peakhouse.build(tmp_path, select=["stage.load_limits"])
    assert rows(tmp_path, "select series, stuck_hours from stage.load_limits") == [("North", 48)]

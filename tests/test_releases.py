"""Today's Peakhouse keeps what each release promised. The files in releases/ are never edited or remade."""

import shutil
from collections import Counter

import pytest

import peakhouse
from extended_project import ARCHIVE
from peakhouse.engine.catalog import bundled_catalog, first_models
from projects import checksums, rows, value
from release_record import RELEASES, interface

VERSIONS = sorted(path.stem for path in RELEASES.glob("*.txt"))


@pytest.mark.parametrize("version", VERSIONS)
def test_nothing_that_was_released_is_gone(version):
    released = (RELEASES / f"{version}.txt").read_text(encoding="utf-8").splitlines()
    assert {line.split()[0] for line in released} >= {"command", "key", "function", "export", "column"}
    assert sorted(set(released) - set(interface())) == []


@pytest.fixture(params=VERSIONS)
def used(request, tmp_path):
    """The folder of `release_record.write_used_project`, as that release left it."""
    shutil.unpack_archive(RELEASES / f"{request.param}.tar.xz", tmp_path, filter="data")
    return tmp_path


def test_a_released_warehouse_is_read_as_it_is(cli, used):
    assert len(checksums(used)) > 100
    # Three weeks from 3 January, of 100 MW and the hour and the day.
    energy = cli("query", "-p", used, "select sum(load_mw) as mwh from core.load_hourly", "--format", "csv")
    assert energy.out == f"mwh\n{504 * (100 + 11.5 + 13)}\n"
    for command in (["report"], ["export", "--format", "xlsx", "--out", used], ["saved"]):
        run = cli(*command, "-p", used)
        assert run.code == 0, run.err
    said = cli("compare", "-p", used, "filed").out
    assert "figures that both have are the same" in said
    assert "the settings changed" not in said


def test_a_released_project_is_rebuilt_with_all_that_its_user_added(used):
    load = "select hour_start_utc, load_mw from core.load_hourly"
    scores = "select fuel, class, target, months, mape_pct from mart.backtest_sales_scores"
    before = [rows(used, f"{query} order by all") for query in (load, scores)]
    assert "mart.sales_forecast" in peakhouse.build(used, full_refresh=True).built
    assert [rows(used, f"{query} order by all") for query in (load, scores)] == before
    assert (value(used, "from notes"), value(used, "from mart.highest")) == ("As filed", 100 + 23 + 23)
    assert value(used, "select peak_mw from mart.annual_forecast where method = 'plan'") == pytest.approx(200)
    assert rows(used, "select saved_name, fault from raw.saved_forecasts") == [("filed", None)]
    assert value(used, "select count(*) from meta.builds") == 2


def test_a_project_that_was_extended_under_0_2_0_keeps_working(cli, tmp_path):
    old = tmp_path / "project"
    shutil.unpack_archive(ARCHIVE, old, filter="data")
    listed = "select table_schema || '.' || table_name, column_name from information_schema.columns"
    columns = set(rows(old, listed))

    def hand_out():
        for command in (
            ["report"],
            ["export", "--format", "xlsx", "--out", tmp_path],
            ["export", "--format", "csv", "--out", tmp_path / "hours.csv", "--scenario", "plant"],
            ["traces", "--weather-year", 2021, "--scenario", "plant", "--out", tmp_path / "trace.csv"],
            ["compare", "filed"],
        ):
            run = cli(*command, "-p", old)
            assert run.code == 0, run.err

    def check_own_tables():
        assert (value(old, "from notes"), value(old, "from my_stations")) == ("As filed", "Town")
        assert (value(old, "from mine.added"), value(old, "from mine.gross")) == (30 * 8760, 8784 + 8760)
        assert value(old, "from mine.top") == pytest.approx(200)
        assert value(old, "from mine.hottest") == value(old, "select max(temp_c) from core.weather_hourly")
        # Each replacement still reaches what is built from it.
        assert value(old, "select warming_c_per_decade from risk.warming") == 0.5
        assert value(old, "select peak_mw from mart.method_comparison where method = 'typed'") == 177
        peaks = "select peak_mw from mart.method_comparison where method = 'plan' order by scenario"
        assert rows(old, peaks) == [(200,), (230,)]

    check_own_tables()
    hand_out()
    # A part of the warehouse can be brought up to date, as `check` does, and the rest still works.
    peakhouse.build(old, select="climate.normal_year")
    assert value(old, "select count(*) from mart.hourly_forecast") == 4 * 8760
    peakhouse.build(old)
    check_own_tables()
    hand_out()
    assert columns - set(rows(old, listed)) == set()
    assert rows(old, "select model from meta.models where origin = 'replaced' order by model") == [
        ("mart.annual_forecast",),
        ("plan.peak_trend",),
        ("simulate.warming",),
    ]


def test_every_model_of_0_2_0_can_still_be_named_in_full_or_short():
    names, resolve = sorted(first_models()), bundled_catalog().resolve
    short = Counter(name.partition(".")[2] for name in names)
    unique = [name for name in names if short[name.partition(".")[2]] == 1]
    assert len(set(map(resolve, names))) > 500
    assert [resolve(name.partition(".")[2]) for name in unique] == list(map(resolve, unique))

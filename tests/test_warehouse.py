"""The warehouse file: it stays whole, opens anywhere, and does not depend on the machine."""

import subprocess
import sys

import duckdb
import pytest

import peakhouse
from peakhouse import PeakhouseError
from peakhouse.engine import warehouse
from peakhouse.engine.builder import build_project
from projects import OLD_CLIENT, READ_EVERYTHING, built_elsewhere, checksums, edit, value, write_files


def test_a_bare_client_reads_every_table_and_view(demo):
    run = subprocess.run([OLD_CLIENT, "-c", READ_EVERYTHING, demo / "warehouse.duckdb"], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    assert {"mart.hourly_forecast", "core.weather_hourly", "meta.builds"} <= set(run.stdout.split())


@pytest.mark.parametrize(
    "selection",
    [["plan.decomposition_hours", "mart.sales_forecast"], pytest.param([], marks=pytest.mark.slow)],
    ids=["main fits", "everything"],
)
def test_results_do_not_depend_on_zone_locale_or_threads(demo, tmp_path, selection):
    found = checksums(built_elsewhere(demo, tmp_path, selection))
    assert "plan.decomposition_hours" in found
    assert found == checksums(demo, found)


def test_the_demo_finds_what_was_planted(demo):
    assert value(demo, "select growth_pct from mart.decomposition_fit where series = 'Metro'") == pytest.approx(
        1.5, abs=0.5
    )
    christmas = "select avg(holiday_factor) from shape.holiday_factor where holiday = 'Christmas Day'"
    assert value(demo, christmas) == pytest.approx(0.88, abs=0.02)


def test_a_failed_build_changes_nothing(project):
    before = checksums(project)
    edit(project / "peakhouse.toml", "2024 = 200", "2024 = 300")
    write_files(project, {"sql/audits/never.sql": "from {{ ref('mart.annual_forecast') }}"})
    with pytest.raises(PeakhouseError):
        peakhouse.build(project)
    assert checksums(project) == before


def test_users_tables_survive(cli, project):
    mine = "create table notes as select 1; create view mart.mine as select count(*) from plan.decomposition_hours"
    assert cli("query", "-p", project, "--write", mine).code == 0
    peakhouse.build(project, full_refresh=True)
    assert (value(project, "from notes"), value(project, "from mart.mine")) == (1, 8784 + 8760)
    write_files(project, {"sql/main/notes.sql": "select 2"})
    assert "table of yours named main.notes" in cli("build", project).err


def build_elsewhere(project):
    return subprocess.run([sys.executable, "-m", "peakhouse", "build", project], capture_output=True, text=True)


PEAK = "select max(peak_mw) from mart.annual_forecast where year = 2024"


@pytest.mark.skipif(not warehouse.REPLACES_OPEN_FILES, reason="an open file can't be replaced here")
def test_a_reader_blocks_no_build_and_keeps_what_it_had(cli, project):
    assert cli("query", "-p", project, "--write", "create table notes as select 'mine'").code == 0
    with peakhouse.connect(project) as reader:
        edit(project / "peakhouse.toml", "2024 = 200", "2024 = 300")
        assert build_elsewhere(project).returncode == 0
        assert value(project, PEAK) == pytest.approx(300)
        edit(project / "peakhouse.toml", "2024 = 300", "2024 = 400")
        peakhouse.build(project)
        assert (value(project, PEAK), value(project, "from notes")) == (pytest.approx(400), "mine")
        assert reader.execute(PEAK).fetchall() == [(pytest.approx(200),)]
    assert sorted(path.name for path in project.iterdir()) == ["load.csv", "peakhouse.toml", "warehouse.duckdb"]


def test_where_a_reader_blocks_a_build_that_is_said_before_any_work(project, monkeypatch):
    monkeypatch.setattr(warehouse, "REPLACES_OPEN_FILES", False)
    started = []
    with peakhouse.connect(project), pytest.raises(PeakhouseError, match="is locked: it is open in another program"):
        build_project(project, full_refresh=True, progress=lambda *model: started.append(model))
    assert started == []
    assert peakhouse.build(project, full_refresh=True).built


def test_a_writer_blocks_a_build(project):
    with peakhouse.connect(project, read_only=False) as writer:
        writer.execute("create table notes as select 'mine'").fetchall()
        run = build_elsewhere(project)
        with pytest.raises(PeakhouseError, match="is locked"):
            peakhouse.build(project)
    assert (run.returncode, "is locked" in run.stderr, "Traceback" in run.stderr) == (1, True, False)
    peakhouse.build(project)
    assert value(project, "from notes") == "mine"


def test_a_build_keeps_writers_out_and_lets_readers_in(project):
    query, runs = [sys.executable, "-m", "peakhouse", "query", "-p", project], []

    def meanwhile(*_):
        if not runs:
            runs.extend(["started"])
            for words in (["--write", "create table late as select 1"], [PEAK]):
                runs.append(subprocess.run([*query, *words], capture_output=True, text=True))

    edit(project / "peakhouse.toml", "2024 = 200", "2024 = 300")
    build_project(project, progress=meanwhile)
    assert ("is locked" in runs[1].stderr, "200" in runs[2].stdout) == (True, True)


def test_what_a_killed_client_left_in_the_log_is_kept(project):
    script = "import os, sys, duckdb; c = duckdb.connect(sys.argv[1]); c.execute(sys.argv[2]).fetchall(); os._exit(0)"
    subprocess.run([sys.executable, "-c", script, project / "warehouse.duckdb", "create table notes as select 7"])
    assert (project / "warehouse.duckdb.wal").exists()
    peakhouse.build(project, full_refresh=True)
    assert value(project, "from notes") == 7


def test_a_newer_format_is_refused(cli, project):
    with duckdb.connect(project / "warehouse.duckdb") as connection:
        connection.execute("update meta.format set format_version = 99").fetchall()
    for run in (cli("build", project), cli("query", "-p", project, "select 1")):
        assert (run.code, "format version 99, from a newer Peakhouse" in run.err) == (1, True)


def test_a_file_that_is_no_warehouse_is_left_alone(cli, project):
    (project / "warehouse.duckdb").write_text("notes")
    assert "move it away" in cli("build", project).err
    assert (project / "warehouse.duckdb").read_text() == "notes"


def test_in_the_demo_solar_moves_the_summer_peak_later(demo):
    later = "select hours_later from mart.net_load where scenario = 'sunny' and is_group and period = 'summer'"
    assert (value(demo, f"{later} and year = 2026"), value(demo, f"{later} and year = 2045") >= 1) == (0, True)


def test_in_the_demo_heat_pumps_move_the_peak_to_winter(demo):
    system = "where scenario = '{}' and is_group and period = 'annual'"
    moves = f"select list(to_season) from mart.peak_moves {system} and from_season <> to_season"
    assert value(demo, moves.format("base")) is None
    assert value(demo, moves.format("electrified"))[0] == "winter"
    winter = "select chance_pct from mart.peak_season where scenario = 'electrified' and is_group and season = 'winter'"
    assert value(demo, f"{winter} and year = 2045") > 50

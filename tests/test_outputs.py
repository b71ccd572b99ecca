"""No output destroys an input, and none that is out of date passes for current."""

import os
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Barrier
from zipfile import ZipFile

import duckdb
import pytest

import peakhouse
from peakhouse.archive.currency import Currency
from peakhouse.archive.saving import save_forecast
from peakhouse.engine.backtest import backtest_project
from peakhouse.engine.backtest_basis import stale_backtest
from peakhouse.engine.describe import project_graph
from peakhouse.exports import FORMATS, delivery
from peakhouse.exports.delivery import NOTICE_FILE, delivering
from projects import SOURCE, edit, hour_range, load_csv, write_files, write_project

SUFFIXES = {"parquet": ".parquet", "xlsx": ".xlsx", "report": ".html"}
WRITERS = {name: ["export", "--format", name, "--year", 2024] for name in FORMATS} | {
    "report": ["report"],
    "traces": ["traces", "--weather-year", 2021],
}
NEXT_BUILD = '\n[[load]]\npath = ["more/*", "../outside.*"]\n'


def contents(directory):
    return {path: path.read_bytes() for path in directory.rglob("*") if path.is_file()}


@pytest.fixture
def unchecked(monkeypatch):
    """Spares a test of paths the time to compare the project with its warehouse."""
    monkeypatch.setattr(delivery, "check_currency", lambda *_, **__: Currency())


@pytest.fixture(scope="module")
def guarded(built, tmp_path_factory):
    """A project with every kind of input. Those that were named after its build are in no record of the warehouse."""
    project = shutil.copytree(built, tmp_path_factory.mktemp("guarded") / "project")
    save_forecast(project, "filed")
    edit(project / "peakhouse.toml", "\n[forecast]", f"{NEXT_BUILD}[forecast]")
    names = ["more/new.csv", "../outside.csv", "sql/mart/mine.csv", "fixtures/mart/mine/a/expected.csv"]
    write_files(project, dict.fromkeys(names, "mine"))
    write_project(project.parent / "other", SOURCE, {"load.csv": "theirs"})
    names += ["load.csv", "peakhouse.toml", "warehouse.duckdb", "archive/filed.duckdb", "../other/load.csv"]
    return project, [project / name for name in names]


@pytest.mark.parametrize("writer", WRITERS)
def test_no_writer_replaces_any_kind_of_input(cli, guarded, unchecked, monkeypatch, writer):
    """Most formats refuse a name of the wrong kind anyway, so each is also aimed at files whose names suit it."""
    import pyarrow as pa

    monkeypatch.setattr("peakhouse.traces.hourly_traces", lambda *_, **__: pa.table({"load_mw": [1.0]}))
    project, inputs = guarded
    suffix = SUFFIXES.get(writer, ".csv")
    suited = [project / f"more/new{suffix}", project / f"../outside{suffix}", project / f"sql/mart/mine{suffix}"]
    write_files(project, dict.fromkeys(suited, "mine"))
    before = contents(project.parent)
    for path in dict.fromkeys([*inputs, *suited]):
        run = cli(*WRITERS[writer], "-p", project, "--out", path)
        assert (run.code, path.name in run.err) == (2, True), (path, run.err)
    assert contents(project.parent) == before


def test_commands_that_start_or_save_replace_nothing(cli, guarded):
    project, inputs = guarded
    before = contents(project.parent)
    for path in [project, *inputs]:
        assert all(cli(*command, path).code for command in (["init"], ["init", "--example", "sales"], ["demo"]))
    assert cli("save", "-p", project, "filed").code
    assert contents(project.parent) == before
    for name in ("../warehouse", "../load.csv"):
        assert cli("save", "-p", project, name, "--replace").code == 0
    assert before.items() <= contents(project.parent).items()


def test_an_input_is_known_under_another_name_and_in_a_broken_project(cli, project, unchecked, tmp_path):
    (tmp_path / "link").symlink_to(project)
    os.link(project / "load.csv", tmp_path / "twin.csv")
    (project / "peakhouse.toml").write_text("not toml")
    for path in (tmp_path / "link" / "load.csv", tmp_path / "twin.csv", project / "new" / ".." / "load.csv"):
        assert "is an input" in cli("export", "-p", project, "--format", "csv", "--out", path).err
    assert (project / "load.csv").read_text() == load_csv()


def test_a_folder_is_refused_whole_if_one_of_its_files_is_or_would_be_an_input(cli, project, unchecked):
    edit(project / "peakhouse.toml", '"load.csv"', '["load.csv", "out/**/hourly_f*.csv"]')
    tables = ["--table", "annual_forecast", "--table", "hourly_forecast"]
    assert (
        "would be read as an input"
        in cli("export", "-p", project, "--format", "csv", *tables, "--out", project / "out").err
    )
    assert list((project / "out").iterdir()) == []
    assert "load.csv is an input" in cli("export", "-p", project, "--format", "plexos-names", "--out", project).err
    assert (project / "load.csv").read_text() == load_csv()


@pytest.mark.parametrize(
    "files",
    [
        {"loads.csv": "name,bus\nTown,North\n"},
        {"snapshots.csv": ",snapshot,objective,stores,generators\n0,2030-01-01,3.0,3.0,3.0\n"},
        {"generators-p_max_pu.csv": ",wind\n0,0.4\n"},
        {"network.csv": "name\nMine\n"},
    ],
    ids=lambda files: next(iter(files)),
)
def test_a_pypsa_network_is_left_alone(cli, built, unchecked, tmp_path, files):
    write_files(tmp_path, files)
    run = cli(*WRITERS["pypsa"], "-p", built, "--out", tmp_path)
    assert (run.code, f"{next(iter(files))} belongs to a PyPSA network" in run.err) == (2, True)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == files


@pytest.mark.parametrize("writer", ["csv", "pypsa", "genx"])
def test_an_earlier_export_is_replaced_without_a_flag(cli, built, unchecked, tmp_path, writer):
    out = tmp_path / "hours.csv" if writer == "csv" else tmp_path
    assert cli("export", "--format", writer, "--year", 2024, "-p", built, "--out", out).code == 0
    first = contents(tmp_path)
    assert cli("export", "--format", writer, "--year", 2025, "-p", built, "--out", out).code == 0
    assert contents(tmp_path).keys() == first.keys() and contents(tmp_path) != first


def test_two_exports_to_one_path_leave_one_whole_file(built, unchecked, tmp_path):
    both = Barrier(2, timeout=60)

    def write(letter):
        with delivering(built) as files, files.draft(tmp_path / "a.csv").open("a") as file:
            for _ in range(2):
                print(letter, end="", file=file, flush=True)
                both.wait()

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(write, "xy"))
    assert [path.read_text() for path in tmp_path.iterdir()] in (["xx"], ["yy"])


def test_no_file_is_moved_out_of_a_folder_that_only_its_owner_can_open(cli, project, monkeypatch):
    """On Windows the file would keep that folder's rights."""
    modes, mkdir = [], os.mkdir
    monkeypatch.setattr(os, "mkdir", lambda path, mode=0o777: (modes.append(mode), mkdir(path, mode)))
    assert cli("save", "-p", project, "filed").code == 0
    assert cli(*WRITERS["plexos"], "-p", project, "--out", project / "out").code == 0
    assert set(modes) == {0o777}


def test_stale_results_say_so_on_standard_error_and_in_each_output(cli, project, tmp_path):
    edit(project / "peakhouse.toml", "2024 = 200", "2024 = 300")
    words = "out of date, since the settings changed: forecast.peak_mw.North.2024"
    out = {name: tmp_path / f"a{SUFFIXES.get(name, '.csv')}" for name in ("report", "xlsx", "parquet", "plexos")}
    for writer, path in out.items():
        run = cli(*WRITERS[writer], "-p", project, "--out", path)
        assert (run.code, words in run.err) == (0, True)
    assert words in out["report"].read_text(encoding="utf-8")
    assert words in ZipFile(out["xlsx"]).read("xl/sharedStrings.xml").decode()
    assert words in str(duckdb.sql(f"select value from parquet_kv_metadata('{out['parquet']}')").fetchall())
    notice = (tmp_path / NOTICE_FILE).read_text().splitlines()
    assert [line.partition(": ")[0] for line in notice if words in line] == ["a.parquet", "a.csv"]

    edit(project / "peakhouse.toml", "2024 = 300", "2024 = 200")
    assert cli(*WRITERS["parquet"], "-p", project, "--out", out["parquet"]).err == ""
    assert (tmp_path / NOTICE_FILE).read_text().splitlines() == notice[1:]
    cli(*WRITERS["plexos"], "-p", project, "--out", out["plexos"])
    assert not (tmp_path / NOTICE_FILE).exists()

    write_files(project, {"load.csv": load_csv() + "\n"})
    assert "the files changed: load.csv" in cli(*WRITERS["plexos"], "-p", project, "--out", out["plexos"]).err
    (project / "peakhouse.toml").write_text("not toml")
    assert "can't be read" in cli(*WRITERS["plexos"], "-p", project, "--out", out["plexos"]).err
    (project / "peakhouse.toml").unlink()
    assert cli(*WRITERS["plexos"], "-p", project, "--out", out["plexos"]).err == ""


def test_a_mixed_warehouse_is_told_and_not_saved_even_once_the_edit_is_undone(cli, project, tmp_path):
    edit(project / "peakhouse.toml", "2024 = 200", "2024 = 300")
    peakhouse.build(project, select="mart.peak_trend")
    edit(project / "peakhouse.toml", "2024 = 300", "2024 = 200")
    assert "mix two builds" in cli(*WRITERS["plexos"], "-p", project, "--out", tmp_path / "a.csv").err
    assert (cli("save", "-p", project, "mixed").code, (project / "archive").exists()) == (1, False)
    peakhouse.build(project)
    assert cli("save", "-p", project, "whole").err == ""


def test_a_backtest_is_stale_after_new_load_but_not_after_a_new_peak(cli, tmp_path):
    settings = f"{SOURCE}[forecast]\nyears = [2024, 2024]\npeak_mw.North = {{ 2024 = 200 }}"
    project = write_project(tmp_path / "project", settings, {"load.csv": load_csv(hour_range("2020-01-01", 17544))})
    backtest_project(project)
    edit(project / "peakhouse.toml", "2024 = 200", "2024 = 300")
    with peakhouse.connect(project) as connection:
        assert stale_backtest(connection, project_graph(project)) == ""
    write_files(project, {"load.csv": (project / "load.csv").read_text() + "\n"})
    words = "Run `peakhouse backtest`"
    assert any(words in warning for warning in peakhouse.build(project).warnings)
    assert words in cli("report", project).err and words in Path(project, "report.html").read_text(encoding="utf-8")
    export = ["export", "-p", project, "--format", "csv", "--out", tmp_path / "a.csv", "--table"]
    assert [words in cli(*export, table).err for table in ("backtest_scores", "annual_forecast")] == [True, False]
    assert words in cli("save", "-p", project, "filed").err

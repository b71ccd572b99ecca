"""The archive's files: they keep what was saved, stay whole, and open in other releases and clients."""

import gzip
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest

from hand_made import FORMULA, QUOTE, energy, make_warehouse
from peakhouse import PeakhouseError
from peakhouse.archive.saving import save_forecast
from peakhouse.engine import saved_files
from peakhouse.engine.formats import FileFormat
from projects import OLD_CLIENT, READ_EVERYTHING

RELEASED = sorted((Path(__file__).parent / "archives").glob("format_*.duckdb.gz"))
SAVE = "import sys, peakhouse.cli; sys.argv[1:1] = ['save', '-p']; peakhouse.cli.main()"
KILL_PART_WAY = "import os, peakhouse.archive.saving as s; s._copy_marts = lambda _: os._exit(9);" + SAVE
FILL_THE_DISK = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (300_000, 300_000));" + SAVE
PEAK = f"""
    select value from saved.figures
    where (scenario, method, series, measure, year, period, component)
        = ('base', 'plan', '{FORMULA}', 'peak', 2024, 'annual', 'total')
"""


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    directory = make_warehouse(tmp_path_factory.mktemp("archive"), solar=20)
    save_forecast(directory, "filed", note="As filed")
    return directory


@pytest.fixture
def kept(original, tmp_path):
    return shutil.copytree(original, tmp_path / "project")


def saved_rows(path, sql):
    with saved_files.open_saved(path) as connection:
        return connection.execute(sql).fetchall()


def contents(directory):
    return {name: path.read_bytes() for name, path in saved_files.saved_paths(directory).items()}


def check_whole(path):
    """All that `original` saved, by hand."""
    counts = "select count(*), sum(load_mw) filter (scenario = 'base' and method = 'plan') from mart.hourly_forecast"
    assert saved_rows(path, counts) == [(6 * 731 * 24, 3 * (energy(366) + energy(365)) - 2 * 731 * 20)]
    # 24 months, 3 whole seasons and 2 years. Six runs have 3 totals, and the plan's four have 2 parts of 2 of them.
    assert saved_rows(path, "select count(*), count(months) from saved.figures") == [(29 * (6 * 3 + 4 * 4),) * 2]
    assert saved_rows(path, PEAK) == [(142,)]
    assert saved_rows(path, "select max(peak_mw) from mart.annual_forecast") == [(325,)]
    assert saved_rows(path, "select note, settings ->> '$.layer.solar.capacity_mw' from saved.forecast") == [
        ("As filed", "20")
    ]
    assert saved_rows(path, "select path, sha256[:3] from saved.inputs") == [("panels.csv", "020")]


def test_a_saved_forecast_outlives_its_warehouse(cli, kept):
    (kept / "warehouse.duckdb").unlink()
    check_whole(kept / "archive" / "filed.duckdb")
    assert cli("query", "-p", kept, "--saved", "filed", PEAK, "--format", "csv").out == "value\n142.0\n"
    [_, listed] = cli("saved", "-p", kept, "--format", "csv").out.splitlines()
    assert listed.startswith("filed,") and '2024-2025,"base, high","decomposition, plan",As filed' in listed
    assert "can only be read" in cli("query", "-p", kept, "--saved", "filed", "delete from saved.hours").err


def test_a_name_is_saved_over_only_when_asked(cli, kept):
    before = contents(kept)
    make_warehouse(kept, solar=30)
    run = cli("save", "-p", kept, "FILED")
    assert (run.code, "--replace" in run.err, contents(kept) == before) == (1, True, True)
    assert cli("save", "-p", kept, "filed", "--replace").code == 0
    assert saved_rows(kept / "archive" / "filed.duckdb", PEAK) == [(132,)]


@pytest.mark.parametrize("name", [FORMULA, QUOTE, "../2026 IRP: 50%?", "con", ".hidden", "Prévision v1.2"])
def test_any_text_is_a_name(tmp_path, name):
    with saved_files.publishing(saved_files.path_for(tmp_path, name, replace=False), replace=False) as scratch:
        scratch.touch()
    [(listed, path)] = saved_files.saved_paths(tmp_path).items()
    assert (listed, path.parent, set(path.name) & set('<>:"/\\|?*')) == (name, tmp_path / "archive", set())
    assert path.stem != "con"


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        (["save", "Current"], 2, "stands for the warehouse"),
        (["save", ""], 2, "can't name a forecast"),
        (["save", "x" * 300], 2, "can't name a forecast"),
        (["compare", "filde", "current"], 1, "Did you mean 'filed'"),
        (["compare", "filed", "filed", "--scenario", "low"], 2, "base, high"),
        (["query", "--saved", "filed", "--write", "select 1"], 2, "can only be read"),
    ],
)
def test_mistakes(cli, original, arguments, code, words):
    run = cli(*arguments, "-p", original)
    assert (run.code, words in run.err) == (code, True), run.err


def test_a_bare_client_reads_every_table(original):
    path = original / "archive" / "filed.duckdb"
    run = subprocess.run([OLD_CLIENT, "-c", READ_EVERYTHING, path], capture_output=True, text=True)
    assert {"saved.figures", "saved.hours", "mart.hourly_forecast"} <= set(run.stdout.split()), run.stderr
    assert run.returncode == 0


def test_every_format_has_a_released_file():
    versions = range(1, len(saved_files.FORMAT.migrations()) + 1)
    assert [path.name for path in RELEASED] == [f"format_{n}.duckdb.gz" for n in versions]


@pytest.mark.parametrize("released", RELEASED, ids=lambda path: path.name)
def test_a_file_of_each_released_format_opens_whole(cli, kept, released):
    """Each file is `original` as some release saved it. Never remake one."""
    (kept / "archive" / "old.duckdb").write_bytes(gzip.decompress(released.read_bytes()))
    check_whole(kept / "archive" / "old.duckdb")
    assert "All 986 figures that both have are the same" in cli("compare", "-p", kept, "old", "filed").out


def test_an_older_format_is_migrated_and_its_file_left_alone(cli, kept, tmp_path, monkeypatch):
    before, scripts = contents(kept), [*saved_files.FORMAT.migrations(), tmp_path / "next.sql"]
    scripts[-1].write_text("alter table saved.inputs add column kind varchar; update saved.inputs set kind = 'file'")
    monkeypatch.setattr(FileFormat, "migrations", lambda _: scripts)
    path = kept / "archive" / "filed.duckdb"
    check_whole(path)
    assert saved_rows(path, "select format_version, kind from saved.format, saved.inputs") == [(len(scripts), "file")]
    assert contents(kept) == before


def test_a_newer_format_is_refused(cli, kept):
    with duckdb.connect(kept / "archive" / "filed.duckdb") as connection:
        connection.execute("update saved.format set format_version = 99").fetchall()
    before = contents(kept)
    for run in (cli("compare", "-p", kept, "filed"), cli("query", "-p", kept, "--saved", "filed", "select 1")):
        assert (run.code, "format version 99, from a newer Peakhouse" in run.err) == (1, True)
    assert "format version 99" in cli("saved", "-p", kept).err
    assert contents(kept) == before


def test_a_killed_save_changes_nothing(kept):
    before = contents(kept)
    assert subprocess.run([sys.executable, "-c", KILL_PART_WAY, kept, "filed", "--replace"]).returncode == 9
    assert contents(kept) == before
    [abandoned] = (kept / "archive").glob(".saving-*")
    os.utime(abandoned, (0, 0))
    save_forecast(kept, "next")
    assert sorted(path.name for path in (kept / "archive").iterdir()) == ["filed.duckdb", "next.duckdb"]


@pytest.mark.skipif(not hasattr(signal, "SIGXFSZ"), reason="this system can't limit the size of files")
def test_a_full_disk_changes_nothing(kept):
    before = contents(kept)
    command = [sys.executable, "-c", FILL_THE_DISK, kept, "filed", "--replace"]
    run = subprocess.run(command, capture_output=True, text=True)
    assert (run.returncode, "The archive is as it was" in run.stderr, "Traceback" in run.stderr) == (1, True, False)
    assert (contents(kept), os.listdir(kept / "archive")) == (before, ["filed.duckdb"])  # noqa: PTH208


def test_of_two_saves_at_once_under_one_name_one_wins(kept):
    command = [sys.executable, "-c", SAVE, kept, "--note", "As filed"]
    runs = [subprocess.Popen([*command, name], stderr=subprocess.PIPE, text=True) for name in ("same", "same")]
    errors = [run.communicate()[1] for run in runs]
    assert sorted(run.returncode for run in runs) == [0, 1], errors
    check_whole(kept / "archive" / "same.duckdb")


def test_the_slower_of_two_saves_is_refused_at_its_last_step(tmp_path):
    path = tmp_path / "archive" / "a.duckdb"
    with (
        pytest.raises(PeakhouseError, match="already saved as 'a'"),
        saved_files.publishing(path, replace=False) as slow,
    ):
        slow.write_text("slow")
        for each in (path, path.with_stem("b")):
            with saved_files.publishing(each, replace=False) as quick:
                quick.write_text("quick")
    assert contents(tmp_path) == {"a": b"quick", "b": b"quick"}

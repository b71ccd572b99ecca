"""Faults around a command: Ctrl-C, odd folders and files, and a full disk."""

import errno
import re
import shutil
import subprocess
import sys
import tomllib

import duckdb
import pytest

import peakhouse
from peakhouse.files import match_paths
from projects import ROOT, edit, value, write_files

# The signal comes while a module is imported. Some libraries answer that with an error of their own.
INTERRUPT = """
import runpy, signal, sys
class Finder:
    def find_spec(self, name, *_):
        if name == sys.argv[-1]:
            try:
                signal.raise_signal(signal.SIGINT)
            except KeyboardInterrupt:
                if name == "duckdb":
                    raise ImportError("initialization failed") from None
                raise
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.meta_path.insert(0, Finder())
runpy.run_module("peakhouse", run_name="__main__")
"""


@pytest.mark.parametrize("module", ["typer", "duckdb"])
def test_an_early_ctrl_c_prints_no_traceback(module):
    run = subprocess.run([sys.executable, "-c", INTERRUPT, "build", module], capture_output=True, text=True)
    assert (run.returncode, run.stderr) == (130, "Interrupted.\n")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows allows no ? in a name")
def test_a_folder_may_have_a_question_mark_in_its_name(cli, built, tmp_path):
    project = shutil.copytree(built, tmp_path / "what if? [1]")
    edit(project / "peakhouse.toml", "2024 = 200", "2024 = 300")
    for command in (
        ["build"],
        ["save", "filed"],
        ["compare", "filed"],
        ["export", "--format", "csv", "--out", project / "a.csv"],
    ):
        run = cli(*command, "-p", project)
        assert run.code == 0, run.err
    assert value(project, "select max(peak_mw) from mart.annual_forecast where year = 2024") == pytest.approx(300)
    assert "Rename that folder" in cli("query", "-p", project, "--write", "create table mine (x int)").err
    assert list(tmp_path.iterdir()) == [project]


@pytest.mark.parametrize("line", ["x = " + "[" * 5000 + "]" * 5000, "groups" + ".a" * 2000 + " = 1"], ids=["[", "."])
def test_deeply_nested_toml_is_refused(tmp_path, line):
    write_files(tmp_path, {"peakhouse.toml": f'timezone = "UTC"\n{line}'})
    with pytest.raises(peakhouse.PeakhouseError, match=r"peakhouse\.toml nests lists or tables"):
        peakhouse.build(tmp_path)


@pytest.mark.parametrize(
    ("function", "command", "error"),
    [
        ("peakhouse.query.print_rows", ["query", "select 1"], duckdb.IOException("write: No space left on device")),
        (
            "peakhouse.engine.execute.run",
            ["build", "--full-refresh"],
            duckdb.OutOfMemoryException(
                "failed to offload data block. This limit was set by the 'max_temp_directory_size' setting."
            ),
        ),
        (
            "peakhouse.engine.execute.run",
            ["build", "--full-refresh"],
            duckdb.TransactionException("Failed to commit: There is not enough space on the disk."),
        ),
        ("peakhouse.archive.saving._write", ["save", "filed"], OSError(errno.EDQUOT, "Quota dépassé")),
    ],
    ids=["query", "spill", "model", "save"],
)
def test_a_full_disk_gets_that_advice_alone(cli, project, monkeypatch, function, command, error):
    def fail(*_):
        raise error

    monkeypatch.setattr(function, fail)
    run = cli(*command, "-p", project)
    assert (run.code, "Free some disk space" in run.err) == (1, True)
    assert not any(advice in run.err for advice in ("SQL", "memory_limit_gb", "rights"))


def test_a_wildcard_passes_over_excels_lock_files(tmp_path):
    write_files(tmp_path, {"data/load.xlsx": "", "data/~$load.xlsx": ""})
    for pattern in ("data/*.xlsx", "**/*", "data/**"):
        assert match_paths(pattern, tmp_path, "") == [tmp_path / "data/load.xlsx"]


def test_the_declared_libraries_are_enough():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    lowest = dict(re.match(r"([\w-]+)>=([\d.]+)", each).groups() for each in project["dependencies"])
    assert tuple(map(int, lowest["pydantic"].split("."))) >= (2, 10, 4)
    assert {"lightgbm", "scikit-learn"} <= set(project["optional-dependencies"]["benchmarks"])

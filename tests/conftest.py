import gc
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

# Test processes already fill the cores. This must come before numpy loads.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from filelock import FileLock

import peakhouse
from peakhouse import process
from peakhouse.cli import main
from projects import SOURCE, load_csv, write_project

# As in the command itself, since builds make many objects and little garbage.
gc.set_threshold(200_000)


@dataclass
class Run:
    code: int
    out: str
    err: str


@pytest.fixture
def cli(capsys, monkeypatch):
    """Runs the command line in this process. An exception that a user would see as a traceback fails the test."""
    monkeypatch.setattr(process, "take_over", lambda: None)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["peakhouse", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        return Run(stop.value.code or 0, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """A built project with one series and one year of history. Tests that change it take `project`."""
    settings = f"{SOURCE}\n[forecast]\nyears = [2024, 2025]\npeak_mw.North = {{ 2024 = 200 }}"
    directory = write_project(tmp_path_factory.mktemp("built"), settings, {"load.csv": load_csv()})
    peakhouse.build(directory)
    return directory


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """The folder that `peakhouse demo` makes, once for all test processes. Tests leave it as it is."""
    if made := os.environ.get("PEAKHOUSE_BUILT_DEMO"):
        return Path(made)
    root = tmp_path_factory.getbasetemp()
    directory = (root.parent if "PYTEST_XDIST_WORKER" in os.environ else root) / "demo"
    with FileLock(directory.with_suffix(".lock")):
        if not (directory / "warehouse.duckdb").exists():
            subprocess.run([sys.executable, "-m", "peakhouse", "demo", directory], check=True, capture_output=True)
    return directory


@pytest.fixture
def project(built, tmp_path):
    """A copy of the built project."""
    return shutil.copytree(built, tmp_path / "project")

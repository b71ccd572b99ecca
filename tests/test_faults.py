"""A build that is killed, runs out of disk or meets another leaves the warehouse as it was before or after."""

import os
import random
import shutil
import subprocess
import sys
import time
from contextlib import suppress

import pytest

import peakhouse
from projects import checksums, edit

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="these faults are made with fork and setrlimit")

# One process pays for the imports, and forks a build for each line that it reads: a folder and a limit on file size.
BUILDER = """
import os, resource, sys
import numpy, pandas, pyarrow, peakhouse.cli, peakhouse.console, peakhouse.fits.recompose

for line in sys.stdin:
    folder, limit = line.rstrip().rsplit(" ", 1)
    if child := os.fork():
        print(child, flush=True)
        print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
    else:
        sys.stdout = open(os.devnull, "w")
        resource.setrlimit(resource.RLIMIT_FSIZE, (int(limit), int(limit)))
        sys.argv, sys.stderr = ["peakhouse", "build", folder], open(f"{folder}.log", "w")
        peakhouse.cli.main()
"""


class Builder:
    def __init__(self):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        self.process = subprocess.Popen([sys.executable, "-c", BUILDER], **pipes)

    def start(self, directory, limit=2**40):
        print(directory, limit, file=self.process.stdin, flush=True)
        return int(self.process.stdout.readline())

    def wait(self):
        return int(self.process.stdout.readline())


@pytest.fixture(scope="module")
def builders():
    both = [Builder(), Builder()]
    yield both
    for builder in both:
        builder.process.communicate()


@pytest.fixture(scope="module")
def change(built, builders, tmp_path_factory):
    """A project with an edit that is not yet built, its tables before and after, and how long the build takes."""
    folder = tmp_path_factory.mktemp("change")
    edited = shutil.copytree(built, folder / "edited")
    edit(edited / "peakhouse.toml", "2024 = 200", "2024 = 300")
    done = shutil.copytree(edited, folder / "done")
    builders[0].start(done)
    started = time.perf_counter()
    assert builders[0].wait() == 0
    seconds = time.perf_counter() - started
    assert checksums(edited) != checksums(done)
    return edited, checksums(edited), checksums(done), seconds


def log(directory):
    return directory.with_suffix(".log").read_text()


def test_a_killed_build_is_all_or_nothing(change, builders, tmp_path):
    edited, before, after, seconds = change
    chance, killed = random.Random(7), 0
    for number in range(6):
        project = shutil.copytree(edited, tmp_path / str(number))
        child = builders[0].start(project)
        # Most of the kills fall late, where the build commits and writes the file.
        time.sleep(seconds * chance.random() ** 0.3 * (number + 3) / 8)
        with suppress(ProcessLookupError):
            os.kill(child, 9)
        killed += builders[0].wait() == -9
        assert checksums(project) in (before, after)
    assert killed
    peakhouse.build(tmp_path / "0")
    assert checksums(tmp_path / "0") == after


@pytest.mark.parametrize("room", [4_000, 1_000_000])
def test_a_full_disk_leaves_the_last_good_warehouse(change, builders, tmp_path, room):
    edited, before, after, _ = change
    project = shutil.copytree(edited, tmp_path / "project")
    builders[0].start(project, room)
    code = builders[0].wait()
    assert checksums(project) == (before if code else after)
    assert code or room > 4_000
    assert not code or "Free some disk space" in log(project)
    peakhouse.build(project)
    assert checksums(project) == after


def test_a_full_disk_on_the_first_build_leaves_nothing_in_the_way(change, builders, tmp_path):
    project = shutil.copytree(change[0], tmp_path / "project", ignore=shutil.ignore_patterns("*.duckdb"))
    files = set(project.iterdir())
    builders[0].start(project, 5_000)
    assert (builders[0].wait(), "Free some disk space" in log(project)) == (1, True)
    assert set(project.iterdir()) == files


@pytest.mark.parametrize("is_first", [False, True])
def test_of_two_builds_at_once_one_is_refused_or_follows(change, builders, tmp_path, is_first):
    edited, _, after, _ = change
    project = shutil.copytree(edited, tmp_path / "project", ignore=shutil.ignore_patterns("*.duckdb" * is_first))
    alias = tmp_path / "alias"
    alias.symlink_to(project)
    for builder, directory in zip(builders, (project, alias), strict=True):
        builder.start(directory)
    codes = {directory: builder.wait() for builder, directory in zip(builders, (project, alias), strict=True)}
    assert 0 in codes.values()
    assert all("is locked" in log(directory) for directory, code in codes.items() if code)
    assert checksums(project) == after

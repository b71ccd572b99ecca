"""The example projects, each built once for all test processes. Tests that change one take a copy."""

import os

from filelock import FileLock

import peakhouse
from peakhouse.init.scaffold import copy_example
from projects import column


def built_example(tmp_path_factory, name):
    root = tmp_path_factory.getbasetemp()
    directory = (root.parent if "PYTEST_XDIST_WORKER" in os.environ else root) / f"example-{name}"
    with FileLock(directory.with_suffix(".lock")):
        if not (directory / "peakhouse.toml").exists():
            copy_example(directory, name)
        if not (directory / "warehouse.duckdb").exists():
            peakhouse.build(directory)
    return directory


def findings(directory, *severities):
    return column(directory, f"select message from meta.findings where severity in {list(severities)}")

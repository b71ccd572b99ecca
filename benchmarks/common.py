"""What the benchmarks share: the New England project, and timing of whole commands."""

import argparse
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from time import perf_counter

from peakhouse.init.writing import toml_text

PEAKHOUSE = [sys.executable, "-m", "peakhouse"]


def data_parser(description: str) -> argparse.ArgumentParser:
    """A command line that takes the folder of data."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("data", type=Path, help="the folder of files; docs/benchmarks.md gives their layout")
    return parser


def data_folder(description: str) -> Path:
    """The folder given on the command line."""
    return Path(data_parser(description).parse_args().data).resolve()


def new_england_source(kind: str, pattern: Path) -> str:
    """The `[[load]]` or `[[weather]]` table for ISO New England's hourly files."""
    columns = {
        "load": 'series_column = "zone"\nvalue = "demand_mw"\nunit = "MW"',
        "weather": 'station_column = "zone"\ntemperature = "dry_bulb_f"\ndew_point = "dew_point_f"\nunit = "F"',
    }
    return (
        f"[[{kind}]]\npath = {toml_text(pattern.as_posix())}\n"
        f'date = "date"\nhour_ending = "hour_ending"\n{columns[kind]}\n'
    )


def write_new_england(directory: Path, *tables: str) -> Path:
    """A project on New England's clock and holidays, with the given TOML tables."""
    directory.mkdir(parents=True, exist_ok=True)
    text = "\n".join(['timezone = "America/New_York"\nholidays = "US"\n', *tables])
    (directory / "peakhouse.toml").write_text(text, encoding="utf-8")
    return directory


def best_seconds(command: list[str], before: Callable[[], object] = lambda: None, rounds: int = 3) -> float:
    """The quickest of some runs of a command, start-up included."""
    seconds = []
    for _ in range(rounds):
        before()
        started = perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        seconds.append(perf_counter() - started)
    return min(seconds)

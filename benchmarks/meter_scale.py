"""Time builds of simulated fleets of 15-minute whole-house meters, against pandas and against each other."""

import argparse
import os
import shutil
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import median_low
from tempfile import TemporaryDirectory
from time import perf_counter

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import parquet

import peakhouse
from common import PEAKHOUSE

ZONE = "America/Chicago"
METERS_A_FILE = 100
STAMPS = pd.date_range("2023-01-01", "2024-01-01", freq="15min", tz=ZONE, inclusive="left").tz_localize(None)


@dataclass(order=True)
class Cost:
    seconds: float
    cpu_seconds: float
    peak_gb: float

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s, {self.cpu_seconds:.1f} CPU s, {self.peak_gb:.2f} GB"


def measure(command: list[str]) -> Cost:
    """A whole command's cost, start-up included. It needs Linux."""
    started = perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{command} failed")
    return Cost(perf_counter() - started, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1e6)


def write_file(folder: Path, lost: float, number: int) -> None:
    """A year of readings in whole watt-hours for a hundred meters, of which a share is lost at random."""
    wave = (1.2 + np.sin((STAMPS.hour - 12) / 24 * 2 * np.pi) / 2 + np.cos(STAMPS.day_of_year / 58) / 4).to_numpy()
    random = np.random.default_rng(number)
    kwh = random.lognormal(-1.5, 0.4, (METERS_A_FILE, 1)) * wave * (0.5 + random.random((METERS_A_FILE, len(wave))))
    places = np.repeat(np.arange(METERS_A_FILE, dtype=np.int32), len(wave))
    names = [f"M{number * METERS_A_FILE + place:07}" for place in range(METERS_A_FILE)]
    table = pa.table(
        {
            "meter": pa.DictionaryArray.from_arrays(places, names),
            "end_use": pa.DictionaryArray.from_arrays(0 * places, ["whole_house"]),
            "timestamp": np.tile(STAMPS.to_numpy(), METERS_A_FILE),
            "kwh": kwh.round(3).ravel(),
        }
    )
    kept = table.filter(random.random(len(places)) > lost)
    parquet.write_table(kept, folder / f"simulated_{number:05}.parquet", store_schema=False)


def add_files(folder: Path, numbers: range, lost: float) -> None:
    """In other processes, as a command's peak memory counts that of the process that started it."""
    folder.mkdir(exist_ok=True)
    with ProcessPoolExecutor(min(len(os.sched_getaffinity(0)), len(numbers), 8)) as pool:
        list(pool.map(partial(write_file, folder, lost), numbers))


def fresh_build(project: Path) -> Cost:
    shutil.rmtree(project / ".peakhouse", ignore_errors=True)
    (project / "warehouse.duckdb").unlink(missing_ok=True)
    return measure([*PEAKHOUSE, "build", str(project)])


def time_one_more_file(project: Path, files: int, whole: Cost, lost: float) -> None:
    """Add a file to a built fleet, and compare with its whole build and with a fleet of that file alone."""
    add_files(project / "data", range(files, files + 1), lost)
    added = measure([*PEAKHOUSE, "build", str(project)])
    with TemporaryDirectory(dir=project.parent) as folder:
        shutil.copy(project / "peakhouse.toml", folder)
        add_files(Path(folder, "data"), range(files, files + 1), lost)
        alone = fresh_build(Path(folder))
    print(f"one more file after {files}: {added}")
    print(f"{added.seconds / whole.seconds:.2f} of the whole build's time", end="; ")
    print(f"{added.seconds / alone.seconds:.2f} times a build of that file alone, which takes {alone}")


def largest_difference(project: Path) -> float:
    """Between the two calculations' shapes, relative."""
    with peakhouse.connect(project) as connection:
        return connection.execute(
            "select max(abs(ours.mean_kw / theirs.mean_kw - 1)) from mart.end_use_set_shape as ours "
            "inner join read_parquet(?) as theirs using (end_use, period, day_type, hour_ending)",
            [str(project / "shapes.parquet")],
        ).fetchall()[0][0]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--meters", type=int, default=1000, help="the small fleet; 1,000 have 35 million readings")
    parser.add_argument("--large-meters", type=int, default=10_000, help="the large fleet; 0 leaves it out")
    parser.add_argument("--lost", type=float, default=1e-5, help="the share of readings that are missing")
    parser.add_argument("--rounds", type=int, default=3, help="how often the small fleet and pandas take turns")
    parser.add_argument("--scratch", type=Path, help="where to write the files: 0.2 GB for each 1,000 meters")
    options = parser.parse_args()
    files, large_files = options.meters // METERS_A_FILE, options.large_meters // METERS_A_FILE
    with TemporaryDirectory(dir=options.scratch) as scratch:
        project, data = Path(scratch), Path(scratch, "data")
        (project / "peakhouse.toml").write_text(f'timezone = "{ZONE}"\n[[meters]]\npath = "data/*.parquet"\n')
        add_files(data, range(files), options.lost)
        in_pandas = [sys.executable, str(Path(__file__).with_name("meters_in_pandas.py")), str(data), ZONE, "15"]
        rounds = [(fresh_build(project), measure([*in_pandas, scratch])) for _ in range(options.rounds)]
        print("rounds:", ", ".join(f"{ours.seconds:.1f} s against {theirs.seconds:.1f}" for ours, theirs in rounds))
        small, yardstick = (median_low(costs) for costs in zip(*rounds, strict=True))
        print(f"{options.meters * len(STAMPS):,} readings, the median: {small}")
        print(f"pandas: {yardstick}; {yardstick.seconds / small.seconds:.1f} times as long (target: at least 4)")
        print(f"the shapes differ by at most {largest_difference(project):.0e}")
        print(f"nothing changed: {measure([*PEAKHOUSE, 'build', scratch])}")
        time_one_more_file(project, files, small, options.lost)
        if large_files > files + 1:
            add_files(data, range(files + 1, large_files), options.lost)
            large = fresh_build(project)
            print(f"{options.large_meters * len(STAMPS):,} readings: {large}")
            print(f"{large.seconds / small.seconds:.1f} times as long (target: at most 12, and under 2 GB)")
            time_one_more_file(project, large_files, large, options.lost)
        sizes = [sum(path.stat().st_size for path in (project / name).rglob("*")) for name in ("data", ".peakhouse")]
        print("files: {:.2f} GB; kept sums: {:.2f} GB".format(*(size / 1e9 for size in sizes)))


if __name__ == "__main__":
    main()

"""Time a build of many series against one of few, with its peak memory, and time the command's start-up.

The first nine series are New England's, with their weather. The rest are simulated: copies, scaled and with noise.
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import numpy as np
import pyarrow as pa

import peakhouse
from common import PEAKHOUSE, best_seconds, data_parser, new_england_source, write_new_england
from meter_scale import Cost, measure
from peakhouse.sqltext import literal

SEED = 1


def write_series(data: Path, folder: Path, count: int, first_year: int) -> None:
    """A file of load and weather for each series."""
    folder.mkdir(parents=True)
    zones, random = sorted(data.glob("*.csv.gz")), np.random.default_rng(SEED)
    for number in range(count):
        copy, place = divmod(number, len(zones))
        zone = duckdb.sql(f"from {literal(str(zones[place]))} where year(date) >= {first_year}").to_arrow_table()
        columns = {name: zone[name] for name in zone.column_names}
        name = zone["zone"][0].as_py() + (f" simulated {copy}" if copy else "")
        if copy:
            factors = random.uniform(0.3, 3) * random.normal(1, 0.01, len(zone))
            columns["zone"] = pa.repeat(name, len(zone))
            columns["demand_mw"] = (zone["demand_mw"].to_numpy() * factors).round(1)
            columns["dry_bulb_f"] = (zone["dry_bulb_f"].to_numpy() + random.normal(0, 0.3, len(zone))).round(1)
        duckdb.from_arrow(pa.table(columns)).write_csv(str(folder / f"{name}.csv"))


def build(data: Path, project: Path, count: int, first_year: int, keys: str) -> Cost:
    """The cost of a first build, with 20 forecast years."""
    write_series(data, project / "data", count, first_year)
    sources = [new_england_source(kind, Path("data/*.csv")) for kind in ("load", "weather")]
    write_new_england(project, keys, *sources, "[forecast]\nyears = [2020, 2039]")
    cost = measure([*PEAKHOUSE, "build", str(project)])
    print(f"{count} series: {cost}", flush=True)
    with peakhouse.connect(project) as connection:
        slowest = connection.sql("select model, seconds from meta.build_models order by 2 desc limit 10").fetchall()
    print(f"  slowest: {', '.join(f'{name} {seconds:.1f} s' for name, seconds in slowest)}", flush=True)
    return cost


def print_start_up(project: Path) -> None:
    bare = best_seconds([sys.executable, "-c", "import duckdb"], rounds=5)
    for arguments in (["--help"], ["query", "-p", str(project), "select 1"]):
        seconds = best_seconds([*PEAKHOUSE, *arguments], rounds=5)
        print(f"{arguments[0]}: {seconds:.2f} s, {seconds / bare:.1f} times `import duckdb` (target: at most 3)")


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("--few", type=int, default=9, help="the number of series in the small build")
    parser.add_argument("--many", type=int, default=90, help="and in the large one")
    parser.add_argument("--first-year", type=int, default=2003, help="leave out the history before this year")
    parser.add_argument("--memory-limit-gb", type=float, help="in place of the default")
    parser.add_argument("--keep", type=Path, help="a new folder in which to leave the two projects")
    given = parser.parse_args()
    keys = f"memory_limit_gb = {given.memory_limit_gb}" if given.memory_limit_gb else ""
    with TemporaryDirectory() as scratch:
        folder = given.keep or Path(scratch)
        few = build(given.data, folder / "few", given.few, given.first_year, keys)
        print_start_up(folder / "few")
        many = build(given.data, folder / "many", given.many, given.first_year, keys)
    print(
        f"{given.many} series take {many.seconds / few.seconds:.1f} times as long as {given.few}; of CPU, "
        f"{many.cpu_seconds / few.cpu_seconds:.1f} (target for 90 and 9: at most 11)"
    )
    print(f"peak memory: {many.peak_gb:.2f} GB (target for 90: under 4)")


if __name__ == "__main__":
    main()

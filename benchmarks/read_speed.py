"""Time the reading of large simulated CSV files against DuckDB's own typed read, and against a tenth of the rows."""

from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter, process_time

import duckdb

from peakhouse.engine.catalog import bundled_catalog
from peakhouse.engine.execute import materialize
from peakhouse.engine.graph import Graph
from peakhouse.engine.warehouse import open_memory
from peakhouse.project.file import Project, validate
from peakhouse.sqltext import literal, run

ROWS = 3_000_000
ZONE, LOAD = "'zone ' || n % 20 as zone", "round(1000 + 99 * sin(n), 2)"
LAYOUTS = {
    "ISO timestamps": f"{ZONE}, hour as hour_start, {LOAD} as load_mw",
    "month-first timestamps": f"{ZONE}, strftime(hour, '%m/%d/%Y %H:%M') as hour_start, {LOAD} as load_mw",
    "dates and hours": f"{ZONE}, hour::date as date, hour(hour) + 1 as hour_ending, {LOAD} as load_mw",
    "running totals": f"{ZONE}, hour as read_time, 50 * n + {LOAD} as register_kwh",
    "delivered and received": f"'meter ' || n // 2 % 10 as meter, hour as hour_start, "
    f"['Delivered', 'Received'][n % 2 + 1] as direction, {LOAD} / (1 + n % 2) as kwh",
}


def write_file(path: Path, columns: str, rows: int) -> Path:
    hours = f"select n, timestamp '2000-01-01' + to_hours(n // 20) as hour from range({rows}) as numbers (n)"
    duckdb.execute(f"copy (select {columns} from ({hours})) to {literal(str(path))}")
    return path


def by_peakhouse(path: Path) -> None:
    """From a source that gives only its path to raw.load: hashing, recognising, checking and storing."""
    settings = validate({"timezone": "UTC", "load": [{"path": path.name}]}, "benchmark")
    with open_memory() as connection:
        materialize(connection, Graph(Project(path.parent, settings), CATALOG).node("raw.load"))


def by_duckdb(path: Path) -> None:
    hint = ", timestampformat = '%m/%d/%Y %H:%M'" * ("month" in path.name)
    with open_memory() as connection:
        run(connection, f"create table readings as from read_csv({literal(str(path))}{hint})")


def best(read: Callable[[Path], None], path: Path) -> tuple[float, float]:
    """The least seconds, and the least CPU seconds, of three runs."""
    runs = []
    for _ in range(3):
        started, started_cpu = perf_counter(), process_time()
        read(path)
        runs.append((perf_counter() - started, process_time() - started_cpu))
    return min(seconds for seconds, _ in runs), min(seconds for _, seconds in runs)


CATALOG = bundled_catalog()


def main() -> None:
    print(f"{ROWS:,} rows. Targets: at most 12 times a tenth of the rows; and 3 times DuckDB, where the rows")
    print("need only be read, and not differenced or netted. CPU time in brackets.")
    with TemporaryDirectory() as scratch:
        for name, columns in LAYOUTS.items():
            small = best(by_peakhouse, write_file(Path(scratch, "small.csv"), columns, ROWS // 10))
            path = write_file(Path(scratch, f"{name}.csv"), columns, ROWS)
            ours, bare = best(by_peakhouse, path), best(by_duckdb, path)
            print(
                f"{name}: {ours[0]:.2f} s; {ours[0] / bare[0]:.1f} ({ours[1] / bare[1]:.1f}) times DuckDB; "
                f"{ours[0] / small[0]:.1f} ({ours[1] / small[1]:.1f}) times a tenth"
            )


if __name__ == "__main__":
    main()

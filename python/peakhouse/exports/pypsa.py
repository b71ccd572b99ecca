"""Hourly load as a folder for PyPSA's `Network.import_from_csv_folder`."""

import io
from collections.abc import Iterator
from csv import writer

from duckdb import DuckDBPyConnection

from peakhouse.errors import UsageError
from peakhouse.exports import ExportRequest
from peakhouse.exports.files import formula_notes, write_rows
from peakhouse.exports.hours import refuse_gaps, regular_hours
from peakhouse.sqltext import run

_SNAPSHOT = "strftime(hour_start, '%Y-%m-%d %H:%M:%S')"
_PREFIX = "series "


def write_network(connection: DuckDBPyConnection, request: ExportRequest) -> Iterator[str]:
    """A load and a bus for each series. PyPSA imports nothing from a folder that has no buses."""
    if request.out.is_file() or (request.names_a_file and request.out.suffix.lower() in (".csv", ".nc", ".h5")):
        raise UsageError(f"PyPSA reads a folder of files, and {request.out} names one file. Give --out a folder.")
    hours = regular_hours(connection, request, whole_days=False)
    refuse_gaps(hours)
    names = hours.series if _survive_reading(hours.series) else [_PREFIX + name for name in hours.series]
    snapshots = run(connection, f"select distinct {_SNAPSHOT} from chosen order by all")
    write_rows(request.out / "loads-p_set.csv", ["snapshot", *names], hours.wide(_SNAPSHOT))
    write_rows(
        request.out / "snapshots.csv",
        ["", "snapshot", "objective", "stores", "generators"],
        ((number, snapshot, 1.0, 1.0, 1.0) for number, (snapshot,) in enumerate(snapshots)),
    )
    write_rows(request.out / "loads.csv", ["name", "bus"], ((name, name) for name in names))
    has_buses = (request.out / "buses.csv").exists()
    if not has_buses:
        write_rows(request.out / "buses.csv", ["name", "carrier"], ((name, "AC") for name in names))
    yield f"Wrote {len(names)} loads and {len(snapshots):,} snapshots to {request.out}"
    yield f"  They are {hours}. A snapshot is the start of its hour."
    if has_buses:
        yield "  The buses.csv that was there is kept. It must have a bus named like each load."
    if names != hours.series:
        yield f"  Each name starts with '{_PREFIX}', since PyPSA would read some as numbers or as missing."
    yield from hours.notes
    yield from formula_notes(names)


def _survive_reading(names: list[str]) -> bool:
    """PyPSA lets pandas guess the type of names, so that `01` or `NA` would lose its load without an error."""
    import pandas as pd

    text = io.StringIO()
    writer(text).writerows([("name",), *((name,) for name in names)])
    read = pd.read_csv(io.StringIO(text.getvalue()), skip_blank_lines=False)["name"]
    return not read.isna().any() and [str(name) for name in read] == names and "snapshot" not in names

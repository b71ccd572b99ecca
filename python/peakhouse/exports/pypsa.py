"""Hourly load as a folder for PyPSA's `Network.import_from_csv_folder`."""

import io
from collections.abc import Iterator
from csv import reader, writer
from pathlib import Path

from duckdb import DuckDBPyConnection

from peakhouse.errors import UsageError
from peakhouse.exports import ExportRequest
from peakhouse.exports.files import formula_notes, write_rows
from peakhouse.exports.hours import refuse_gaps, regular_hours
from peakhouse.sqltext import run

_SNAPSHOT = "strftime(hour_start, '%Y-%m-%d %H:%M:%S')"
_PREFIX = "series "
_WEIGHTS = ["objective", "stores", "generators"]
_COMPONENTS = ("buses", "generators", "lines", "links", "loads", "storage_units", "stores", "transformers")


def write_network(connection: DuckDBPyConnection, request: ExportRequest) -> Iterator[str]:
    """A load and a bus for each series. PyPSA imports nothing from a folder that has no buses."""
    if request.out.is_file() or (request.names_a_file and request.out.suffix.lower() in (".csv", ".nc", ".h5")):
        raise UsageError(f"PyPSA reads a folder of files, and {request.out} names one file. Give --out a folder.")
    for path in _network_files(request.out):
        raise UsageError(
            f"{path} belongs to a PyPSA network, whose loads and snapshots the export would replace. Nothing was "
            "written. Give --out a new folder, and import that into the network."
        )
    hours = regular_hours(connection, request, whole_days=False)
    refuse_gaps(hours)
    names = hours.series if _survive_reading(hours.series) else [_PREFIX + name for name in hours.series]
    snapshots = run(connection, f"select distinct {_SNAPSHOT} from chosen order by all")
    write_rows(request, request.out / "loads-p_set.csv", ["snapshot", *names], hours.wide(_SNAPSHOT))
    write_rows(
        request,
        request.out / "snapshots.csv",
        ["", "snapshot", *_WEIGHTS],
        ((number, snapshot, 1.0, 1.0, 1.0) for number, (snapshot,) in enumerate(snapshots)),
    )
    write_rows(request, request.out / "loads.csv", ["name", "bus"], ((name, name) for name in names))
    has_buses = (request.out / "buses.csv").exists()
    if not has_buses:
        write_rows(request, request.out / "buses.csv", ["name", "carrier"], ((name, "AC") for name in names))
    yield f"Wrote {len(names)} loads and {len(snapshots):,} snapshots to {request.out}"
    yield f"  They are {hours}. A snapshot is the start of its hour."
    if has_buses:
        yield "  The buses.csv that was there is kept. It must have a bus named like each load."
    if names != hours.series:
        yield f"  Each name starts with '{_PREFIX}', since PyPSA would read some as numbers or as missing."
    yield from hours.notes
    yield from formula_notes(names)


def _network_files(folder: Path) -> Iterator[Path]:
    """The files that an export would lose or put out of step. An earlier export has none."""
    for path in sorted(folder.glob("*.csv")):
        component, is_timed, _ = path.stem.partition("-")
        if path.stem in ("loads", "snapshots"):
            with path.open(encoding="utf-8", errors="replace", newline="") as file:
                header, *rows = [*reader(file)] or [[]]
            if path.stem == "loads":
                is_ours = header == ["name", "bus"] and all(row[:1] == row[1:] for row in rows)
            else:
                is_ours = header == ["", "snapshot", *_WEIGHTS] and all(row[2:] == ["1.0"] * 3 for row in rows)
        elif path.stem == "loads-p_set":
            is_ours = (folder / "loads.csv").exists() and (folder / "snapshots.csv").exists()
        else:
            is_ours = path.stem != "network" and not (is_timed and component in _COMPONENTS)
        if not is_ours:
            yield path


def _survive_reading(names: list[str]) -> bool:
    """PyPSA lets pandas guess the type of names, so that `01` or `NA` would lose its load without an error."""
    import pandas as pd

    text = io.StringIO()
    writer(text).writerows([("name",), *((name,) for name in names)])
    read = pd.read_csv(io.StringIO(text.getvalue()), skip_blank_lines=False)["name"]
    return not read.isna().any() and [str(name) for name in read] == names and "snapshot" not in names

"""A CSV, gzip or Parquet file as a table of text cells, each row with its number in the file."""

import csv
import gzip
import io
import zlib
from collections.abc import Mapping
from pathlib import Path

import pyarrow as pa
import pyarrow.csv

from peakhouse.errors import PeakhouseError, did_you_mean
from peakhouse.readers import ROW


def read_cells(path: Path, label: str, wanted: Mapping[str, str] | None = None) -> pa.Table:
    """All columns under their own names, or the wanted ones: a column for each project-file key, named by key."""
    with path.open("rb") as file:
        magic = file.read(4)
    try:
        if magic == b"PAR1":
            return _parquet_cells(path, label, wanted)
        data = path.read_bytes()
        return _csv_cells(gzip.decompress(data) if magic[:2] == b"\x1f\x8b" else data, label, wanted)
    except UnicodeDecodeError:
        raise PeakhouseError(f"{label} is not UTF-8 text. Save it as CSV UTF-8.") from None
    except (pa.ArrowException, OSError, EOFError, zlib.error, csv.Error) as error:
        raise PeakhouseError(
            f"Could not read {label}: {error}. Check that it is a whole CSV (UTF-8), gzip or Parquet file."
        ) from None


def _chosen(names: list[str], label: str, wanted: Mapping[str, str] | None) -> Mapping[str, str]:
    chosen = wanted or {name: name for name in names}
    for key, name in chosen.items():
        if name not in names:
            raise PeakhouseError(
                f"{label} has no column '{name}'.{did_you_mean(name, names)} Its columns are: "
                f"{', '.join(names)}. Set `{key}` in peakhouse.toml to one of them."
            )
        if names.count(name) > 1:
            raise PeakhouseError(f"{label} has two columns named '{name}'. Rename one of them.")
    return chosen


def _numbered(table: pa.Table, chosen: Mapping[str, str], first_row: int) -> pa.Table:
    columns = [table[name] for name in chosen.values()]
    rows = pa.arange(first_row, first_row + table.num_rows)
    return pa.Table.from_arrays([*columns, rows], names=[*chosen, ROW])


def _parquet_cells(path: Path, label: str, wanted: Mapping[str, str] | None) -> pa.Table:
    from pyarrow import compute, parquet

    with parquet.ParquetFile(path) as file:
        chosen = _chosen(file.schema_arrow.names, label, wanted)
        table = file.read(list(set(chosen.values())))
    for position, column in enumerate(table.columns):
        if pa.types.is_timestamp(column.type) and column.type.tz:
            # Written out in UTC, which needs no time zone database on this machine.
            column = column.cast(pa.timestamp(column.type.unit)).cast(pa.string())
            column = compute.binary_join_element_wise(column, "Z", "")
        table = table.set_column(position, table.column_names[position], column.cast(pa.string()))
    return _numbered(table, chosen, 1)


def _csv_cells(data: bytes, label: str, wanted: Mapping[str, str] | None) -> pa.Table:
    header = io.BytesIO(data).readline().split(b"\r")[0].decode("utf-8-sig")
    if not data.strip(b"\xef\xbb\xbf \t\r\n"):
        raise PeakhouseError(f"{label} is empty. Replace it with the full file, or leave it out of the project.")
    names = [name.strip() for name in next(csv.reader([header]), [])]
    chosen = _chosen(names, label, wanted)
    ragged = []

    def note_ragged(row: pyarrow.csv.InvalidRow) -> str:
        ragged.append(row)
        return "skip"

    table = pyarrow.csv.read_csv(
        pa.BufferReader(data if data.endswith(b"\n") else data + b"\n"),
        # One thread and no skipping keep the row numbers true.
        pyarrow.csv.ReadOptions(use_threads=False, column_names=names, skip_rows=1),
        pyarrow.csv.ParseOptions(ignore_empty_lines=False, invalid_row_handler=note_ragged),
        pyarrow.csv.ConvertOptions(
            include_columns=list(set(chosen.values())), column_types=dict.fromkeys(names, pa.string())
        ),
    )
    if ragged:
        raise PeakhouseError(
            f"{label}, row {ragged[0].number}: there are {ragged[0].actual_columns} cells, and the header has "
            f"{len(names)}. Mend the row, and put quotes around a cell that holds a comma."
        )
    return _numbered(table, chosen, 2)

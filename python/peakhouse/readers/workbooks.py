"""Spreadsheets and Parquet files, as sheets of text."""

import io
import re
import zipfile
import zlib
from collections.abc import Collection, Iterator
from datetime import datetime, time, timedelta

import numpy as np
import pyarrow as pa
from pyarrow import compute

from peakhouse.errors import PeakhouseError, did_you_mean
from peakhouse.readers import limits
from peakhouse.readers.delimited import HEAD_ROWS
from peakhouse.readers.header import Rows, find_heading
from peakhouse.readers.sheets import Sheet
from peakhouse.readers.unpack import Member
from peakhouse.readers.words import tidy


def workbook_grids(member: Member, only: str | None = None) -> Iterator[tuple[str, str, Rows]]:
    """The label, name and cells of each sheet that has any. A workbook's only sheet has no name."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        _check_extent(member)
        book = CalamineWorkbook.from_filelike(io.BytesIO(member.data))
        if only and only not in book.sheet_names:
            raise PeakhouseError(
                f"{member.label} has no sheet '{only}'.{did_you_mean(only, book.sheet_names)} "
                f"Set `sheet` to one of: {', '.join(book.sheet_names)}."
            )
        for name in [only] if only else book.sheet_names:
            rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            if rows:
                limits.check_columns(member.label, len(rows[0]))
                grid = [[cell if type(cell) is str else _text(cell) for cell in row] for row in rows]
                is_lone = len(book.sheet_names) == 1
                yield (member.label, member.name, grid) if is_lone else (f"{member.label}, sheet {name}", name, grid)
    except (CalamineError, OSError, zipfile.BadZipFile, zlib.error, ValueError, OverflowError) as error:
        raise PeakhouseError(
            f"Could not read {member.label}: {error}. Check that it is a whole workbook without a password."
        ) from None


def grid_sheet(label: str, name: str, grid: Rows, expected: Collection[str] = (), *, plain: bool = False) -> Sheet:
    """The table in a sheet's cells."""
    heading = find_heading([[tidy(cell) for cell in row] for row in grid[:HEAD_ROWS]], expected, plain=plain)
    body = list(zip(*grid[heading.size :], strict=True)) or [()] * len(heading.names)
    columns = [pa.chunked_array([cells], pa.string()) for cells in body]
    rows = np.arange(heading.size, len(grid)) + 1
    return Sheet(label, heading.names, columns, rows, name, heading.titles, heading.units)


def parquet_sheet(member: Member) -> Sheet:
    """A Parquet file's columns, less those that hold lists or bytes."""
    from pyarrow import parquet

    try:
        with parquet.ParquetFile(pa.BufferReader(member.data)) as file:
            limits.check_columns(member.label, file.metadata.num_columns)
            cells = file.metadata.num_rows * file.metadata.num_columns
            limits.check(member.label, cells, limits.UNPACKED_BYTES / 8, "cells", "Split it, for example by year.")
            table = file.read([f.name for f in file.schema_arrow if not pa.types.is_nested(f.type)])
        columns = [_texts(column) for column in table.columns]
    except (pa.ArrowException, OSError, ValueError) as error:
        raise PeakhouseError(f"Could not read {member.label}: {error}. Check that it is a whole file.") from None
    names = [tidy(name) for name in table.column_names]
    return Sheet(member.label, names, columns, np.arange(table.num_rows) + 1, member.name)


def _texts(column: pa.ChunkedArray) -> pa.ChunkedArray:
    if pa.types.is_timestamp(column.type) and column.type.tz:
        # Written out in UTC, which needs no time zone database on this machine.
        column = column.cast(pa.timestamp(column.type.unit)).cast(pa.string())
        column = compute.binary_join_element_wise(column, "Z", "")
    return column.cast(pa.string()).fill_null("")


def _text(cell: object) -> str:
    if isinstance(cell, float):
        # A trailing zero keeps 1.234 from ever being taken for thousands.
        text = repr(cell)
        return text[:-2] if text.endswith(".0") else text + "0" if text[-4:-3] == "." and "e" not in text else text
    if isinstance(cell, datetime):
        return str((cell + timedelta(milliseconds=500)).replace(microsecond=0))
    if isinstance(cell, time):
        cell = datetime.combine(datetime.min, cell) - datetime.min
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(cell)


def _check_extent(member: Member) -> None:
    """One stray cell far from the rest would have every cell between them built in memory."""
    if not member.data.startswith(b"PK"):
        return
    with zipfile.ZipFile(io.BytesIO(member.data)) as archive:
        for name in archive.namelist():
            if name.startswith("xl/worksheets/sheet"):
                with archive.open(name) as sheet:
                    claimed = re.findall(rb'<dimension ref="\w+:([A-Z]+)(\d+)"', sheet.read(4096))
                # Empty cells that were once formatted count in the size that a sheet claims.
                if _extent(claimed) > limits.SHEET_CELLS:
                    filled = re.findall(rb'<c\b[^>]*? r="([A-Z]+)(\d+)"[^>]*(?<!/)><[^/]', archive.read(name))
                    remedy = "Delete stray cells below and beside the table, or save it as CSV."
                    limits.check(member.label, _extent(filled), limits.SHEET_CELLS, "cells in a sheet", remedy)


def _extent(cells: list[tuple[bytes, bytes]]) -> int:
    """How many cells it takes to reach some, each given by its column's letters and its row."""
    letters = max({column for column, _ in cells}, key=lambda each: (len(each), each), default=b"")
    width = sum((letter - 64) * 26**n for n, letter in enumerate(reversed(letters)))
    return int(width * max((int(row) for _, row in cells), default=0))

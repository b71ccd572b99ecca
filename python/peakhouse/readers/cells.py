"""A plain table in any file, as text cells, each row with its number in the file."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np
import pyarrow as pa
from pyarrow import compute

from peakhouse.errors import PeakhouseError
from peakhouse.readers import ROW
from peakhouse.readers.delimited import delimited_sheet
from peakhouse.readers.numbers import decimal_mark, plain_numbers
from peakhouse.readers.sheets import Sheet
from peakhouse.readers.unpack import as_utf8, members
from peakhouse.readers.words import SUMMARY, is_figure
from peakhouse.readers.workbooks import grid_sheet, parquet_sheet, workbook_grids

_FOOT_ROWS = 12


def read_cells(
    path: Path, label: str, wanted: Mapping[str, str] | None = None, known: Collection[str] = ()
) -> pa.Table:
    """All columns under their own names, or the wanted ones: a column for each project-file key, named by key.

    Of several sheets or packed files, it reads the one that has the wanted columns, or the one with figures.
    The `known` names of columns help to tell the header.
    """
    names = list((wanted or {}).values())
    sheets = plain_sheets(path, label, names, known)
    fitting = [sheet for sheet in sheets if all(sheet.position(name) is not None for name in names)] or sheets[:1]
    largest, *others = with_figures(fitting)
    if twins := [sheet.name for sheet in others if sheet.names == largest.names]:
        raise PeakhouseError(
            f"{label} holds several such tables: {', '.join([largest.name, *twins])}. Save each as a file of its own."
        )
    return cells_of(largest, wanted)


def plain_sheets(
    path: Path, label: str, expected: Collection[str] = (), known: Collection[str] = (), only: str | None = None
) -> list[Sheet]:
    """The tables in a file, or in `only` one of its sheets or packed files."""
    sheets: list[Sheet] = []
    for member in members(path, label, only):
        if member.is_workbook:
            grids = workbook_grids(member, only if only != member.name else None)
            sheets += [grid_sheet(*each, expected, plain=True) for each in grids]
        elif member.is_parquet:
            sheets.append(parquet_sheet(member))
        else:
            sheet = delimited_sheet(member.label, as_utf8(member), expected, plain=True, known=known)
            sheets.append(replace(sheet, name=member.name))
    if not sheets:
        raise PeakhouseError(f"{label} is empty. Replace it with the full file, or leave it out of the project.")
    return sheets


def with_figures(sheets: list[Sheet]) -> list[Sheet]:
    """Those of some sheets that are more than notes, the longest first."""
    if len(sheets) > 1:
        sheets = [s for s in sheets if len(s.names) > 1 and any(map(s.has_figures, range(len(s.names))))] or sheets
    return sorted(sheets, key=lambda sheet: -len(sheet.rows))


def cells_of(sheet: Sheet, wanted: Mapping[str, str] | None = None) -> pa.Table:
    """A sheet's table, without what stands below it."""
    sheet = _without_foot(sheet)
    chosen = {key: sheet.find(name, key) for key, name in (wanted or {n: n for n in sheet.names if n}).items()}
    columns = _with_decimal_points(sheet, chosen.values())
    rows = pa.Array.from_buffers(pa.int64(), len(sheet.rows), [None, pa.py_buffer(sheet.rows.astype(np.int64))])
    return pa.Table.from_arrays([*(columns[at] for at in chosen.values()), rows], names=[*chosen, ROW])


def _without_foot(sheet: Sheet) -> Sheet:
    """Leave out totals and notes below the table: rows that begin with words where the rest have figures or gaps."""
    keep = np.ones(len(sheet.rows), bool)
    top = sheet.cells(0) if len(keep) else []
    for index in range(len(keep) - 1, max(len(keep) - _FOOT_ROWS, 0), -1):
        cells = sheet.cells(index)
        first = next((n for n, cell in enumerate(cells) if cell), None)
        if first is None:
            continue
        lacks_keys = any(above and not cell for above, cell in zip(top, cells, strict=True))
        is_worded = is_figure(top[first]) and not is_figure(cells[first])
        is_total = SUMMARY.fullmatch(cells[first].rstrip(":")) and (is_worded or lacks_keys)
        is_note = sum(map(bool, cells)) == 1 < len(cells) and (is_worded or cells[first].startswith(("`", "#", "*")))
        if not (is_total or is_note):
            break
        keep[index] = False
    return sheet.where(keep)


def _with_decimal_points(sheet: Sheet, chosen: Collection[int]) -> list[pa.ChunkedArray]:
    """Semicolons hint at decimal commas, which nothing later could know of."""
    columns = list(sheet.columns)
    if sheet.separator == ";":
        numeric = [
            at
            for at in chosen
            if any(plain_numbers(pa.chunked_array([sheet.samples[at]], pa.string()), m).null_count == 0 for m in ".,")
        ]
        if decimal_mark(sheet, numeric) == ",":
            for at in numeric:
                columns[at] = compute.coalesce(plain_numbers(columns[at], ","), columns[at])
    return columns

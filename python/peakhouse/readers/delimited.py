"""Text with separators, as a sheet."""

import csv
import io
import re
from collections import Counter
from collections.abc import Collection
from itertools import islice

import numpy as np
import pyarrow as pa
import pyarrow.csv
from pyarrow import compute

from peakhouse.errors import PeakhouseError
from peakhouse.readers import limits
from peakhouse.readers.header import Rows, find_heading
from peakhouse.readers.sheets import Integers, Sheet, flags
from peakhouse.readers.words import SUMMARY, is_figure, is_missing, key, tidy

HEAD_ROWS = 130
_MARKS = "\t;|,"
_HEAD_BYTES = 2**20


def head_lines(data: bytes) -> list[str]:
    """The first lines of UTF-8 text."""
    return [line.decode(errors="ignore") for line in islice(io.BytesIO(data[:_HEAD_BYTES]), HEAD_ROWS)]


def delimited_sheet(
    label: str, data: bytes, expected: Collection[str] = (), *, plain: bool = False, known: Collection[str] = ()
) -> Sheet:
    """The table in UTF-8 text, whatever separates its cells and whatever stands above it.

    It must have the `expected` columns, and may have the `known` ones.
    """
    lines = head_lines(data)
    if lines[0].lstrip().startswith(("{", "[{", "[\n", "<")):
        raise PeakhouseError(f"Could not read {label}: it is JSON, XML or a web page. Save the table as CSV.")
    limits.check_columns(label, max(line.count(mark) for line in lines for mark in ",;\t|"))
    try:
        separator = (plain and _header_separator(lines, known or expected)) or separator_of(lines)
        if separator == " ":
            data, separator = re.sub(rb" +", b"\t", re.sub(rb"(?m)^ +| +$", b"", data)), "\t"
        elif any(f'{separator} "' in line for line in lines):
            data = re.sub(re.escape(separator).encode() + b' +"', separator.encode() + b'"', data)
        reader = csv.reader(head_lines(data), delimiter=separator)
        rows, ends = zip(*(([tidy(cell) for cell in row] or [""], reader.line_num) for row in reader), strict=True)
        heading = find_heading(list(rows), expected, plain=plain)
        width = _width(list(rows[heading.size :]), heading.names)
        limits.check_columns(label, width)
        has_margin = any(heading.names[width:])
        skipped = ends[heading.size - 1] if heading.size else 0
        start = sum(map(len, islice(io.BytesIO(data), skipped)))
        columns, numbers = _body(label, data, start, separator, width, skipped, has_margin=has_margin)
    except (csv.Error, pa.ArrowException) as error:
        raise PeakhouseError(
            f"Could not read {label}: {str(error)[:200]}. Check that it is a whole table, with its quotes in pairs."
        ) from None
    names, units = heading.names[:width], heading.units[:width]
    sheet = Sheet(label, names, columns, numbers, titles=heading.titles, units=units, separator=separator)
    return _without_overflow(sheet)


def refuse_cut_ending(sheet: Sheet) -> None:
    """For a file without a last line end: a download that broke off leaves the first digits of a number."""
    *others, last = [cell.strip() for cell in sheet.columns[-1][-200:].to_pylist()] or [""]
    sizes = [float(cell) for cell in others if re.fullmatch(r"\d+(\.\d+)?", cell)]
    if len(sizes) > 20 and re.fullmatch(r"[1-9]\d*", last) and int(last) < 0.3 * min(sizes) and min(sizes) >= 100:
        raise PeakhouseError(
            f"{sheet.label}, row {sheet.rows[-1]}: the file ends at '{last}', which seems cut short. Fetch it again; "
            "or if the value is right, add a line end after it."
        )


def separator_of(lines: list[str]) -> str:
    """What separates the cells: a space where only runs of spaces do."""
    if told := re.fullmatch(r'"?sep=([^\w"])"?\s*', lines[0]):
        return told[1]
    lines = [line for line in lines if line.strip()] or [""]
    body = lines[len(lines) // 2 :]
    scores = {mark: _evenness(lines, mark) for mark in _MARKS}
    best = max(scores, key=scores.__getitem__)
    if scores[best]:
        return best
    widths = {len(line.split()) for line in body}
    is_spaced = min(widths) > 1 and any(len(line.split()) in widths for line in lines[: len(lines) // 2])
    return " " if is_spaced and all(is_figure(line.split()[-1]) for line in body[:-1] or body) else ","


def _header_separator(lines: list[str], known: Collection[str]) -> str | None:
    """What the first line shows, if it is the header. A mark that it lacks is then only text in a cell.

    It is the header if it has only `known` columns, or if its one mark splits every line alike.
    """
    lines = [line for line in lines if line.strip()] or [""]
    marks = [mark for mark in _MARKS if mark in lines[0]]
    if len(marks) > 1 or re.match('"?sep=', lines[0]):
        return None
    mark = marks[0] if marks else ","
    header, *rows = [*csv.reader(lines, delimiter=mark, skipinitialspace=True)]
    if header and {key(name) for name in header} <= {key(name) for name in known}:
        return mark
    is_worded = len(header) > 1 and not any(map(is_figure, header))
    return mark if is_worded and all(len(row) == len(header) for row in rows) else None


def _evenness(lines: list[str], mark: str) -> float:
    """The share of rows that a mark splits alike, and more if it splits a header so too. Commas also mark decimals."""
    rows = list(csv.reader(lines, delimiter=mark, skipinitialspace=True))
    body = rows[len(rows) // 2 :]
    widths = Counter(len(row) for row in body if len(row) > 1).most_common(1)
    if not widths or not any(mark in line for line in lines[:-1] or lines):
        return 0
    [(width, count)] = widths
    has_header = any(
        abs(len(row) - width) < 2 <= len(row) and not is_figure(row[0]) and not is_figure(row[-1]) for row in rows[:40]
    )
    share = count / len(body)
    return share * (1 + 0.5 * has_header + 0.2 * (mark != ",")) if share > 0.1 else 0


def _width(body: Rows, names: list[str]) -> int:
    """The usual number of cells in a row, counting those that only trailing separators make."""
    named = max((n + 1 for n, name in enumerate(names) if name and name != f"column {n + 1}"), default=1)
    usual = Counter(len(row) for row in body if any(row)).most_common(1)
    width = usual[0][0] if usual else 0
    # Words that stand past a blank column, where most rows have ended, are notes in the margin.
    return width if 1 < width < named and not names[width] and all(names[:width]) else max(named, width)


def _body(
    label: str, data: bytes, start: int, separator: str, width: int, skipped: int, *, has_margin: bool
) -> tuple[list[pa.ChunkedArray], Integers]:
    if start >= len(data):
        return [pa.chunked_array([], pa.string())] * width, np.empty(0, np.int64)
    names = [str(n) for n in range(width)]
    has_quotes = data.find(b'"', start) >= 0
    ragged: dict[int, str] = {}

    def note(row: pyarrow.csv.InvalidRow) -> str:
        ragged[row.number] = row.text
        return "skip"

    def read(*, careful: bool) -> pa.Table:
        return pyarrow.csv.read_csv(
            pa.BufferReader(pa.py_buffer(data)[start:]),
            # Only one thread can tell the number of a ragged row.
            pyarrow.csv.ReadOptions(use_threads=not careful, column_names=names, block_size=2**22),
            pyarrow.csv.ParseOptions(
                delimiter=separator,
                ignore_empty_lines=False,
                newlines_in_values=has_quotes,
                invalid_row_handler=note if careful else None,
            ),
            pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
        )

    try:
        table = read(careful=False)
    except pa.ArrowInvalid:
        table = read(careful=True)
    numbers = np.arange(1, table.num_rows + len(ragged) + 1)
    if has_margin:
        margin = re.compile(rf"^((?:[^{separator}]*[{separator}]){{{width}}})[{separator}].*")
        ragged = {number: margin.sub(r"\1", text) for number, text in ragged.items()}
    if ragged:
        table = _with_ragged(label, table, ragged, separator, skipped)
    if has_quotes and data.count(b"\n", start) != len(numbers):
        for column in table.columns:
            swallowed = flags(compute.match_substring_regex(column, f"\n([^\n]*[{separator}]){{{width - 1}}}[^\n]*\n"))
            if swallowed.any():
                raise PeakhouseError(
                    f"{label}, row {swallowed.argmax() + 1 + skipped}: a quote is never closed. Close or remove it."
                )
    return table.columns, numbers + skipped


def _with_ragged(label: str, table: pa.Table, ragged: dict[int, str], separator: str, skipped: int) -> pa.Table:
    """Put back rows of another width: notes, totals, and those that lack only cells which are mostly blank."""
    width = table.num_columns
    blank = [2 * flags(compute.is_in(cells, pa.array(["", "0"]))).sum() >= len(cells) for cells in table.columns]
    mended = []
    for number, text in ragged.items():
        row = next(csv.reader(io.StringIO(text), delimiter=separator), [])
        cells = [cell.strip() for cell in row]
        is_note = not any(map(is_figure, cells[:width])) or bool(SUMMARY.match(cells[0])) or cells[0].startswith("#")
        if "\n" in text or not (is_note or (not any(cells[width:]) and all(blank[len(row) :]))):
            raise PeakhouseError(
                f"{label}, row {number + skipped}: there are {len(row)} cells, and the header has {width}. Mend the "
                "row, and put quotes around a cell that holds a separator."
            )
        mended.append((row + [""] * width)[:width])
    places = np.array(list(ragged)) - 1
    order = np.argsort(np.append(np.delete(np.arange(table.num_rows + len(places)), places), places), kind="stable")
    return pa.concat_tables([table, pa.table(list(zip(*mended, strict=True)), schema=table.schema)]).take(order)


def _without_overflow(sheet: Sheet) -> Sheet:
    """Refuse figures past the header's end: unquoted decimal commas put them there."""
    named = max((n + 1 for n, name in enumerate(sheet.names) if name), default=0)
    for column in sheet.columns[named:] if named and sheet.separator == "," else ():
        for index, cell in enumerate(column[:HEAD_ROWS].to_pylist()):
            if is_figure(cell) and not is_missing(cell):
                raise PeakhouseError(
                    f"{sheet.label}, row {sheet.rows[index]}: there are {len(sheet.columns)} cells, and the header "
                    f"has {named}. Name every column, and put quotes around a cell that holds a comma."
                )
    return sheet

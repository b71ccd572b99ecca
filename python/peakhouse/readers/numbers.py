"""Numbers as people write them: either decimal mark, marks between thousands, signs in any style, units."""

import re
from collections.abc import Sequence
from contextlib import suppress
from statistics import median

import numpy as np
import pyarrow as pa
from pyarrow import compute

from peakhouse.errors import PeakhouseError
from peakhouse.readers.remedies import offer
from peakhouse.readers.sheets import Flags, Floats, Sheet, flags
from peakhouse.readers.words import MISSING

CELL_UNIT = r"(?i)\s*([kmg]?wh?|[°º] ?[cf]|[cf])$"

_SPACES = "[ '\u2019]"
_EITHER = re.compile(r"-?[1-9]\d{0,2}([.,])\d{3}")


def decimal_mark(sheet: Sheet, columns: Sequence[int]) -> str:
    """Whether the columns' decimals follow a point or a comma. Only a number such as 1,234 could be either."""
    votes, unclear = {".": 0, ",": 0}, []
    for column in columns:
        for cell in sheet.samples[column]:
            digits = re.sub(r"[^\d.,]", "", re.split("[eE]", cell)[0])
            marks = re.findall("[.,]", digits)
            if _EITHER.fullmatch(digits):
                unclear.append((column, digits))
            elif len(marks) > 1 and len(set(marks)) == 1:
                votes[_other(marks[0])] += 1
            elif marks:
                votes[marks[-1]] += 1
    if any(votes.values()) or not unclear:
        return max(votes, key=votes.__getitem__)
    column, example = unclear[0]
    mark = example[-4]
    # Whole numbers beside them show the scale: 987 goes with 1,012 as thousands, and 12 with 12,345 as decimals.
    cells = compute.utf8_trim_whitespace(sheet.columns[column])
    for each in dict.fromkeys(column for column, _ in unclear):
        wholes = [int(cell) for cell in sheet.samples[each] if re.fullmatch(r"[1-9]\d{0,2}", cell)]
        if wholes:
            smallest = min(int(digits[:-4]) for at, digits in unclear if at == each)
            return _other(mark) if median(wholes) > 32 * (smallest + 0.5) else mark
    if flags(compute.match_substring_regex(cells, rf"\d{{4}}[{mark}]|[{mark}](\d\d?|\d{{4,}})$")).any():
        return mark
    if sheet.separator != ";":
        return "."
    row = sheet.rows[flags(compute.match_substring(cells, mark)).argmax()]
    raise PeakhouseError(
        f"{sheet.label}, row {row}: in '{example}' in column '{sheet.names[column]}', the '{mark}' could mark "
        "decimals or thousands. Save the file with commas between its columns and no thousands marks; or for load "
        f"or weather, set `decimal`. {offer({'decimal': mark}, {'decimal': _other(mark)})}"
    )


def parse_numbers(cells: pa.ChunkedArray, mark: str) -> tuple[Floats, Flags]:
    """Each cell's number, or NaN; and which cells are neither a number nor missing."""
    if mark == ".":
        with suppress(pa.ArrowInvalid):
            blanked = cells
            if not compute.min(compute.binary_length(cells)).as_py():
                blanked = compute.if_else(compute.equal(cells, ""), None, cells)
            values = blanked.cast(pa.float64()).to_numpy(zero_copy_only=False)
            return values, np.isinf(values)
    texts = plain_numbers(cells, mark)
    values = texts.cast(pa.float64()).to_numpy(zero_copy_only=False)
    bad = ~np.isfinite(values)
    unread = compute.utf8_lower(compute.utf8_trim_whitespace(cells.filter(bad)))
    bad[bad] = ~flags(compute.is_in(unread, pa.array(sorted(MISSING))))
    return values, bad


def plain_numbers(cells: pa.ChunkedArray, mark: str) -> pa.ChunkedArray:
    """Each cell written as 1234.5, or null if it is not a number with that decimal mark."""
    # In India, digits above the thousands go in pairs.
    between = f"([{_other(mark)}]|{_SPACES})"
    whole = rf"\d+|[1-9]\d{{0,2}}({between}\d{{3}})+|[1-9]\d?({between}\d\d)+{between}\d{{3}}"
    pattern = rf"^[-+]?(({whole})([{mark}]\d*)?|[{mark}]\d+)([eE][-+]?\d+)?$"
    fits = compute.match_substring_regex(cells, pattern)
    odd = compute.and_not(compute.not_equal(cells, ""), fits)
    if compute.any(odd).as_py():
        mended = compute.utf8_normalize(cells.filter(odd), "NFKC")
        for old, new in (
            ("[\u2212\u2013]", "-"),
            (r"^[\s'=\"]+|[\s\"]+$|\s*[$€£]\s*", ""),
            (CELL_UNIT, ""),
            (r"^\((.*)\)$", r"-\1"),
            (r"^(.*\d)-$", r"-\1"),
        ):
            mended = compute.replace_substring_regex(mended, old, new)
        cells = compute.replace_with_mask(cells.combine_chunks(), odd.combine_chunks(), mended.combine_chunks())
        cells = pa.chunked_array([cells])
        fits = compute.match_substring_regex(cells, pattern)
    if compute.any(compute.match_substring_regex(cells, _SPACES)).as_py():
        cells = compute.replace_substring_regex(cells, _SPACES, "")
    cells = compute.replace_substring(cells, _other(mark), "")
    return compute.if_else(fits, compute.replace_substring(cells, ",", ".") if mark == "," else cells, None)


def _other(mark: str) -> str:
    return "." if mark == "," else ","

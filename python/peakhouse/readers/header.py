"""Find a table's header among its first rows: below any titles, and above any row of units."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from peakhouse.readers.words import is_figure, is_missing, key, numbered_hour

Rows = list[list[str]]

_UNIT = re.compile(
    r"(?i)[(\[].*[)\]]|(in )?([kmg]?wh?|(°|deg\.? ?)?[cfk]|%|m/s|km/h|mph|kn(ots)?|w/m.*|hpa|mm|units?|[$€£].*|utc|"
    r"[ymdh]{2,4}([-/.: ][ymdhs]{2,4})+|m?dth|therms?|[cm]+cf|[gt]j|mmbtu|kg|count|number|no\.|#|text|-|"
    r"(kilo|mega|giga)watt[ -]?(hour)?s?|(thousand |million )?(dollars|[kmg]wh)|(cents?|c|[a-z]{3})/[kmg]wh)"
)


@dataclass(frozen=True)
class Heading:
    """All that stands above a table's first row."""

    titles: Rows
    names: list[str]
    units: list[str]
    size: int
    """How many rows it takes."""


def find_heading(rows: Rows, expected: Collection[str] = (), *, plain: bool = False) -> Heading:
    """The header is the last row with words above every column of figures, or the first with the expected names.

    In a `plain` table, a full first row of distinct words is the header whatever follows.
    """
    width = max(map(len, rows))
    rows = [row + [""] * (width - len(row)) for row in rows]
    filled = [row for row in rows if any(row)]
    body = filled[len(filled) // 2 :]
    figures = [n for n in range(width) if _is_of_figures([row[n] for row in body])]
    at = _named_row(rows, {key(name) for name in expected})
    if at is None:
        fullest = max(filled, key=lambda row: sum(map(bool, row)), default=rows[0])
        is_plain = plain and fullest is rows[0] and len({*fullest, ""}) > width and not any(map(is_figure, fullest))
        at = rows.index(fullest) if is_plain or not figures else _worded_row(rows, figures)
    if at is None:
        size = next(n for n, row in enumerate(rows) if _is_data(row, figures) or row is filled[-1])
        return Heading(rows[:size], [f"column {n + 1}" for n in range(width)], [""] * width, size)
    names, units, size = rows[at], [""] * width, at + 1
    if size < len(rows) - 1 and _is_units(rows[size], figures):
        units, size = rows[size], size + 1
        names = [name or unit for name, unit in zip(names, units, strict=True)]
    for up in range(1, min(at, 2) + 1):
        is_unclear = len({*zip(names, units, strict=True)}) < width and any(units) and not is_hour_header(names)
        is_unclear = is_unclear or (not any(units) and (up == 1 or len({*names, ""}) <= sum(map(bool, names))))
        if not is_unclear or sum(map(bool, rows[at - up])) < 2:
            break
        names = _under_groups(rows[at - up], names)
    return Heading(rows[:at], names, units, size)


def is_hour_header(row: list[str]) -> bool:
    """Whether a row names the hours or periods of a day, one to a column."""
    if len(row) < 24:
        return False
    if sum(bool(re.match(r"(?i)\d\d?(:\d\d|\s?[ap]\.?m)", cell)) for cell in row) >= 23:
        return True
    numbers = {hour[0] for hour in map(numbered_hour, row) if hour}
    is_a_day = numbers.issuperset(range(1, 24)) or numbers.issuperset(range(100, 2400, 100))
    return is_a_day and any(cell and not is_figure(cell) for cell in row)


def _is_of_figures(cells: list[str]) -> bool:
    cells = [cell for cell in cells if not is_missing(cell)]
    return 2 * sum(map(is_figure, cells)) >= len(cells) > 0


def _is_data(row: list[str], figures: list[int]) -> bool:
    cells = [row[n] for n in figures if not is_missing(row[n])]
    return len(cells) > len(figures) / 2 and all(map(is_figure, cells))


def _is_units(row: list[str], figures: list[int]) -> bool:
    cells = [row[n] for n in figures if not is_missing(row[n])]
    fitting = sum(bool(_UNIT.fullmatch(cell)) for cell in cells)
    # Time and MW, or Time and several MW, are names even below a title.
    has_name = len(figures) > 1 and not is_missing(row[figures[0]]) and not _UNIT.fullmatch(row[figures[0]])
    is_dashes = not cells and any(row) and all(map(is_missing, row))
    return is_dashes or (not any(map(is_figure, row)) and not has_name and 2 * fitting >= len(cells) > 0)


def _named_row(rows: Rows, expected: set[str]) -> int | None:
    return next((n for n, row in enumerate(rows[:100]) if expected and expected <= set(map(key, row))), None)


def _worded_row(rows: Rows, figures: list[int]) -> int | None:
    best, best_score, run = None, len(figures) / 2, 0
    for number, row in enumerate(rows):
        if is_hour_header(row):
            return number
        run = run + 1 if _is_data(row, figures) else 0
        if run > 2 and best is not None:
            break
        score: float = sum(bool(row[n]) and not is_figure(row[n]) and row[n] not in ("NA", "M", "-") for n in figures)
        if best is not None and (row == rows[best] or (number == best + 1 and _is_units(row, figures))):
            continue
        has_rows_below = any(is_figure(cell) for later in rows[number + 1 : number + 9] for cell in later)
        # A name may begin with a figure, so a full row beats a title that has as many words.
        score += 0.1 * all(row[n] for n in figures) * bool(score)
        if score >= best_score and has_rows_below and (best is not None or not _has_data(rows[:number], figures)):
            best, best_score = number, score
    return best


def _has_data(rows: Rows, figures: list[int]) -> bool:
    return sum(_is_data(row, figures) for row in rows) > 8


def _under_groups(groups: list[str], names: list[str]) -> list[str]:
    """Names that are blank or repeated take the group name above them."""
    joined, group = [], ""
    for above, name in zip(groups, names, strict=True):
        group = above or group
        joined.append(above if not name else f"{group} {name}".strip() if names.count(name) > 1 else name)
    return joined

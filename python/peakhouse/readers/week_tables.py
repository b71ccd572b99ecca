"""Tables with a column for each day and a row for each hour, as in Schedule 15 of FPC Form 12."""

import re
from dataclasses import replace
from datetime import date, timedelta

from peakhouse.errors import PeakhouseError
from peakhouse.readers.dates import could_be_date
from peakhouse.readers.header import Rows
from peakhouse.readers.sheets import Sheet
from peakhouse.readers.words import is_figure, tidy

_WEEKDAYS = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"]
_HOUR = re.compile(
    r"(?i)(?:he? ?|hour ?)?(\d\d?|midnight|noon)(?::00)*(?: ?[ap]\.?m\.?)?"
    r"(?: ?(?:-|\u2013|to) ?(?:\d\d?|midnight|noon)\b.*)?"
)
_WEEK_OF = re.compile(r"(?i)week (?:of|in) (april|august|december)")
_MONTHS = {"april": 4, "august": 8, "december": 12}


def is_week_table(grid: Rows) -> bool:
    """Whether a row of days stands above rows of hours."""
    return any(
        (columns := _day_columns(row))
        and sum(_hour(below, columns[0]) is not None for below in grid[n + 1 : n + 30]) > 20
        for n, row in enumerate(grid[:60])
    )


def week_sheet(label: str, grid: Rows, year: int | None) -> Sheet:
    """A row for each day of every table, numbered as the table's first row of loads."""
    grid = [[tidy(cell) for cell in row] for row in grid]
    heads = [n for n, row in enumerate(grid) if _day_columns(row) and not (n and _day_columns(grid[n - 1]))]
    days, rows, above = [], [], 0
    for head, end in zip(heads, [*heads[1:], len(grid)], strict=True):
        columns = _day_columns(grid[head])
        lines = [n for n in range(head + 1, end) if _hour(grid[n], columns[0]) is not None]
        hours = [_hour(grid[n], columns[0]) or 0 for n in lines]
        if len(lines) != 24 or hours[0] % 12 > 1 or any((hour - hours[0] - n) % 12 for n, hour in enumerate(hours)):
            raise PeakhouseError(
                f"{label}, row {head + 1}: the table below has {len(lines)} rows of hours. Give it 24, in order from "
                "midnight, with an empty cell for a missing hour."
            )
        dates = _dates(label, grid, above, head, columns, year)
        days += [
            [day, *("".join(grid[n][column : column + 1]) for n in lines)]
            for day, column in zip(dates, columns, strict=True)
        ]
        rows += [lines[0] + 1] * len(columns)
        above = lines[-1] + 1
    names = ["date", *(f"h{hour}" for hour in range(1, 25))]
    sheet = Sheet.of(label, dict(zip(names, zip(*days, strict=True), strict=True)), rows)
    return replace(sheet, titles=grid[: heads[0] + 1])


def _day_columns(row: list[str]) -> list[int]:
    named = [n for n, cell in enumerate(row) if cell.strip()[:3].lower() in _WEEKDAYS and len(cell) < 40]
    if len(named) == 7:
        return named
    dated = [
        n
        for n, cell in enumerate(row)
        if n and len(cell) > 5 and re.search(r"\D", cell) and could_be_date(cell.strip().removesuffix(" 00:00:00"))
    ]
    return dated if len(dated) >= 5 else []


def _hour(row: list[str], before: int) -> int | None:
    """The number that a row's label begins with. Midnight or Noon alone only divides the rows."""
    match = next(filter(None, (_HOUR.fullmatch(cell.strip()) for cell in reversed(row[:before]))), None)
    if not match or (match[0].isalpha() and not any(map(is_figure, row[before : before + 7]))):
        return None
    return int(match[1]) if match[1].isdigit() else 12


def _dates(label: str, grid: Rows, above: int, head: int, columns: list[int], year: int | None) -> list[str]:
    """From the header or the row below it; or else the first full week of the month that the title names."""
    for row in grid[head : head + 2]:
        cells = [re.sub(r"\(\d\)| 00:00:00", "", "".join(row[column : column + 1])).strip() for column in columns]
        if all(map(could_be_date, cells)):
            return cells
    title = " ".join(cell for row in grid[above : head + 2] for cell in row)
    month = _WEEK_OF.search(title)
    years = re.findall(r"\b(?:19|20)\d\d\b", title) or re.findall(
        r"\b(?:19|20)\d\d\b", " ".join(c for row in grid[:head] for c in row if not c.isdigit())
    )
    years = [str(year)] if year else years or re.findall(r"(?<!\d)(?:19|20)\d\d(?!\d)", label.rpartition("/")[2])
    if not month or not years or grid[head][columns[0]][:3].lower() != "sun":
        raise PeakhouseError(
            f"{label}, row {head + 1}: the week has no dates. Write each day's date below its name, or name the "
            'month in a title such as "First full week of April" and set `year`.'
        )
    first = date(int(years[-1]), _MONTHS[month[1].lower()], 1)
    return [str(first + timedelta(days=(6 - first.weekday()) + n)) for n in range(7)]

"""How a sheet looks. Every cell is a value: text is never written as a formula or a link."""

import math
import re
import textwrap
from collections import defaultdict
from collections.abc import Sequence
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from typing import Any

from peakhouse.exports.sheets import Sheet

HEADER_ROW = 3
"""From 0. Above it are the title, the note and a blank row."""

_UNITS = {
    **{"mw": "MW", "mwh": "MWh", "kw": "kW", "kwh": "kWh", "dth": "Dth", "pct": "%", "c": "°C", "f": "°F"},
    **{"local": "local time", "utc": "UTC", "standard": "standard time"},
}
_WORDS = {
    **{"mape": "MAPE", "mse": "MSE", "aic": "AIC", "vif": "VIF", "sha256": "SHA-256", "std": "standard"},
    **{"r": "R", "watson": "Watson", "box": "Box"},
}
_INK, _RULE = "#1F3A5F", "#9AA8B8"
_WIDEST, _WIDEST_PAGE, _MARGIN = 70, 190, 4
"""In characters."""
_LINE, _HIGHEST_ROW = 15, 409
"""In points."""


def heading(column: str) -> str:
    """A column's name in words, with its unit: `peak_mw` is Peak (MW)."""
    *words, last = column.split("_")
    unit = _UNITS.get(last) if words else None
    text = " ".join(_WORDS.get(word, word) for word in (words if unit else [*words, last]))
    return text[:1].upper() + text[1:] + (f" ({unit})" if unit else "")


class Writer:
    """Lays out every sheet alike."""

    def __init__(self, book: Any) -> None:
        self._book = book
        self._styles: dict[str, Any] = {}

    def style(self, **properties: object) -> Any:
        """The workbook's format with these properties."""
        key = repr(properties)
        if key not in self._styles:
            self._styles[key] = self._book.add_format(properties)
        return self._styles[key]

    def add(self, sheet: Sheet, title: str) -> Any:
        """A new worksheet."""
        page = self._book.add_worksheet(sheet.name)
        page.write_string(0, 0, title, self.style(bold=True, font_size=14, font_color=_INK))
        page.write_string(1, 0, sheet.note, self.style(italic=True, font_color="#555555"))
        shown = [place for place, name in enumerate(sheet.columns) if not (name == "is_total" and sheet.across)]
        lines: dict[int, int] = defaultdict(int)
        widths = [self._column(page, column, sheet, place, lines) for column, place in enumerate(shown)]
        if len(sheet.rows) > 40:
            page.autofilter(HEADER_ROW, 0, HEADER_ROW + len(sheet.rows), len(shown) - 1)
            # The filter's buttons take a line of their own.
            lines[HEADER_ROW] += 1
        # Not every program fits a row to its text.
        for row in (row for row, count in lines.items() if count > 1):
            page.set_row(row, min(_LINE * lines[row] + 2, _HIGHEST_ROW))
        pages = math.ceil(sum(widths) / _WIDEST_PAGE)
        keys = _key_columns(sheet, widths) if pages > 1 else 0
        page.freeze_panes(HEADER_ROW + 1, keys)
        if keys:
            page.repeat_columns(0, keys - 1)
            pages = math.ceil(sum(widths[keys:]) / (_WIDEST_PAGE - sum(widths[:keys])))
        page.hide_gridlines(2)
        page.set_landscape()
        page.fit_to_pages(pages, 0)
        page.repeat_rows(HEADER_ROW)
        page.set_footer("&L&A&RPage &P of &N")
        if sheet.chart:
            page.insert_chart(HEADER_ROW, len(shown) + 1, self._chart(sheet))
        return page

    def _column(self, page: Any, column: int, sheet: Sheet, place: int, lines: dict[int, int]) -> int:
        """Write one of a sheet's columns, raise `lines` to what each row needs, and return its width."""
        is_key = place < len(sheet.columns) - sheet.across
        head = heading(sheet.columns[place]) if is_key else sheet.columns[place]
        values = [_cell(row[place]) for row in sheet.rows]
        patterns = _patterns(sheet, place, values)
        longest = max(map(_length, values, patterns), default=0)
        room = max(min(longest, _WIDEST), *map(len, head.split(" ")), len(head) // 2 + 2)
        page.set_column(column, column, room + _MARGIN)
        is_text = any(isinstance(value, str) for value in values)
        look = {"valign": "top", "align": "left" if is_text else "right", "indent": 1}
        header = self.style(**look, bold=True, font_color="white", bg_color=_INK, text_wrap=True)
        page.write_string(HEADER_ROW, column, head, header)
        lines[HEADER_ROW] = max(lines[HEADER_ROW], _lines(head, room))

        @cache
        def style(pattern: str, is_wrapped: bool, is_total: bool) -> Any:
            total = {"bold": True, "top": 1, "top_color": _RULE} if is_total else {}
            # Excel shows a long cell in the format for text as a row of #.
            return self.style(**look, **total, num_format="" if is_wrapped else pattern, text_wrap=is_wrapped)

        for row, (value, pattern, cells) in enumerate(zip(values, patterns, sheet.rows, strict=True), HEADER_ROW + 1):
            count = _lines(value, room) if isinstance(value, str) else 1
            lines[row] = max(lines[row], count)
            _write(page, row, column, value, style(pattern, count > 1, _is_total(sheet, cells)))
        return room + _MARGIN

    def _chart(self, sheet: Sheet) -> Any:
        """Lines over the rows of the first series. Its texts are cells of the sheet."""
        first, keys = HEADER_ROW + 1, len(sheet.columns) - sheet.across
        last = HEADER_ROW + sum(row[0] == sheet.rows[0][0] for row in sheet.rows)
        chart = self._book.add_chart({"type": "line"})
        for column in range(keys, len(sheet.columns)):
            chart.add_series(
                {
                    "name": [sheet.name, HEADER_ROW, column],
                    "categories": [sheet.name, first, keys - 1, last, keys - 1],
                    "values": [sheet.name, first, column, last, column],
                    "marker": {"type": "circle", "size": 4},
                }
            )
        chart.set_title({"name": [sheet.name, first, 0], "name_font": {"size": 12}})
        chart.set_y_axis({"name": sheet.chart, "major_gridlines": {"visible": True, "line": {"color": "#E3E7EC"}}})
        chart.set_legend({"position": "bottom"})
        chart.set_size({"width": 720, "height": 380})
        return chart


def _is_total(sheet: Sheet, row: Sequence[Any]) -> bool:
    marks = {("class", "Total"), ("end_use", "Total"), ("component", "net"), ("is_total", True)}
    return bool(sheet.across) and any(pair in marks for pair in zip(sheet.columns, row, strict=True))


def _cell(value: Any) -> Any:
    """A number, a date or text. Excel has no infinity, no zones and no dates before 1900."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float | Decimal):
        return value if math.isfinite(value) else None
    if isinstance(value, date) and value.year >= 1900 and not getattr(value, "tzinfo", None):
        return value
    if isinstance(value, list):
        return ", ".join(map(str, value))
    return None if value is None else str(value)


def _key_columns(sheet: Sheet, widths: Sequence[int]) -> int:
    """How many first columns stay in sight, and on every page: those before the figures that fit half a page."""
    figures = (place for place in range(len(widths)) if any(isinstance(row[place], float) for row in sheet.rows))
    count = len(widths) - sheet.across if sheet.across else next(figures, 0)
    return max(each for each in range(count + 1) if sum(widths[:each]) <= _WIDEST_PAGE / 2)


def _patterns(sheet: Sheet, place: int, values: Sequence[Any]) -> list[str]:
    """Each cell's number format. Figures of one quantity and unit share their decimals."""
    keys = len(sheet.columns) - sheet.across
    name = sheet.columns[place] if place < keys else ""
    marks = [at for at, column in enumerate(sheet.columns[:keys]) if column in ("unit", "measure")]
    has_own_unit = name.rpartition("_")[2] in _UNITS
    units = ["" if has_own_unit or not marks else repr([row[at] for at in marks]) for row in sheet.rows]
    largest: dict[str, float] = defaultdict(float)
    for unit, row in zip(units, sheet.rows, strict=True):
        for value in map(_cell, [row[place]] if name else row[keys:]):
            if isinstance(value, float | Decimal):
                largest[unit] = max(largest[unit], abs(float(value)))
    return [
        _pattern(name, value, None if sheet.general else largest[unit])
        for value, unit in zip(values, units, strict=True)
    ]


def _pattern(name: str, value: Any, largest: float | None) -> str:
    """With no `largest` of its like, a figure shows five digits."""
    if value is None or isinstance(value, str):
        return "@" if value else ""
    if isinstance(value, date):
        return "yyyy-mm-dd hh:mm" if isinstance(value, datetime) else "yyyy-mm-dd"
    if isinstance(value, int):
        return "0" if name.endswith("year") else "#,##0"
    if largest is None:
        decimals = 4 - math.floor(math.log10(abs(value))) if value else 0
    elif name.endswith(("_pct", "_c", "_f")):
        decimals = 2 if name.endswith("_pct") else 1
    else:
        decimals = 0 if largest >= 20_000 or not largest else 1 if largest >= 100 else 3
    return "0.0000E+00" if decimals > 9 else "#,##0" + f".{'0' * decimals}" * (decimals > 0)


def _length(value: Any, pattern: str) -> int:
    """The characters of a cell's longest line."""
    if value is None or isinstance(value, str):
        return max(map(len, (value or " ").splitlines()))
    if isinstance(value, date) or "E" in pattern:
        return len(pattern)
    return len(f"{value:,.{len(pattern.partition('.')[2])}f}")


def _lines(text: str, room: int) -> int:
    return sum(len(textwrap.wrap(line, room)) if len(line) > room else 1 for line in text.splitlines()) or 1


def _write(page: Any, row: int, column: int, value: Any, style: Any) -> None:
    if value is None:
        page.write_blank(row, column, None, style)
    elif isinstance(value, str):
        # XlsxWriter takes text within these tags for its own markup.
        page.write_string(row, column, value + " " * bool(re.fullmatch(r"<r>.*</r>", value, re.DOTALL)), style)
    elif isinstance(value, date):
        page.write_datetime(row, column, value, style)
    else:
        page.write_number(row, column, float(value), style)

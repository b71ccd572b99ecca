"""The filing tables as an Excel workbook. Every cell is a value: text is never written as a formula or a link."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal
from typing import Any

import xlsxwriter  # type: ignore[import-untyped]
from duckdb import DuckDBPyConnection
from xlsxwriter.exceptions import FileCreateError  # type: ignore[import-untyped]

from peakhouse.archive.snapshot import LAST_BUILD, flat_settings
from peakhouse.errors import PeakhouseError, UsageError
from peakhouse.exports import ExportRequest
from peakhouse.exports.files import one_path, replacing
from peakhouse.exports.sheets import Sheet, filing_sheets, record_sheets, table_sheets
from peakhouse.sqltext import run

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
_WIDEST, _WIDEST_PAGE = 70, 160


def write_workbook(connection: DuckDBPyConnection, request: ExportRequest) -> Iterator[str]:
    """The filing tables, or those of `--table`, with a contents page, the assumptions and notes on the columns."""
    if request.weather_year is not None or request.clock or request.leap_day != "keep":
        raise UsageError("--weather-year, --clock and --leap-day are for hours, not for the workbook. Leave them out.")
    path = one_path(request, "forecast.xlsx")
    if path.suffix.lower() != ".xlsx":
        raise UsageError(f"--out is {path}. Excel opens a workbook only if its name ends in .xlsx.")
    tables = list((table_sheets if request.tables else filing_sheets)(connection, request))
    if not tables:
        raise PeakhouseError("The warehouse has no filing tables. Run `peakhouse build`, or name a table with --table.")
    sheets = _named_apart([*tables, *record_sheets(connection), _notes(tables)])
    [(built_utc, version, _, settings)] = run(connection, LAST_BUILD)
    note = (
        f"Built by Peakhouse {version} on {built_utc:%Y-%m-%d at %H:%M} UTC. Years, months and hours follow the wall "
        f"clock of {flat_settings(settings)['timezone'].strip(chr(34))}; an hour is named by its start."
    )
    listed = [(sheet.name, sheet.note, ", ".join(sheet.sources)) for sheet in sheets]
    try:
        with replacing(path) as scratch, xlsxwriter.Workbook(scratch) as book:
            book.set_properties({"title": "Demand forecast", "created": built_utc})
            writer = _Writer(book)
            contents = writer.add(Sheet("Contents", note, ["sheet", "holds", "source"], listed), "Demand forecast")
            for row, sheet in enumerate(sheets, start=HEADER_ROW + 1):
                writer.add(sheet, sheet.name)
                link = writer.style(font_color="#0B57D0", underline=1, valign="top")
                contents.write_url(row, 0, f"internal:'{sheet.name}'!A1", link, sheet.name)
    except FileCreateError as error:
        raise OSError(str(error)) from None
    yield f"Wrote {len(sheets) + 1} sheets to {path}: {', '.join(sheet.name for sheet in sheets)}"


def heading(column: str) -> str:
    """A column's name in words, with its unit: `peak_mw` is Peak (MW)."""
    *words, last = column.split("_")
    unit = _UNITS.get(last) if words else None
    text = " ".join(_WORDS.get(word, word) for word in (words if unit else [*words, last]))
    return text[:1].upper() + text[1:] + (f" ({unit})" if unit else "")


def _notes(sheets: Sequence[Sheet]) -> Sheet:
    rows = [
        (sheet.name, heading(column), sheet.meanings[column])
        for sheet in sheets
        for column in sheet.columns[: len(sheet.columns) - sheet.across]
        if column in sheet.meanings and column not in ("scenario", "series", "method")
    ]
    return Sheet("Notes", "What each column means.", ["sheet", "column", "meaning"], rows)


def _named_apart(sheets: Sequence[Sheet]) -> list[Sheet]:
    """Excel's sheet names have 31 characters at most, lack some marks, and differ in more than case."""
    named: dict[str, Sheet] = {}
    for sheet in sheets:
        name = stem = re.sub(r"[^\w -]", "_", sheet.name)[:28]
        while name.casefold() in {"contents", "history", *named}:
            name = f"{stem} {len(named) + 1}"
        named[name.casefold()] = replace(sheet, name=name)
    return list(named.values())


class _Writer:
    """Lays out every sheet alike."""

    def __init__(self, book: Any) -> None:
        self._book = book
        self._styles: dict[str, Any] = {}

    def style(self, **properties: object) -> Any:
        key = repr(properties)
        if key not in self._styles:
            self._styles[key] = self._book.add_format(properties)
        return self._styles[key]

    def add(self, sheet: Sheet, title: str) -> Any:
        page = self._book.add_worksheet(sheet.name)
        page.write_string(0, 0, title, self.style(bold=True, font_size=14, font_color=_INK))
        page.write_string(1, 0, sheet.note, self.style(italic=True, font_color="#555555"))
        keys = len(sheet.columns) - sheet.across
        totals = {number for number, row in enumerate(sheet.rows) if _is_total(sheet, row)}
        shown = [place for place, name in enumerate(sheet.columns) if not (name == "is_total" and sheet.across)]
        widths = []
        for column, place in enumerate(shown):
            values = [_cell(row[place]) for row in sheet.rows]
            head = heading(sheet.columns[place]) if place < keys else sheet.columns[place]
            # The columns of one quantity share their decimals.
            alike = values if place < keys else [value for row in sheet.rows for value in row[keys:]]
            look, width = _look(sheet.columns[place] if place < keys else "", alike, general=sheet.general)
            widths.append(max(width, *(len(word) for word in head.split(" ")), len(head) // 2 + 2) + 3)
            page.set_column(column, column, widths[-1])
            header = {"bold": True, "font_color": "white", "bg_color": _INK, "text_wrap": True, "valign": "top"}
            page.write_string(HEADER_ROW, column, head, self.style(**header, align=look["align"]))
            plain, total = self.style(**look), self.style(**look, bold=True, top=1, top_color=_RULE)
            for number, value in enumerate(values):
                _write(page, HEADER_ROW + 1 + number, column, value, total if number in totals else plain)
        page.set_row(HEADER_ROW, 32)
        page.freeze_panes(HEADER_ROW + 1, len(shown) - sheet.across if sheet.across > 12 else 0)
        if len(sheet.rows) > 40:
            page.autofilter(HEADER_ROW, 0, HEADER_ROW + len(sheet.rows), len(shown) - 1)
        page.hide_gridlines(2)
        page.set_landscape()
        page.fit_to_pages(math.ceil(sum(widths) / _WIDEST_PAGE / 1.5), 0)
        page.repeat_rows(HEADER_ROW)
        page.set_footer("&L&A&RPage &P of &N")
        if sheet.chart:
            page.insert_chart(HEADER_ROW, len(shown) + 1, self._chart(sheet))
        return page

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


def _look(name: str, values: Sequence[Any], *, general: bool) -> tuple[dict[str, Any], int]:
    """A column's format and width."""
    present = [value for value in values if value is not None]
    look = {"valign": "top", "align": "right"}
    if not present or isinstance(present[0], str):
        width = max((len(line) for value in present for line in str(value).splitlines()), default=0)
        wrapped = width > _WIDEST or any("\n" in str(value) for value in present)
        return {**look, "align": "left", "num_format": "@" * (not wrapped), "text_wrap": wrapped}, min(width, _WIDEST)
    if isinstance(present[0], date):
        pattern = "yyyy-mm-dd hh:mm" if isinstance(present[0], datetime) else "yyyy-mm-dd"
        return {**look, "num_format": pattern}, len(pattern)
    if general:
        return look, 12
    largest = max(abs(value) for value in present if not isinstance(value, str))
    if all(isinstance(value, int) for value in present):
        return {**look, "num_format": "0" if name.endswith("year") else "#,##0"}, len(f"{largest:,}")
    decimals = 2 if name.endswith("_pct") else 0 if largest >= 20_000 else 1 if largest >= 100 else 3
    return {**look, "num_format": "#,##0" + f".{'0' * decimals}" * bool(decimals)}, len(f"-{largest:,.{decimals}f}")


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

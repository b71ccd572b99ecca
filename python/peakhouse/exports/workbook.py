"""The filing tables as an Excel workbook."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import xlsxwriter  # type: ignore[import-untyped]
from duckdb import DuckDBPyConnection
from xlsxwriter.exceptions import FileCreateError  # type: ignore[import-untyped]

from peakhouse.archive.snapshot import LAST_BUILD
from peakhouse.errors import PeakhouseError, UsageError
from peakhouse.exports import ExportRequest
from peakhouse.exports.files import one_path
from peakhouse.exports.layout import HEADER_ROW, Writer, heading
from peakhouse.exports.sheets import Sheet, filing_sheets, record_sheets, table_sheets
from peakhouse.sqltext import run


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
    zone = json.loads(settings)["timezone"]
    note = (
        f"Built by Peakhouse {version} on {built_utc:%Y-%m-%d at %H:%M} UTC. Years, months and hours follow the wall "
        f"clock of {zone}; an hour is named by its start."
    )
    shows_backtest = any("backtest" in source for sheet in tables for source in sheet.sources)
    note = " ".join([*(f"WARNING: {each}" for each in request.warnings(shows_backtest=shows_backtest)), note])
    listed = [(sheet.name, sheet.note, ", ".join(sheet.sources)) for sheet in sheets]
    try:
        with xlsxwriter.Workbook(request.draft(path, shows_backtest=shows_backtest)) as book:
            book.set_properties({"title": "Demand forecast", "created": built_utc})
            writer = Writer(book)
            contents = writer.add(Sheet("Contents", note, ["sheet", "holds", "source"], listed), "Demand forecast")
            for row, sheet in enumerate(sheets, start=HEADER_ROW + 1):
                writer.add(sheet, sheet.name)
                link = writer.style(font_color="#0B57D0", underline=1, valign="top", align="left", indent=1)
                contents.write_url(row, 0, f"internal:'{sheet.name}'!A1", link, sheet.name)
    except FileCreateError as error:
        raise OSError(str(error)) from None
    yield f"Wrote {len(sheets) + 1} sheets to {path}: {', '.join(sheet.name for sheet in sheets)}"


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

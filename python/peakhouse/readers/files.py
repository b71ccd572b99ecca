"""A source's files as readings: unpacked, decoded and recognised."""

import csv
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from peakhouse.errors import PeakhouseError
from peakhouse.files import InputFile
from peakhouse.project.sources import LoadSource, Source
from peakhouse.readers import cards, fixed_width, nem12, week_tables
from peakhouse.readers.as_of import Cutoff
from peakhouse.readers.dates import UnclearOrder
from peakhouse.readers.delimited import delimited_sheet, head_lines, refuse_cut_ending, separator_of
from peakhouse.readers.formats import Format, Settings, format_named, recognise, with_format
from peakhouse.readers.green_button import green_button_sheet
from peakhouse.readers.header import Rows, is_hour_header
from peakhouse.readers.interpret import Interpreter
from peakhouse.readers.readings import VARIABLES, Kind, NoReadings, Readings
from peakhouse.readers.remedies import offer
from peakhouse.readers.sheets import Sheet
from peakhouse.readers.time_columns import TIME_KEYS, find_time_columns
from peakhouse.readers.unpack import Member, as_utf8, members
from peakhouse.readers.value_columns import temperatures_in_columns
from peakhouse.readers.words import key
from peakhouse.readers.workbooks import grid_sheet, parquet_sheet, workbook_grids

_NOTE_ROWS = 100


@dataclass(frozen=True)
class Table:
    """A sheet of a file, with its format if it has one, and the settings that it gives itself."""

    file: InputFile
    sheet: Sheet
    format: Format | None
    found: Settings


def decode(file: InputFile, source: Source) -> Iterator[Table]:
    """Every table in a file."""
    if source.format:
        format_named(source.format)
    expected = [name for each in (*TIME_KEYS, "value", "temperature") if (name := getattr(source, each, None))]
    for member in members(file.path, file.label, source.sheet):
        try:
            for sheet, name, found in _sheets(member, source, expected):
                format_ = format_named(name) if name else recognise(sheet, source.format)
                if format_ and format_.prepare and len(sheet.rows):
                    sheet, found = format_.prepare(sheet)
                elif not format_ and not is_hour_header(sheet.names):
                    sheet = sheet.with_distinct_names()
                    # A source that names the column of values takes the rows as they are.
                    if not _names_value_column(source):
                        sheet = temperatures_in_columns(sheet)
                yield Table(file, sheet, format_, found)
        except csv.Error as error:
            raise PeakhouseError(f"Could not read {member.label}: {error}. Check that it is a whole table.") from None


def _names_value_column(source: Source) -> bool:
    named = [getattr(source, each, None) for variables in VARIABLES.values() for each in variables]
    return any(key(name or "").endswith("value") for name in (*named, *(source.values or ())))


def is_daily(tables: Iterator[Table] | list[Table], source: Source, timezone: str) -> bool:
    """Whether the first table with dates has nothing finer. One too short to be more than notes counts last."""
    found = []
    for table in tables:
        if (columns := find_time_columns(table.sheet, source, timezone)).is_dated:
            found.append((len(table.sheet.rows), columns.is_daily))
            if len(table.sheet.rows) > _NOTE_ROWS:
                break
    return max(found, default=(0, False))[1]


def read_tables(
    tables: Iterable[Table],
    source: Source,
    kind: Kind,
    timezone: str,
    *,
    is_sure: bool = True,
    may_skip: bool = False,
    cutoff: Cutoff | None = None,
) -> list[Readings]:
    """The readings of a source's tables, in order. Sheets of notes are passed over, but every file must give some.

    A table's text is let go as soon as it is read. A caller that `may_skip` series must see to their `faults`.
    """
    found: dict[int, list[Readings]] = {}
    passed: dict[int, tuple[Table, NoReadings]] = {}
    orders: set[str | None] = set()
    waiting: dict[int, Table] = {}
    later: set[str] = set()
    for attempt in range(2):
        # A file of one day can't show which number is the month, so it waits for what the others show.
        for number, table in waiting.items() if attempt else enumerate(tables):
            try:
                reader = _interpreter(table, source, kind, timezone)
                usual = table.format.order if table.format else None
                order = (next(iter(orders)) if len(orders) == 1 else usual or _named_order(table)) if attempt else None
                read = partial(cutoff.read, reader) if cutoff else reader.read
                found[number] = read(order, is_sure=is_sure or bool(table.format))
                later |= set() if found[number] else {table.file.label}
                for readings in found[number]:
                    if readings.faults and not may_skip:
                        raise PeakhouseError(next(iter(readings.faults.values())))
                    readings.file, readings.renames = table.file.label, reader.source.rename
                orders |= {reader.order} - {None} if not attempt else set()
            except NoReadings as error:
                passed[number] = table, error
            except UnclearOrder:
                if attempt:
                    raise _unclear(table, reader) from None
                waiting[number] = table
    for number, (table, refusal) in sorted(passed.items(), key=lambda item: -len(item[1][0].sheet.rows)):
        siblings = [each for readings in found.values() for each in readings if each.file == table.file.label]
        if not siblings and table.file.label not in later:
            raise refusal
        if siblings and len(table.sheet.rows) > _NOTE_ROWS:
            siblings[0].doubts[f"sheet {number}"] = f"{table.sheet.name} is passed over. {refusal}"
    return [readings for number in sorted(found) for readings in found[number]]


def _interpreter(table: Table, source: Source, kind: Kind, timezone: str) -> Interpreter:
    format_, is_load = table.format, isinstance(source, LoadSource)
    is_named = any(getattr(source, name, None) for name in ("value", "values", "temperature"))
    if format_ and (format_.load if is_load else format_.weather) is None and not is_named:
        other = "weather" if is_load else "load"
        raise NoReadings(f"{table.sheet.label} is {format_.title}, which holds {other}. Put it under [[{other}]].")
    if source.format and not format_:
        raise NoReadings(f"{table.sheet.label} does not have the columns of {source.format}. Leave `format` out.")
    source = with_format(source, format_, table.sheet, table.found) if format_ else source
    return Interpreter(table.sheet, source, format_, table.found, kind, timezone)


def _named_order(table: Table) -> str | None:
    """The order that a header such as Date (dd/mm/yyyy) states."""
    text = " ".join([*table.sheet.names, *table.sheet.units]).lower()
    stated = re.search(r"\b(?:(dd|tt|jj)\W?mm|mm\W?dd)\W?(yy|jj|aa)", text)
    return ("dmy" if stated[1] else "mdy") if stated else None


def _unclear(table: Table, reader: Interpreter) -> PeakhouseError:
    sheet, column = table.sheet, reader.columns.stamp or 0
    return PeakhouseError(
        f"{sheet.label}: dates such as '{sheet.samples[column][-1]}' in column '{sheet.names[column]}' could have "
        "the day or the month first, and none of them tells. `date_format` says. "
        + offer({"date_format": "%d/%m/%Y"}, {"date_format": "%m/%d/%Y"})
    )


def _sheets(member: Member, source: Source, expected: list[str]) -> Iterator[tuple[Sheet, str, Settings]]:
    """Each sheet, with the name of its format where that is known before its header is."""
    if member.is_parquet:
        yield parquet_sheet(member), "", {}
    elif member.is_workbook:
        for label, name, grid in workbook_grids(member, source.sheet if source.sheet != member.name else None):
            if week_tables.is_week_table(grid):
                yield replace(week_tables.week_sheet(label, grid, source.year), name=name), "form12", {}
            else:
                yield grid_sheet(label, name, grid, expected), "", {}
    else:
        sheet, format_name, found = _text_sheet(member.label, as_utf8(member, source.encoding), source, expected)
        if not format_name and member.data[-1:].isdigit():
            refuse_cut_ending(sheet)
        yield replace(sheet, name=member.name), format_name, found


def _text_sheet(label: str, data: bytes, source: Source, expected: list[str]) -> tuple[Sheet, str, Settings]:
    head = [line.rstrip("\n") for line in head_lines(data)]

    def lines() -> list[str]:
        return data.decode().split("\n")

    def grid(text: list[str]) -> Rows:
        return list(csv.reader(text, delimiter=separator_of(head).replace(" ", "\t")))

    if data[:200].lstrip().startswith(b"<") and b"IntervalReading" in data:
        name, (sheet, found) = "green_button", green_button_sheet(label, data)
    elif source.format == "nem12" or nem12.is_nem12(head):
        name, sheet, found = "nem12", nem12.nem12_sheet(label, lines()), {}
    elif head[0].upper().startswith("LOCATION,") and any(line.upper().startswith("DATA PERIODS") for line in head):
        name, (sheet, found) = "epw", fixed_width.epw(label, lines())
    elif source.format == "isd_lite" or fixed_width.ISD_LITE.fits(head):
        name, sheet, found = "isd_lite", fixed_width.ISD_LITE.sheet(label, lines()), {}
    elif source.format == "eei" or (not source.format and cards.are_cards(head)):
        name, (sheet, found) = "eei", cards.card_sheet(label, lines())
    elif source.format == "cd144" or fixed_width.CD144.fits(head):
        name, sheet, found = "cd144", fixed_width.CD144.sheet(label, lines()), {}
    elif len(data) < 2**22 and week_tables.is_week_table(grid(head[:90])):
        name, sheet, found = "form12", week_tables.week_sheet(label, grid(lines()), source.year), {}
    else:
        name, sheet, found = "", delimited_sheet(label, data, expected), {}
    return sheet, name, found

"""A file with a header row as rows of a raw table, its columns found by name."""

from collections.abc import Iterable
from datetime import date
from functools import reduce

import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyConnection

from peakhouse.errors import PeakhouseError, did_you_mean
from peakhouse.files import InputFile
from peakhouse.project.tables import TableSource
from peakhouse.readers import ROW
from peakhouse.readers.casts import cast_cells
from peakhouse.readers.cells import cells_of, plain_sheets, with_figures
from peakhouse.readers.classes import stack_classes
from peakhouse.readers.fields import STATED_UNIT, UNIT, Field, Layout, plain_name
from peakhouse.readers.periods import as_spans, read_period
from peakhouse.readers.remedies import offer
from peakhouse.readers.sheets import Sheet, distinct, usual_spellings
from peakhouse.readers.units import amount_unit
from peakhouse.readers.words import tidy
from peakhouse.sqltext import identifier, literal, qualified, run

_PERIOD_NAMES = ("period", "date", "billing_month", "year_month", "yearmonth", "observation_date", "month", "quarter")
_EIA_861M = "Monthly-States"
"""The sheet of that form's workbook that is read unless another is set."""


def _chosen(file: InputFile, source: TableSource, layout: Layout) -> Sheet:
    """Of a file's sheets, the one that is set, is named for the table, or has most of its fields."""
    sheets = with_figures(plain_sheets(file.path, file.label, only=source.sheet))
    sheets = [sheet for sheet in sheets if sheet.name == _EIA_861M or plain_name(sheet.name) == layout.key] or sheets
    spellings = [
        {field.name, *field.aliases, plain_name(source.columns.get(field.name, ""))} for field in layout.fields
    ]
    spellings += [{"year", *_PERIOD_NAMES}, *({plain_name(name)} for name in source.columns.values())]

    def score(sheet: Sheet) -> int:
        names = [f"_{plain_name(name)}_" for name in sheet.names]
        return sum(any(f"_{each}_" in name for each in field - {""} for name in names) for field in spellings)

    best = max(sheets, key=score)
    rivals = [
        s for s in sheets if score(s) == score(best) and (s.names == best.names or 4 * len(s.rows) > len(best.rows))
    ]
    if len(rivals) > 1:
        raise PeakhouseError(
            f"{file.label} holds several such tables. `sheet` says which to read; for more than one, repeat "
            f"[[{layout.key}]]. {offer(*({'sheet': sheet.name} for sheet in rivals[:8]), is_hourly=False)}"
        )
    return best.with_distinct_names()


class _Sheet:
    """A file's kept rows, and which of its columns have been given a meaning."""

    def __init__(self, file: InputFile, source: TableSource, layout: Layout) -> None:
        self.label, self.source, self.key = file.label, source, layout.key
        sheet, key = _chosen(file, source, layout), layout.key
        self.cells = cells_of(sheet)
        self.headings = {name: sheet.heading(n) for n, name in enumerate(sheet.names) if name}
        self.names = list(self.headings)
        self.used: set[str] = set()
        for field in (field for field in layout.fields if field.name == "class" and field.required):
            is_given = getattr(source, "class_", None) or "class" in source.columns
            if not (is_given or self._called(["class", *field.aliases])):
                self.cells = stack_classes(self.cells, self.headings, layout) or self.cells
                self.names = [name for name in self.cells.column_names if name not in (ROW, STATED_UNIT)]
        self.cells = self.cells.filter(reduce(pc.or_, (pc.not_equal(self.text(name), "") for name in self.names)))
        if not self.cells.num_rows:
            raise PeakhouseError(f"{self.label} is empty below its header. Replace it with the full file.")
        for name, wanted in source.where.items():
            values = [str(value).lower() for value in (wanted if isinstance(wanted, list) else [wanted])]
            cells = pc.utf8_lower(self.text(self.named(name, "where")))
            present = pc.unique(cells).to_pylist()
            for value in values:
                if value not in present:
                    raise PeakhouseError(
                        f"{self.label} has no row with '{value}' in column '{name}'.{did_you_mean(value, present)} "
                        f"Correct `where` under [[{key}]]."
                    )
            self.cells = self.cells.filter(pc.is_in(cells, pa.array(values, pa.string())))
        self.mapped = {ours: self.named(theirs, "columns") for ours, theirs in source.columns.items()}
        self.used.update(self.mapped.values())

    def text(self, name: str) -> pa.ChunkedArray:
        return pc.utf8_trim_whitespace(self.cells[name].fill_null(""))

    def named(self, name: str, setting: str) -> str:
        """The column that the project file names."""
        matches = [own for own in self.names if own == name] or self._called([plain_name(name)])
        if len(matches) != 1:
            raise PeakhouseError(
                f"{self.label} has no column '{name}'.{did_you_mean(name, self.names)} Its columns are: "
                f"{', '.join(self.names)}. Correct `{setting}` under [[{self.key}]]."
            )
        return matches[0]

    def find(self, name: str, aliases: Iterable[str] = (), with_unit: bool = False) -> str | None:
        """The column for one of our names: as mapped, by that name or an alias, or by one of those and a unit."""
        if name in self.mapped:
            return self.mapped[name]
        spellings = [name, *aliases]
        choices = [self._called([spelling]) for spelling in spellings]
        if with_unit:
            choices += [[own for own in self.names if plain_name(own).startswith(f"{start}_")] for start in spellings]
        for choice in choices:
            free = [own for own in choice if own not in self.used]
            if len(free) > 1:
                raise PeakhouseError(
                    f"{self.label}: either of '{free[0]}' and '{free[1]}' could be the column of {name}. "
                    + offer(*({f"columns.{name}": own} for own in free[:4]), is_hourly=False)
                )
            if free:
                self.used.add(free[0])
                return free[0]
        return None

    def fault(self, cells: pa.ChunkedArray, text: str, problem: str) -> PeakhouseError:
        """The error for the first row that has this text."""
        return PeakhouseError(f"{self.label}, row {self.cells[ROW][pc.index(cells, text).as_py()]}: {problem}")

    def _called(self, spellings: list[str]) -> list[str]:
        return [own for own in self.names if plain_name(own) in spellings]


def insert_table(
    connection: DuckDBPyConnection, table: str, layout: Layout, file_id: int, file: InputFile, source: TableSource
) -> None:
    """Append a file's rows to a raw table."""
    sheet = _Sheet(file, source, layout)
    if layout.as_of and not _drop_later_rows(sheet, layout, layout.as_of):
        return
    typed = source.model_dump(by_alias=True, exclude=set(TableSource.model_fields))
    items = {"file_id": literal(file_id), "path": literal(file.label), "file_row": identifier(ROW)}
    columns, types = {ROW: sheet.cells[ROW]}, {ROW: "integer"}

    def take(column: str, type_: str) -> str:
        columns[column], types[column] = sheet.text(column), type_
        return identifier(column)

    for field in layout.fields:
        if typed.get(field.name) is not None:
            items[field.name] = literal(typed[field.name])
            continue
        found = False
        if field.type in ("date", "period"):
            for name, (cells, type_) in _times(sheet, field, layout).items():
                columns[f"#{name}"], types[f"#{name}"], items[name] = cells, type_, identifier(f"#{name}")
                found = True
        elif column := sheet.find(field.name, field.aliases, with_unit=field.type == "double" and not layout.others):
            items[field.name], found = take(column, field.type), True
            # A meter's name must match the meter files' letter for letter.
            if field.type == "varchar" and field.name != "meter":
                columns[column] = _in_usual_spellings(columns[column])
            if field.required and field.type != "double" and _matches(columns[column], "^$"):
                raise sheet.fault(columns[column], "", f"column '{column}' is empty. Fill it in, or remove the row.")
        if field.required and not found:
            raise PeakhouseError(
                f"{file.label} has no column of {field.name}. Its columns are: {', '.join(sheet.names)}. Name it under "
                f'[[{layout.key}]] with `columns.{field.name} = "..."`'
                + (f', or give every row one value with `{field.name} = "..."`.' if field.name in typed else ".")
            )
    if UNIT in layout.fields and UNIT.name not in items:
        amounts = (sheet.headings.get(name, "") for name, type_ in types.items() if type_ == "double")
        if STATED_UNIT in sheet.cells.column_names:
            items[UNIT.name] = take(STATED_UNIT, UNIT.type)
        elif unit := next(filter(None, map(amount_unit, amounts)), None):
            items[UNIT.name] = literal(unit)
    if layout.others and layout.others[0] not in items:
        stacked = _other_columns(sheet, layout)
        items[layout.others[0]] = f"unnest({literal(list(stacked))})"
        items[layout.others[1]] = f"unnest([{', '.join(take(column, 'double') for column in stacked.values())}])"
    elif layout.others and layout.others[1] not in items:
        raise PeakhouseError(
            f'{file.label} has no column of values. Name it with `columns.{layout.others[1]} = "..."`.'
        )

    # The row's number goes through the casts under a second name, as they take text.
    columns["#number"], types["#number"] = columns[ROW].cast(pa.string()), types.pop(ROW)
    items["file_row"] = identifier("#number")
    connection.register("plain_cells", pa.table(columns))
    try:
        rows = cast_cells(connection, "plain_cells", types, file.label)
        selected = ", ".join(f"{sql} as {identifier(name)}" for name, sql in items.items())
        run(connection, f"insert into {qualified(table)} by name select {selected} from ({rows})")
    finally:
        connection.unregister("plain_cells")


def _in_usual_spellings(cells: pa.ChunkedArray) -> pa.Array:
    texts, codes = distinct(cells)
    return texts.take(usual_spellings([tidy(text) for text in texts.to_pylist()], codes)[codes])


def _matches(cells: pa.ChunkedArray, pattern: str) -> bool:
    return bool(pc.any(pc.match_substring_regex(cells, pattern)).as_py())


def _other_columns(sheet: _Sheet, layout: Layout) -> dict[str, str]:
    """The columns of numbers that no field took, by the name that each goes under."""
    ours = {"year", "month", "quarter", *(field.name for field in layout.fields)}
    stacked = {plain_name(name): column for name, column in sheet.mapped.items() if name not in ours}
    for column in sheet.names:
        if column not in sheet.used and plain_name(column) and _matches(sheet.text(column), r"^[-+]?[\d.,]*\d"):
            stacked.setdefault(plain_name(column), column)
    if not stacked:
        raise PeakhouseError(f"{sheet.label} has no column of numbers. Its columns are: {', '.join(sheet.names)}.")
    return stacked


def _drop_later_rows(sheet: _Sheet, layout: Layout, as_of: date) -> int:
    """Leave out the rows of later dates and of periods that end later, and count the rest."""
    used = set(sheet.used)
    for field in layout.fields:
        is_dated = field.type in ("date", "period") or field.name in ("year", "period")
        if is_dated and (cells := _time_cells(sheet, field, layout)) is not None:
            periods = {text: read_period(text, sheet.source.date_format) for text in pc.unique(cells).to_pylist()}
            # A season is no period until SQL has read it, but its year may tell.
            later = [
                text
                for text, period in periods.items()
                if (period.last_day > as_of if period else text[:4].isdecimal() and int(text[:4]) > as_of.year)
            ]
            sheet.cells = sheet.cells.filter(pc.invert(pc.is_in(cells, pa.array(later, pa.string()))))
    sheet.used = used
    return int(sheet.cells.num_rows)


def _time_cells(sheet: _Sheet, field: Field, layout: Layout) -> pa.ChunkedArray | None:
    """A date or period field as written. A table's first period may be a year with a month or quarter beside it."""
    is_main = field.type == "period" and field is next(each for each in layout.fields if each.type == "period")
    cells = None
    if is_main and field.name not in sheet.mapped and (year := sheet.find("year", ["yr", "calendar_year"])):
        month = sheet.find("month", ["mo", "mon", "month_number", "billing_month"])
        part = month or sheet.find("quarter", ["qtr"]) or sheet.find(field.name, [*field.aliases, *_PERIOD_NAMES])
        cells = pc.replace_substring_regex(sheet.text(year), r"\.0+$", "")
        if part and _matches(sheet.text(part), r"\d{4}"):
            cells = sheet.text(part)
        elif part:
            is_quarter = not month and plain_name(part) not in _PERIOD_NAMES[:-1]
            parts = pc.replace_substring_regex(sheet.text(part), r"^(\d)$", r"Q\1" if is_quarter else r"\1")
            cells = pc.utf8_trim_whitespace(pc.binary_join_element_wise(cells, parts, " "))
    elif column := sheet.find(field.name, [*field.aliases, *(_PERIOD_NAMES if is_main else ())]) or (
        is_main and (sheet.mapped.get("month") or sheet.mapped.get("quarter"))
    ):
        cells = sheet.text(column)
    return cells


def _times(sheet: _Sheet, field: Field, layout: Layout) -> dict[str, tuple[pa.Array, str]]:
    """A date or period field as ISO text."""
    if (cells := _time_cells(sheet, field, layout)) is None:
        return {}
    texts = pc.unique(cells)
    periods = {}
    for text in texts.to_pylist():
        period = read_period(text, sheet.source.date_format)
        if period and (field.type == "period" or not period.months):
            periods[text] = period
        elif text or field.required:
            example = "2024-01-31" if field.type == "date" else "2024-01, Jan 2024, 2024 Q1 or 2024"
            raise sheet.fault(
                cells,
                text,
                f"'{text}' is not a {field.type}. Write it like {example}, or set `date_format` under "
                f'[[{layout.key}]], for example "%m/%d/%Y".',
            )
    if field.type == "period":
        periods = as_spans(periods)
    listed = [periods.get(text) for text in texts.to_pylist()]
    places = pc.index_in(cells, texts)
    times = {field.name: (pa.array([str(each.start) if each else "" for each in listed]).take(places), "date")}
    if field.type == "period":
        months = pa.array([str(each.months) if each else "" for each in listed])
        times[f"{field.name}_months"] = (months.take(places), "tinyint")
    return times

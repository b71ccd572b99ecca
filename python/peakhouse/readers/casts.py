"""SQL that casts text cells. Usual spellings are understood; a cell that fits none is an error, never a guess."""

import hashlib
import re
from collections.abc import Mapping
from datetime import date
from typing import TYPE_CHECKING

from duckdb import DuckDBPyConnection

from peakhouse.errors import PeakhouseError
from peakhouse.readers import ROW
from peakhouse.sqltext import identifier, run

if TYPE_CHECKING:
    import pyarrow as pa

    from peakhouse.readers.sheets import Sheet

_WHOLE_TYPES = ("tinyint", "smallint", "integer", "bigint")
_EXAMPLES = {"date": "2024-01-31", "timestamp": "2024-01-31 17:00", "double": "1234.5", "boolean": "true"}


def strict_cast(cell: str, type_: str) -> str:
    """SQL for a text cell as a type, or null where DuckDB would round it, guess at it or drop part of it."""
    type_ = type_.lower()
    value = f"try_cast({cell} as {type_})"
    if type_ in _WHOLE_TYPES:
        return f"case when {value} = try_cast({cell} as double) then {value} end"
    if type_ == "double":
        return f"case when isfinite({value}) then {value} end"
    if type_ == "timestamp":
        return f"case when try_cast({cell} as timestamptz) = {value} then {value} end"
    if type_ == "date":
        return rf"case when regexp_matches({cell}, '^\d{{4}}') then {value} end"
    return value


def cast_cells(connection: DuckDBPyConnection, cells: str, types: Mapping[str, str], label: str) -> str:
    """A query for a table of cells in the given types, once every cell is known to fit. Blanks are null.

    A month, such as 2024-01 or Jan 2024, is the date of its first day.
    """
    texts = {name: f"nullif(trim({identifier(name)}), '')" for name in types}
    if _misfit(connection, cells, types, texts):
        cells = _respelled(connection, cells, types, label)
        if misfit := _misfit(connection, cells, types, texts):
            row, name, text = misfit[0], misfit[1], misfit[2].removesuffix("?")
            raise PeakhouseError(
                f"{label}, row {row}: '{text}' in column '{name}' is not of type {types[name].lower()}. "
                f"Write a value like {_EXAMPLES.get(types[name].lower(), '12')}, or leave the cell empty."
            )
    items = ", ".join(f"try_cast({texts[name]} as {type_}) as {identifier(name)}" for name, type_ in types.items())
    return f"select {items} from {cells} where coalesce({', '.join(texts.values())}) is not null"


def _misfit(
    connection: DuckDBPyConnection, cells: str, types: Mapping[str, str], texts: Mapping[str, str]
) -> tuple[int, str, str] | None:
    """The row, column and text of the first cell that is not plainly of its type."""
    firsts = ", ".join(
        f"min(({identifier(ROW)}, {text})) filter ({text} is not null and {strict_cast(text, types[name])} is null)"
        for name, text in texts.items()
    )
    [found] = run(connection, f"select {firsts} from {cells}")
    return min(((each[0], name, each[1]) for name, each in zip(texts, found, strict=True) if each), default=None)


def _respelled(connection: DuckDBPyConnection, cells: str, types: Mapping[str, str], label: str) -> str:
    """The name of a copy of the cells, with every number and date that can be understood written plainly."""
    import pyarrow as pa
    from pyarrow import compute

    from peakhouse.readers.numbers import decimal_mark, plain_numbers
    from peakhouse.readers.sheets import Sheet
    from peakhouse.readers.words import MISSING

    table = connection.sql(f"select * from {cells}").to_arrow_table()
    texts = [table[name].cast(pa.string()).fill_null("") for name in types]
    sheet = Sheet(label, list(types), texts, table[ROW].to_numpy())
    kinds = [type_.lower() for type_ in types.values()]
    numeric = [at for at, kind in enumerate(kinds) if kind in (*_WHOLE_TYPES, "double")]
    mark = decimal_mark(sheet, numeric)
    for at, (name, column) in enumerate(zip(types, texts, strict=True)):
        if at in numeric or kinds[at] in ("date", "timestamp"):
            plain = plain_numbers(column, mark) if at in numeric else _plain_stamps(sheet, at, kinds[at])
            is_missing = compute.is_in(compute.utf8_lower(compute.utf8_trim_whitespace(column)), pa.array(MISSING))
            # The mark makes sure that what was not understood is not cast after all, as 1.5 among decimal commas.
            unread = compute.binary_join_element_wise(column, "?", "")
            respelled = compute.if_else(is_missing, "", compute.coalesce(plain, unread))
            table = table.set_column(table.column_names.index(name), name, respelled)
    name = "respelled_" + hashlib.sha256(f"{cells} {label}".encode()).hexdigest()[:12]
    connection.register(name, table)
    return name


def _plain_stamps(sheet: "Sheet", column: int, kind: str) -> "pa.Array":
    import pyarrow as pa

    from peakhouse.readers.dates import SPREADSHEET_EPOCH, UnclearOrder, parse_dates
    from peakhouse.readers.sheets import distinct_texts
    from peakhouse.readers.stamps import time_of_day
    from peakhouse.zones import EPOCH

    texts, codes = distinct_texts(sheet.columns[column])
    halves = [[*re.split(r"[ T,]+(?=\d\d?:\d\d)", text, maxsplit=1), "0:00"] for text in texts]
    written = list(dict.fromkeys(half[0] for half in halves))
    try:
        days = dict(zip(written, parse_dates(written, monthly=kind == "date").days, strict=True))
    except UnclearOrder as unclear:
        raise PeakhouseError(
            f"{sheet.label}: '{written[unclear.args[0]]}' in column '{sheet.names[column]}' could have the day or "
            "the month first, and no other date tells. Write dates like 2024-01-31."
        ) from None
    plain: list[str | None] = []
    for text, clock, *_ in halves:
        day = int(text) + SPREADSHEET_EPOCH if re.fullmatch(r"[1-7]\d{4}", text) else days[text]
        time = time_of_day(clock)
        if day is None or not time or (time.zone and kind == "timestamp"):
            plain.append(None)
        else:
            hour = f" {time.seconds // 3600}:{time.seconds // 60 % 60:02}:{time.seconds % 60:02}"
            plain.append(f"{date.fromordinal(day + EPOCH)}{hour if kind == 'timestamp' else ''}")
    return pa.array(plain, pa.string()).take(codes)

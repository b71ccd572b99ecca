"""Files with one reading a row, through the project file's column mapping."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import groupby
from os import cpu_count
from typing import Any

import duckdb
import pyarrow as pa
from duckdb import DuckDBPyConnection

from peakhouse.errors import PeakhouseError
from peakhouse.inputs import InputFile
from peakhouse.project.base import FIRST_YEAR, LAST_YEAR
from peakhouse.project.sources import LoadSource, WeatherSource
from peakhouse.readers import ROW
from peakhouse.readers.casts import strict_cast
from peakhouse.readers.cells import read_cells
from peakhouse.sqltext import identifier, literal, qualified, run

Source = LoadSource | WeatherSource

_MISSING_WORDS = ["", "na", "n/a", "nan", "null", "#n/a"]
_OFFSET = r":\d\d(?:\.\d+)? ?(?:Z|UTC|([+-])(\d\d):?(\d\d)?)$"
_ISO_STAMP = r"[-/\d]+([ T][:.\d]+( ?(Z|UTC|[+-]\d\d:?(\d\d)?))?)?"
_FAULT = "\x1f"


@dataclass(frozen=True)
class _Field:
    """A raw column: the project-file key that it is read through, and SQL that is null for a bad cell."""

    key: str
    sql: str
    problem: str
    may_be_missing: bool = False


def insert_readings(connection: DuckDBPyConnection, table: str, files: list[tuple[InputFile, Source]]) -> None:
    """Append every row of the files to a raw table. Files are numbered from 1, as given."""
    with ThreadPoolExecutor(cpu_count()) as pool:
        decoded = pool.map(lambda pair: _decode(*pair), files)
        numbered = list(enumerate(zip(files, decoded, strict=True), start=1))
    for source, group in groupby(numbered, key=lambda item: item[1][0][1]):
        tables = [
            cells.append_column("#file", pa.repeat(pa.arange(file_id, file_id + 1)[0], cells.num_rows))
            for file_id, (_, cells) in group
        ]
        connection.register("cells", pa.concat_tables(tables))
        try:
            run(connection, f"insert into {qualified(table)} {_query(source, [file for file, _ in files])}")
        except duckdb.InvalidInputException as error:
            if _FAULT in str(error):
                raise PeakhouseError(_first_fault(pa.concat_tables(tables), source, files)) from None
            raise PeakhouseError(f"peakhouse.toml, source '{source.path}': {error}. Correct it.") from None
        connection.unregister("cells")


def _mapping(source: Source) -> dict[str, str]:
    keys = (
        "series_column",
        "station_column",
        "date",
        "hour_ending",
        "timestamp",
        "value",
        "temperature",
        "dew_point",
    )
    return {key: column for key in keys if (column := getattr(source, key, None))}


def _decode(file: InputFile, source: Source) -> pa.Table:
    cells = read_cells(file.path, file.label, _mapping(source))
    if not cells.num_rows:
        raise PeakhouseError(
            f"{file.label} is empty below its header. Replace it with the full file, or leave it out of the project."
        )
    return cells


def _fields(source: Source) -> list[_Field]:
    """The checked columns, in the raw table's order."""
    time_key = "timestamp" if source.timestamp else "date"
    text = f"trim({identifier(time_key)})"
    if source.date_format:
        # strptime refuses 24:00, which hour-ending files use for midnight.
        stamp = (
            f"try_strptime(regexp_replace({text}, '([ T])24:00', '\\100:00'), {literal(source.date_format)})"
            f"::timestamp + to_days(regexp_matches({text}, '[ T]24:00')::integer)"
        )
    else:
        stamp = f"try_cast({identifier(time_key)} as timestamp)"
        if source.timestamp:
            # The cast alone would drop a trailing PM or EST without a word.
            stamp = f"case when regexp_full_match({text}, '{_ISO_STAMP}') then {stamp} end"
    fields = [
        _Field(
            time_key,
            f"case when {stamp} between '{FIRST_YEAR}-01-01' and '{LAST_YEAR}-12-31' then {stamp} end",
            f"is not a date from {FIRST_YEAR} to {LAST_YEAR}. Correct it, or if dates are not written like "
            '2024-01-31, set `date_format`, for example "%m/%d/%Y".',
        )
    ]
    if source.hour_ending:
        hour = strict_cast("hour_ending", "tinyint")
        problem = "is not an hour from 1 to 25. Correct it; hours counted from 0 need a `timestamp` column."
        fields.append(_Field("hour_ending", f"case when {hour} between 1 and 25 then {hour} end", problem))
    for key in _mapping(source):
        if key.endswith("_column"):
            fields.append(_Field(key, f"nullif(trim({key}), '')", "is not a name. Fill it in."))
        elif key in ("value", "temperature", "dew_point"):
            problem = "is not a number. Correct it, or leave the cell empty if the reading is missing."
            fields.append(_Field(key, strict_cast(identifier(key), "double"), problem, may_be_missing=True))
    return fields


def _is_missing(field: _Field) -> str:
    blank = f"coalesce(lower(trim({identifier(field.key)})), '') in {literal(_MISSING_WORDS)}"
    return blank if field.may_be_missing else "false"


def _not_blank(source: Source) -> str:
    return " or ".join(f"{identifier(key)} <> ''" for key in _mapping(source))


def _query(source: Source, files: list[InputFile]) -> str:
    checked = {
        field.key: f"coalesce({field.sql}, case when not {_is_missing(field)} then error('{_FAULT}') end)"
        for field in _fields(source)
    }
    only_name = source.series if isinstance(source, LoadSource) else source.station
    file_names = literal([only_name or file.path.name.split(".")[0] for file in files])
    offset = "null"
    if source.timestamp and not source.date_format:
        parts = f"regexp_extract(trim(\"timestamp\"), '{_OFFSET}', ['sign', 'hours', 'minutes'])"
        minutes = (
            f"({parts}.sign || 1)::integer * (('0' || {parts}.hours)::integer * 60 + ('0' || {parts}.minutes)::integer)"
        )
        offset = f"case when regexp_matches(trim(\"timestamp\"), '{_OFFSET}') then {minutes} end"
    elif source.date_format and "%z" in source.date_format:
        offset = "0"
    values = ["value"] if isinstance(source, LoadSource) else ["temperature", "dew_point"]
    columns = [
        '"#file"',
        identifier(ROW),
        checked.get("series_column") or checked.get("station_column") or f'{file_names}["#file"]',
        checked.get("timestamp") or checked["date"],
        checked.get("hour_ending", "null"),
        offset,
        *(checked.get(key, "null") for key in values),
    ]
    return f"select {', '.join(columns)} from cells where {_not_blank(source)}"


def _first_fault(cells: pa.Table, source: Source, files: list[tuple[InputFile, Source]]) -> str:
    """Describe the first bad cell. Only a failed read pays for finding it."""
    faults: list[tuple[Any, ...]] = []
    with duckdb.connect() as connection:
        connection.register("cells", cells)
        for field in _fields(source):
            faults += [
                (*fault, field.key, field.problem)
                for fault in run(
                    connection,
                    f'select "#file", {identifier(ROW)}, {identifier(field.key)}, count(*) over () from cells '
                    f"where ({_not_blank(source)}) and {field.sql} is null and not {_is_missing(field)} "
                    "order by 1, 2 limit 1",
                )
            ]
    file_id, row, text, count, key, problem = min(faults, key=lambda fault: fault[:2])
    others = f" {count - 1:,} more cells in this column have the same fault." if count > 1 else ""
    column = _mapping(source)[key]
    return f"{files[file_id - 1][0].label}, row {row}: '{text or ''}' in column '{column}' {problem}{others}"

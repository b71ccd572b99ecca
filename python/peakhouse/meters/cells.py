"""A run of rows of a meter file, as the view `cells`: one reading a row, whatever the file's layout."""

from dataclasses import dataclass
from typing import Literal, Self
from urllib.parse import unquote

import pyarrow as pa
from duckdb import DuckDBPyConnection
from pyarrow import parquet

from peakhouse.errors import NoColumn, PeakhouseError, did_you_mean
from peakhouse.files import InputFile
from peakhouse.meters.tables import parquet_scan
from peakhouse.project.base import FIRST_YEAR, LAST_YEAR
from peakhouse.project.meters import MeterSource
from peakhouse.readers import ROW
from peakhouse.readers.casts import strict_cast
from peakhouse.readers.words import MISSING
from peakhouse.sqltext import identifier, literal, run

SLICE_READINGS = 2**21
"""The most that one query groups into days."""

StampKind = Literal["text", "timestamp", "instant"]

_STAMP_TYPES = {"text": "varchar", "timestamp": "timestamp", "instant": "timestamptz"}
_WITHOUT_COLUMN = {
    "meter_column": " Or if each file is one meter, set `meter_per_file = true`.",
    "end_use_column": ' Or if the readings are of whole homes, set `end_use = "whole_house"`.',
}
_NUMBERS = ("DOUBLE", "FLOAT", "DECIMAL", "TINYINT", "SMALLINT", "INTEGER", "BIGINT", "UTINYINT", "USMALLINT", "UINT")


@dataclass(frozen=True)
class Scale:
    """The readings that are used, and the factor that turns one into whole units of 1e-11 kWh."""

    lowest: float
    highest: float
    factor: float

    @classmethod
    def of(cls, source: MeterSource) -> Self:
        """No meter reads a million kWh at once, and larger numbers would not fit."""
        kwh = {"W": 0.001, "k": 1.0, "M": 1000.0}[source.unit[0]]
        return cls(0.0 if source.negative == "missing" else -1e6 / kwh, 1e6 / kwh, kwh * 1e11)


@dataclass(frozen=True)
class Part:
    """The rows of a file that one job reads: a range of a Parquet file's, or all of any other file's."""

    file: InputFile
    source: MeterSource
    rows: range | None
    may_have_runs: bool = False
    """Whether the file has a row for each reading, in columns whose types `runs` can take."""

    @property
    def only_meter(self) -> str | None:
        """The name of the meter, if no column gives it."""
        return self.file.path.stem.removesuffix(".csv") if self.source.meter_per_file else self.source.meter

    @property
    def folder_values(self) -> dict[str, str]:
        """The names that a partitioned Parquet set keeps in its folders, as in end_use=cooling/."""
        pairs = (folder.partition("=") for folder in self.file.path.parent.parts)
        columns = (self.source.meter_column, self.source.end_use_column)
        return {column: unquote(name) for column, equals, name in pairs if equals and column in columns}

    @property
    def name_columns(self) -> list[str]:
        """The columns of the file that name the meter and the end use."""
        wanted = _wanted(self.source)
        names = dict.fromkeys(wanted[key] for key in ("meter_column", "end_use_column") if key in wanted)
        return [name for name in names if name not in self.folder_values]

    def slices(self, count: int = 1) -> list[range | None]:
        """The rows, in ranges of so many slices each."""
        if not self.rows:
            return [self.rows]
        width = max(len(self.source.end_use_columns), len(self.source.interval_columns), 1)
        size = count * max(SLICE_READINGS // width, 1)
        return [self.rows[first : first + size] for first in range(0, len(self.rows), size)]


def split_file(file: InputFile, source: MeterSource) -> list[Part]:
    """A file in parts of one slice, or of two if they are likely to be quick."""
    with file.path.open("rb") as opened:
        if opened.read(4) != b"PAR1":
            return [Part(file, source, None)]
    try:
        metadata = parquet.read_metadata(file.path)
        count, schema = metadata.num_rows, metadata.schema.to_arrow_schema()
    except (pa.ArrowException, OSError) as error:
        raise PeakhouseError(f"Could not read {file.label}: {error} Check that it is a whole Parquet file.") from None
    whole = Part(file, source, range(count))
    may_have_runs = count > 0 and _may_have_runs(whole, schema)
    return [Part(file, source, rows, may_have_runs) for rows in whole.slices(2 if may_have_runs else 1)]


def _may_have_runs(part: Part, schema: pa.Schema) -> bool:
    source, kinds = part.source, pa.types
    types = {field.name: getattr(field.type, "value_type", field.type) for field in schema if not field.type.num_fields}
    tests = {
        **dict.fromkeys(part.name_columns, (kinds.is_string, kinds.is_large_string, kinds.is_integer)),
        source.timestamp: (kinds.is_timestamp,),
        source.value: (kinds.is_float32, kinds.is_float64, kinds.is_integer, kinds.is_decimal),
    }
    names = [name.lower() for name in (*schema.names, *part.folder_values)]
    return (
        not (source.date or source.end_use_columns)
        and (len(set(names)), len(tests)) == (len(names), len(part.name_columns) + 2)
        and all(name in types and any(test(types[name]) for test in passed) for name, passed in tests.items())
    )


def open_cells(connection: DuckDBPyConnection, part: Part, decoded: pa.Table | None = None) -> StampKind:
    """Make the view `cells`, of the part or of `decoded` rows of it, and say what kind of stamps it has."""
    source, wanted = part.source, _wanted(part.source)
    try:
        types = _open_rows(connection, part, wanted, decoded)
    except NoColumn as error:
        raise PeakhouseError(f"{error}{_WITHOUT_COLUMN.get(error.key, '')}") from None
    stamp_type = types[source.date or source.timestamp]
    kind: StampKind = "instant" if "TIME ZONE" in stamp_type else "timestamp"
    if not stamp_type.startswith(("TIMESTAMP", "DATE")):
        kind = "text"
    minutes_after = "0"
    if source.hour_ending:
        hour = strict_cast(f"{identifier(source.hour_ending)}::varchar", "integer")
        minutes_after = f"case when {hour} between 1 and 25 then 60 * {hour} end"
    elif source.interval_columns:
        minutes_after = f"unnest(range(0, 1440, {1440 // len(source.interval_columns)}))"
    end_use = literal(source.end_use) if source.end_use else _name(source.end_use_column, types)
    if source.end_use_columns:
        end_use = f"unnest({literal(list(source.end_use_columns))})"
    columns = source.interval_columns or list(source.end_use_columns.values()) or [source.value]
    is_text = not all(types[column].startswith(_NUMBERS) for column in columns)
    values = [f"{identifier(column)}::{'varchar' if is_text else 'double'}" for column in columns]
    is_wide = bool(source.interval_columns or source.end_use_columns)
    # Unlike `and`, this spares the cells that are numbers the slow test.
    is_unreadable = f"if(value is null, lower(trim(cell)) not in {literal(sorted(MISSING))}, false)"
    not_blank = " or ".join(f"{identifier(column)} <> ''" for column in wanted.values())
    run(
        connection,
        f"""
        create or replace view cells as
        select *, try_cast(cell as double) as value, {is_unreadable if is_text else "false"} as is_unreadable
        from (
            select
                {identifier(ROW)} as file_row,
                {literal(part.only_meter) if part.only_meter else _name(source.meter_column, types)} as meter,
                {end_use} as end_use,
                {identifier(source.date or source.timestamp)}::{_STAMP_TYPES[kind]} as stamp,
                {minutes_after} as minutes_after,
                {f"unnest([{', '.join(values)}])" if is_wide else values[0]} as cell,
                {f"unnest({literal(columns)})" if is_wide else literal(columns[0])} as cell_column
            from file_rows
            where {not_blank if part.rows is None else "true"}
        )
        """,
    )
    return kind


def first_fault(connection: DuckDBPyConnection, part: Part) -> str:
    """Describe the first bad cell behind `cells` and `readings`. Only a failed read pays for finding it."""
    source = part.source
    date_problem = (
        f"is not a date from {FIRST_YEAR} to {LAST_YEAR}. Correct it, or if dates are not written like "
        '2024-01-31 17:00, set `date_format`, for example "%m/%d/%Y %H:%M".'
    )
    # Each is a test on `cells`, the cell's text, its column, and the problem.
    checks = [
        (f"coalesce(trim({name}::varchar), '') = ''", name, literal(column), "is not a name. Fill it in.")
        for name, column in (("meter", source.meter_column), ("end_use", source.end_use_column))
    ]
    checks += [
        ("minutes_after is null", "null", literal(source.hour_ending), "is not an hour from 1 to 25. Correct it."),
        (
            "file_row in (select file_row from readings where coalesce(day_number, 0) not between 1 and 109937)",
            "stamp",
            literal(source.date or source.timestamp),
            date_problem,
        ),
        (
            "is_unreadable",
            "cell",
            "cell_column",
            "is not a number. Correct it, or leave the cell empty if the reading is missing.",
        ),
        (
            "not isnan(value) and file_row in (select file_row from readings where is_bad_value)",
            "cell",
            "cell_column",
            "is over a million kWh. Check `unit`, or leave the cell empty if the reading is missing.",
        ),
    ]
    faults = [
        (*found, problem)
        for test, text, column, problem in checks
        for found in run(
            connection,
            f"select file_row, {text}::varchar, {column} from cells where {test} order by 1, abs(value) desc limit 1",
        )
    ]
    row, text, column, problem = min(faults, key=lambda fault: fault[0])
    if column == source.hour_ending:
        [(text,)] = run(connection, f"select {identifier(column)} from file_rows where {identifier(ROW)} = {row}")
    return f"{part.file.label}, row {row}: '{'' if text is None else text}' in column '{column}' {problem}"


def _wanted(source: MeterSource) -> dict[str, str]:
    """The column that each key names, for the keys in use."""
    wanted = {
        "meter_column": None if source.meter or source.meter_per_file else source.meter_column,
        "end_use_column": None if source.end_use or source.end_use_columns else source.end_use_column,
        "date" if source.date else "timestamp": source.date or source.timestamp,
        "hour_ending": source.hour_ending,
        "value": None if source.end_use_columns or source.interval_columns else source.value,
        **{f"end_use_columns.{end_use}": column for end_use, column in source.end_use_columns.items()},
        **{f"interval_columns[{number}]": column for number, column in enumerate(source.interval_columns, start=1)},
    }
    return {key: column for key, column in wanted.items() if column}


def _open_rows(
    connection: DuckDBPyConnection, part: Part, wanted: dict[str, str], decoded: pa.Table | None
) -> dict[str, str]:
    """Make the view `file_rows` under the file's own column names, and return their types."""
    if part.rows is None:
        from peakhouse.readers.cells import read_cells

        keys = {column: key for key, column in wanted.items()}
        table = read_cells(part.file.path, part.file.label, {key: column for column, key in keys.items()})
        connection.register("decoded", table)
        names = ", ".join(f"{identifier(key)} as {identifier(column)}" for column, key in keys.items())
        query = f"select {names}, {identifier(ROW)} from decoded"
    elif decoded is not None:
        connection.register("decoded", decoded)
        added = [f", {literal(value)} as {identifier(column)}" for column, value in part.folder_values.items()]
        query = f"select *{''.join(added)} from decoded"
    else:
        scan = parquet_scan([part.file.path])
        own = {row[0].lower() for row in run(connection, f"describe from {scan}")}
        added = [f", {literal(v)} as {identifier(k)}" for k, v in part.folder_values.items() if k.lower() not in own]
        query = (
            f"select *, file_row_number + 1 as {identifier(ROW)}{''.join(added)} from {scan} "
            f"where file_row_number >= {part.rows.start} and file_row_number < {part.rows.stop}"
        )
    run(connection, f"create or replace view file_rows as {query}")
    types = {row[0]: row[1] for row in run(connection, "describe file_rows") if row[0] != ROW}
    by_lower_case = {name.lower(): type_ for name, type_ in types.items()}
    for key, column in wanted.items():
        if column.lower() not in by_lower_case:
            raise NoColumn(
                f"{part.file.label} has no column '{column}'.{did_you_mean(column, types)} Its columns are: "
                f"{', '.join(types)}. Set `{key}` in peakhouse.toml to one of them.",
                key,
            )
    return {column: by_lower_case[column.lower()] for column in wanted.values()}


def _name(column: str, types: dict[str, str]) -> str:
    """A column of names. Numbers that were saved as fractions lose their `.0`, as they would in a spreadsheet."""
    if types.get(column, "").startswith(("DOUBLE", "FLOAT", "DECIMAL")):
        return rf"regexp_replace({identifier(column)}::varchar, '\.0+$', '')"
    return identifier(column)

"""Read all the sources of one kind, and put their readings into a raw table."""

from collections.abc import Collection
from datetime import date

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyConnection

from peakhouse.errors import PeakhouseError, check_skipped, offer_to_skip
from peakhouse.files import InputFile
from peakhouse.project.sources import Source
from peakhouse.readers import limits
from peakhouse.readers.as_of import Cutoff
from peakhouse.readers.clocks import share_clock
from peakhouse.readers.files import decode, read_tables
from peakhouse.readers.intervals import as_date
from peakhouse.readers.naming import join_highs_and_lows, name_by_areas, name_by_files, rename_and_keep, sole_series
from peakhouse.readers.readings import FLAGGED, VARIABLES, Kind, Readings
from peakhouse.readers.stamps import DAY
from peakhouse.sqltext import lent, qualified, run

_BATCH_ROWS = 2_000_000
_OF_RADIATION = ("solar_start", "solar_minutes", "longitude", "zone_longitude")


def read_sources(
    sources: list[tuple[Source, list[InputFile]]],
    kind: Kind,
    timezone: str,
    skipped: Collection[str] = (),
    as_of: date | None = None,
) -> list[Readings]:
    """The readings of every table, in rising precedence, without those of the skipped series or after `as_of`."""
    cutoff = Cutoff(as_of, timezone) if as_of else None
    found: list[Readings] = []
    known: set[str] = set()
    faults: dict[str, str] = {}
    has_several = len({sole_series(source, file.label) for source, files in sources for file in files}) > 1
    for source, files in sources:
        owners = {file.label: name for file in files if (name := sole_series(source, file.label))}
        decoded = (table for file in files if owners.get(file.label) not in skipped for table in decode(file, source))
        try:
            tables = read_tables(decoded, source, kind, timezone, may_skip=True, cutoff=cutoff)
        except PeakhouseError as error:
            label = max((label for label in owners if label in str(error)), key=len, default=None)
            if label and has_several:
                raise _refusal({owners[label]: str(error)}) from None
            raise
        is_by_hand = bool(getattr(source, VARIABLES[kind][0]) and (source.timestamp or source.date))
        share_clock(tables)
        if cutoff:
            for table in tables:
                cutoff.trim(table, kind)
            tables = [table for table in tables if len(table.rows) or table.faults]
        name_by_files(tables, join_years=not is_by_hand)
        name_by_areas(tables)
        rename_and_keep(tables, source, skipped, drop_empty=not is_by_hand, is_whole=not as_of)
        known.update(name for name in owners.values() if name in skipped)
        for table in tables:
            known.update(name for name in table.names if name in (source.keep or [name]) or name in skipped)
            for code, fault in table.faults.items():
                faults.setdefault(table.names[code], fault)
            table.settings["allow_short"] = getattr(source, "allow_short", None)
        found += [table for table in tables if len(table.rows)]
    name_by_areas(found)
    if kind == "weather_day":
        join_highs_and_lows(found)
    if not as_of:
        check_skipped(skipped, known)
    elif kind == "load" and not found and not faults:
        raise PeakhouseError(f"peakhouse.toml, as_of: no load file has a reading up to {as_of}. Set a later date.")
    if faults:
        raise _refusal(faults) if known - faults.keys() - {*skipped} else PeakhouseError(next(iter(faults.values())))
    if kind != "weather_day" and found:
        _check_span(found)
    return found


def file_rows(tables: list[Readings], kind: Kind) -> list[tuple[object, ...]]:
    """The rows of the raw table that describes the files."""
    keys = {
        "load": ("clock", "stamped", "unit", "scale", "allow_short"),
        "weather": ("clock", "stamped", "unit", "scale", "wind_unit"),
        "weather_day": ("unit", "scale"),
    }
    return [
        (
            *(file_id, table.label, table.layout, *map(table.settings.get, keys[kind]), list(table.doubts.values())),
            *([stray[n] for stray in table.strays] for n in range(2)),
            *(map(table.settings.get, _OF_RADIATION) if kind == "weather" else ()),
            *([table.names if table.is_two_way else []] if kind == "load" else ()),
        )
        for file_id, table in enumerate(tables, start=1)
    ]


def insert_readings(connection: DuckDBPyConnection, name: str, tables: list[Readings], kind: Kind) -> None:
    """Append every reading to a raw table."""
    batch: list[pa.Table] = []
    for file_id, table in enumerate(tables, start=1):
        batch.append(_arrow(file_id, table, kind))
        if file_id == len(tables) or sum(map(len, batch)) >= _BATCH_ROWS:
            with lent(connection, "decoded", pa.concat_tables(batch)):
                run(connection, f"insert into {qualified(name)} from decoded")
            batch.clear()


def _refusal(faults: dict[str, str]) -> PeakhouseError:
    """The first series' fault, and the way round all of them."""
    (first, fault), *others = faults.items()
    more = f", and {len(others)} more series have such cells" if others else ""
    return PeakhouseError(f"{fault}\nThe series is '{first}'{more}. {offer_to_skip(faults)}")


def _arrow(file_id: int, table: Readings, kind: Kind) -> pa.Table:
    count = len(table.rows)

    def column(values: np.ndarray | None, type_: pa.DataType) -> pa.Array:
        return pa.nulls(count, type_) if values is None else pa.array(values, from_pandas=True).cast(type_)

    columns = [
        column(np.full(count, file_id, np.int32), pa.int32()),
        column(table.rows, pa.int32()),
        pa.DictionaryArray.from_arrays(column(table.codes, pa.int32()), pa.array(table.names, pa.string())),
        column(table.seconds * 1_000_000, pa.timestamp("us")),
    ]
    values = [column(table.values.get(variable), pa.float64()) for variable in VARIABLES[kind]]
    if kind != "weather_day":
        values = [column(table.hours, pa.int8()), column(table.offsets, pa.int16()), *values]
        values += [column(table.minutes, pa.int8()), column(table.repeats, pa.bool_())]
    else:
        values += [column(table.offsets, pa.int16())]
    flagged = {"load": (), "weather": ("temperature",), "weather_day": VARIABLES["weather_day"]}[kind]
    values += [column(table.values.get(FLAGGED + variable), pa.float64()) for variable in flagged]
    return pa.Table.from_arrays([*columns, *values], names=[f"c{n}" for n in range(len(columns) + len(values))])


def _check_span(tables: list[Readings]) -> None:
    """Every series gets a row for each hour from its first to its last, so far-flung dates are costly."""
    spans = [(int(table.seconds.min()) // DAY, int(table.seconds.max()) // DAY, table) for table in tables]
    (first, _, early), (_, last, late) = min(spans, key=lambda span: span[0]), max(spans, key=lambda span: span[1])
    label = f"The span from {as_date(first)} in {early.label} to {as_date(last)} in {late.label}"
    limits.check(label, (last - first) / 365.25, limits.SPAN_YEARS, "years", "Correct any mistyped years.")
    by_name: dict[str, tuple[int, int]] = {}
    for start, end, table in spans:
        for code in np.flatnonzero(np.bincount(table.codes)):
            so_far = by_name.get(table.names[code], (start, end))
            by_name[table.names[code]] = (min(start, so_far[0]), max(end, so_far[1]))
    hours = sum(24 * (end - start) for start, end in by_name.values())
    limits.check(label, hours, limits.SERIES_HOURS, "hours over all series", "Choose some series with `keep`.")

"""What files hold, as the sources of a project; and what reading them shows."""

import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from duckdb import DuckDBPyConnection

from peakhouse.errors import PeakhouseError, UsageError, did_you_mean
from peakhouse.files import InputFile
from peakhouse.init.writing import toml_text
from peakhouse.project.file import validate
from peakhouse.project.sources import LoadSource, Source, WeatherSource
from peakhouse.readers.files import Table, decode, is_daily, read_tables
from peakhouse.readers.readings import Kind, NoReadings, Readings
from peakhouse.readers.words import says
from peakhouse.sqltext import records, relation_kinds
from peakhouse.zones import check_zone

_SOURCES: dict[str, type[Source]] = {"load": LoadSource, "weather": WeatherSource}
_STAMPED = {"start": "times are starts", "middle": "times are midpoints", "end": "hour or interval ending"}
_CLOCKS = {"local": "local (the wall clock)", "standard": "local standard time"}
_MOST_SHOWN = 12
_OTHER_FILES = (
    "If it is not load or weather, it needs a table of its own in peakhouse.toml, such as [[sales]]: "
    "`peakhouse init DIR --example sales` shows one."
)


@dataclass(frozen=True)
class Recognised:
    """One kind of reading in one file."""

    file: InputFile
    kind: Kind
    told: dict[str, Any]
    """The keys that were set for it on the command line."""
    tables: list[Readings]

    @property
    def table(self) -> str:
        """`load` or `weather`, as in the project file."""
        return self.kind.removesuffix("_day")


def checked_zone(timezone: str) -> str:
    """The value of --timezone."""
    try:
        return check_zone(timezone)
    except ValueError as error:
        raise UsageError(f"--timezone: {error}") from None


def parse_keys(pairs: Sequence[str]) -> dict[str, dict[str, Any]]:
    """`KEY=VALUE` pairs, for load and for weather. Each goes where it fits, or as `load.KEY` says."""
    keys: dict[str, dict[str, Any]] = {table: {} for table in _SOURCES}
    for pair in pairs:
        name, _, text = (part.strip() for part in pair.partition("="))
        only, _, name = name.rpartition(".")
        tables = [table for table, model in _SOURCES.items() if name in model.model_fields and only in ("", table)]
        if not tables or not text or name == "path":
            known = {*LoadSource.model_fields, *WeatherSource.model_fields} - {name}
            raise UsageError(
                f"--set {pair}: write a key of [[load]] or [[weather]], such as unit=kW.{did_you_mean(name, known)}"
            )
        values: list[object] = [text]
        try:
            parsed = tomllib.loads(f"value = {text}")["value"]
            values.insert(0, parsed)
        except (tomllib.TOMLDecodeError, RecursionError):
            values.append(text.split(","))
        errors = []
        for table in tables:
            for value in values:
                try:
                    validate({"timezone": "UTC", table: [{"path": "", **keys[table], name: value}]}, "--set")
                    keys[table][name] = value
                    break
                except PeakhouseError as error:
                    errors.append(str(error).replace(f", {table}[1].", " "))
        if not any(name in keys[table] for table in tables):
            raise UsageError(errors[0])
    return keys


def recognise(
    path: Path, timezone: str, keys: dict[str, dict[str, Any]], only: str | None = None
) -> tuple[list[Recognised], list[str]]:
    """The load and the weather in a file, and a note on either that is there but could not be read."""
    if path.is_dir():
        raise PeakhouseError(f"{path} is a folder. Name a file in it; `init` takes them all as {path / '*'}")
    if not path.is_file():
        raise PeakhouseError(f"There is no file {path}. Check the path.")
    file = InputFile.at(path, Path())
    sources = {table: model.model_validate({"path": file.label, **keys[table]}) for table, model in _SOURCES.items()}
    tables = list(decode(file, sources[only or "load"]))
    found, errors = [], []
    for table in [only] if only else _SOURCES:
        source, kind = sources[table], table
        if isinstance(source, WeatherSource) and (
            source.daily or (source.daily is None and is_daily(tables, source, timezone))
        ):
            kind = "weather_day"
        other = keys["weather" if table == "load" else "load"]
        is_sure = bool(only) or bool(keys[table].keys() - other.keys())
        try:
            if tables:
                read = read_tables(tables, source, kind, timezone, is_sure=is_sure)  # type: ignore[arg-type]
                found.append(Recognised(file, kind, keys[table], read))  # type: ignore[arg-type]
        except PeakhouseError as error:
            if (
                table == "load"
                and not isinstance(error, NoReadings)
                and (is_sure or other.keys() <= keys[table].keys())
            ):
                raise
            errors.append(error)
    # A column that is named as a temperature is no load, and the kind that keys were set for comes first.
    named = {keys["weather"].get(name) for name in ("temperature", "high", "low", "mean")} - {None}
    found = [each for each in found if each.kind != "load" or not named or not _has_only(each, named)]
    found.sort(key=lambda each: not each.told.keys() - keys["load" if each.table == "weather" else "weather"].keys())
    faults = [error for error in errors if not isinstance(error, NoReadings)]
    if not found and errors and not faults:
        # The weather's refusal is told too, if it has lines to offer.
        told = [str(errors[0]), *(text for text in map(str, errors[1:]) if "\n" in text)]
        raise NoReadings("\n".join([*told, _other_tables(file, tables)]))
    if not found:
        raise next(iter(faults), PeakhouseError(f"{file.label} is empty. Replace it with the full file."))
    return found, [f"Warning: the weather is left out. {error}" for error in faults]


def _has_only(found: Recognised, columns: set[Any]) -> bool:
    settings = found.tables[0].settings
    return not found.told.keys() & {"value", "values"} and bool(
        columns & {settings.get("value"), *settings.get("values", ())}
    )


def _other_tables(file: InputFile, tables: list[Table]) -> str:
    if any(says(name, "sales|customers") for table in tables for name in table.sheet.names):
        lines = f"\n    [[sales]]\n    path = {toml_text(file.path.resolve().as_posix())}"
        return f"It looks like sales. For those, put this in peakhouse.toml:{lines}"
    return _OTHER_FILES


def describe(connection: DuckDBPyConnection, timezone: str) -> Iterator[str]:
    """What was concluded about each file of a built database, and the span and gaps of each series."""
    existing = relation_kinds(connection)
    for kind, name, value in (
        ("load", "series", "load_mw"),
        ("weather", "station", "temp_c"),
        ("weather_day", "station", ""),
    ):
        if f"raw.{kind}_files" not in existing:
            continue
        yield from _files(connection, kind)
        table, moment, unit = f"stage.{kind}_readings", "hour_start_utc" if value else "day", "hour" if value else "day"
        spans = records(
            connection,
            f"select {name} as name, min({moment}) as first, max({moment}) as last, "
            f"count(distinct {moment}) as known, "
            f"date_diff('{unit}', first, last) + 1 - known as gaps from {table} "
            f"where {value or 'coalesce(high_c, low_c, mean_c)'} is not null group by 1 "
            "order by try_cast(name as bigint), name",
        )
        alike: dict[str, list[dict[str, Any]]] = {}
        for span in spans:
            first, last = (_local(span[end], timezone) if value else span[end] for end in ("first", "last"))
            gaps = f"{span['gaps']:,} missing" if span["gaps"] else "no gaps"
            text = f"{first} to {last}{' local time' * bool(value)}, {span['known']:,} {unit}s, {gaps}"
            alike.setdefault(text, []).append(span)
        for text, each in list(alike.items())[:_MOST_SHOWN]:
            more = f" and {len(each) - _MOST_SHOWN:,} more" if len(each) > _MOST_SHOWN else ""
            yield f"  {', '.join(span['name'] for span in each[:_MOST_SHOWN])}{more}: {text}"
        if rest := [span for each in list(alike.values())[_MOST_SHOWN:] for span in each]:
            yield f"  ... and {len(rest):,} more, with {sum(span['gaps'] for span in rest):,} missing"


def _local(hour_start_utc: datetime, timezone: str) -> str:
    return f"{hour_start_utc.replace(tzinfo=UTC).astimezone(ZoneInfo(timezone)):%Y-%m-%d %H:%M}"


def _files(connection: DuckDBPyConnection, kind: str) -> Iterator[str]:
    """A line for each run of tables that were read alike."""
    more = ", mode(minutes) as minutes, bool_and(utc_offset_minutes is not null) as has_offsets" * (
        kind != "weather_day"
    )
    rows = records(
        connection,
        f"from raw.{kind}_files inner join (select file_id{more} from raw.{kind} group by 1) using (file_id) "
        "order by 1",
    )
    alike: dict[str, list[str]] = {}
    for row in rows:
        facts = [row["layout"], f"unit {row['unit']}" + (f" times {row['scale']:g}" if row["scale"] else "")]
        if kind != "weather_day":
            clock = "as each row states" if row["has_offsets"] else _CLOCKS.get(row["clock"], row["clock"])
            facts += [f"clock {clock}", _STAMPED[row["stamped"]]]
            if row["minutes"] is not None:
                facts.append(f"{row['minutes']}-minute readings" if row["minutes"] else "the report nearest each hour")
        alike.setdefault("; ".join(facts), []).append(row["path"])
    for facts_text, paths in alike.items():
        others = f" and {len(paths) - 1} more" if len(paths) > 1 else ""
        yield f"{paths[0]}{others}: {'daily weather' if kind == 'weather_day' else kind}; {facts_text}."

"""What a warehouse says of its forecast, in the archive's terms."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from duckdb import DuckDBPyConnection

from peakhouse import resources
from peakhouse.engine.built_sql import BuiltSql
from peakhouse.sqltext import run

JOBS = resources.SQL / "archive" / "jobs"

# A build of a selection reads only some files; the other tables rest on those of the builds before it.
INPUTS = """
    select path, arg_max(bytes, build_id) as bytes, arg_max(sha256, build_id) as sha256 from meta.build_inputs
    where build_id >= (select coalesce(max(build_id), 0) from meta.builds where len(selectors) = 0)
    group by path order by path
"""
OWN_MODELS = "select model, origin, rendered_sql from meta.models where origin <> 'peakhouse' order by model"
LAST_BUILD = """
    select started_utc as built_utc, peakhouse_version, duckdb_version, settings
    from meta.builds order by build_id desc limit 1
"""
_FIGURE_COLUMNS = """
    scenario varchar default 'base', method varchar, fuel varchar default 'electric', is_group boolean default false,
    series varchar, measure varchar default 'peak', basis varchar default 'normal', year integer,
    period varchar default 'annual', component varchar default 'total', part varchar default '',
    unit varchar default 'MW', value double, hour_start_local timestamp, months date[]
"""


@dataclass(frozen=True)
class Origins:
    """What a forecast was made from."""

    version: str
    settings: dict[str, str]
    """Each value as it would be typed, by its dotted key."""
    inputs: dict[str, str]
    """Each file's hash."""
    own_models: dict[str, str]

    @classmethod
    def of_warehouse(cls, connection: DuckDBPyConnection) -> "Origins":
        """Those of the last build."""
        return cls._read(connection, f"({LAST_BUILD})", f"({INPUTS})", f"({OWN_MODELS})")

    @classmethod
    def of_saved(cls, connection: DuckDBPyConnection) -> "Origins":
        """Those of a saved forecast."""
        return cls._read(connection, "saved.forecast", "saved.inputs", "saved.own_models")

    @classmethod
    def _read(cls, connection: DuckDBPyConnection, build: str, inputs: str, models: str) -> "Origins":
        [(version, settings)] = run(connection, f"select peakhouse_version, settings from {build}") or [("", "{}")]
        return cls(
            version,
            flat_settings(settings),
            dict(run(connection, f"select path, sha256 from {inputs}")),
            dict(run(connection, f"select model, rendered_sql from {models}")),
        )


def gather_figures(connection: DuckDBPyConnection, templates: BuiltSql) -> None:
    """Make the temporary table `figures`, like saved.figures, from whichever methods were built."""
    run(connection, f"create or replace temporary table figures ({_FIGURE_COLUMNS})")
    for path in sorted((resources.SQL / "archive" / "figures").glob("*.sql")):
        if query := templates.file(path):
            run(connection, f"insert into temp.figures by name select * from (\n{query}\n) where value is not null")


def basis_queries(templates: BuiltSql) -> dict[str, str]:
    """The query of each table of `saved` that says what the plan rests on; empty if the database can't give it."""
    return {path.stem: templates.file(path) for path in sorted((JOBS.parent / "basis").glob("*.sql"))}


def flat_settings(text: str) -> dict[str, str]:
    """Settings in JSON, by dotted key. Empty ones are left out, and so is what a scenario only inherits."""
    settings = json.loads(text)
    scenarios = settings.pop("scenario", {})
    flat = dict(_flattened(settings, ""))
    for name in (name for name in scenarios if name != "base"):
        own = dict(_flattened(scenarios[name], ""))
        inherited = dict(_flattened(scenarios.get(scenarios[name].get("parent")), ""))
        for key in [*own, *(key for key in inherited if key not in own and key not in ("parent", "description"))]:
            if own.get(key) != inherited.get(key):
                flat[f"scenario.{name}.{key}"] = own.get(key, "false")
    return flat


def _flattened(value: Any, key: str) -> Iterator[tuple[str, str]]:
    if isinstance(value, dict):
        for name, item in value.items():
            yield from _flattened(item, f"{key}.{name}" if key else name)
    elif isinstance(value, list) and any(isinstance(item, dict) for item in value):
        for number, item in enumerate(value, start=1):
            yield from _flattened(item, f"{key}[{number}]")
    elif value not in (None, [], ""):
        yield key, json.dumps(value, ensure_ascii=False).removesuffix(".0")


def differing(one: dict[str, str], other: dict[str, str]) -> list[str]:
    """The keys whose values differ, or that only one has."""
    return [key for key in {**one, **other} if one.get(key) != other.get(key)]

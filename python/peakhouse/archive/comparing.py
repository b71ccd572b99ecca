"""What changed between two forecasts: their settings, their inputs and their figures."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from peakhouse.archive.currency import check_currency
from peakhouse.archive.snapshot import JOBS, Origins, basis_queries, differing, gather_figures
from peakhouse.engine.built_sql import BuiltSql
from peakhouse.engine.saved_files import CURRENT, FORMAT, find_saved, open_saved
from peakhouse.engine.warehouse import open_built, open_memory
from peakhouse.errors import PeakhouseError, UsageError, did_you_mean
from peakhouse.sqltext import literal, run

_HASH_DIGITS = 12
_TABLES = ("changes", "causes")


@dataclass(frozen=True)
class Side:
    """One of the two forecasts."""

    name: str
    origins: Origins
    figures: Any
    """An Arrow table like saved.figures."""
    basis: dict[str, Any]
    """Arrow tables like those of `saved` that say what the plan rests on."""
    out_of_date: str


@dataclass(frozen=True)
class Comparison:
    """Two forecasts, and a database whose table `changes` has their figures side by side, and `causes` why."""

    a: Side
    b: Side
    connection: DuckDBPyConnection

    def origin_changes(self) -> list[tuple[str, str, str | None, str | None]]:
        """The kind, name and two values of each setting, file and own model that differs. Files show their hashes."""
        a, b = _facts(self.a.origins), _facts(self.b.origins)
        return [(kind, key, a[kind].get(key), b[kind].get(key)) for kind in a for key in differing(a[kind], b[kind])]


def _facts(origins: Origins) -> dict[str, dict[str, str]]:
    models = {name: hashlib.sha256(sql.encode()).hexdigest() for name, sql in origins.own_models.items()}
    return {
        "release": {"peakhouse": origins.version},
        "setting": origins.settings,
        "input": {path: digest[:_HASH_DIGITS] for path, digest in origins.inputs.items()},
        "own model": {name: digest[:_HASH_DIGITS] for name, digest in models.items()},
    }


@contextmanager
def compare_forecasts(directory: Path, a: str, b: str, chosen: Mapping[str, Sequence[object]]) -> Iterator[Comparison]:
    """Compare two saved forecasts, either of which may be `current`. `chosen` limits columns to some values."""
    sides = _side(directory, a), _side(directory, b)
    with open_memory() as connection:
        for name, side in zip("ab", sides, strict=True):
            connection.register(name, side.figures)
            for table, rows in side.basis.items():
                connection.register(f"{name}_{table}", rows)
        run(connection, f"set variable edited_layers = {literal(_edited_layers(*sides))}::varchar[]")
        templates = BuiltSql(connection)
        for table in _TABLES:
            run(connection, f"create table {table} as {templates.file(JOBS / f'{table}.sql')}")
        for column, values in chosen.items():
            known = [value for (value,) in run(connection, f"select distinct {column} from changes order by all")]
            for value in (value for value in values if value not in known):
                choices = [str(each) for each in known]
                raise UsageError(
                    f"Neither forecast has the {column} '{value}' here.{did_you_mean(str(value), choices)} "
                    f"Choose from: {', '.join(choices)}."
                )
            for table in _TABLES if values else ():
                run(connection, f"delete from {table} where {column} not in {literal(list(values))}")
        yield Comparison(*sides, connection)


def _edited_layers(a: Side, b: Side) -> list[str]:
    keys = differing(a.origins.settings, b.origins.settings)
    names = {name for side in (a, b) for name in side.basis["layer_amounts"]["layer"].to_pylist()}
    return sorted(name for name in names if any(f"layer.{name}." in key for key in keys))


def _basis(connection: DuckDBPyConnection, is_saved: bool) -> dict[str, Any]:
    """A forecast that was saved in an earlier format gives what it can from its copies of the mart."""
    with open_memory() as blank:
        FORMAT.migrate(blank)
        tables = {}
        for name, query in basis_queries(BuiltSql(connection)).items():
            kept = f"from saved.{name}"
            if is_saved and run(connection, f"{kept} limit 1"):
                tables[name] = connection.sql(kept).to_arrow_table()
            else:
                tables[name] = (connection.sql(query) if query else blank.sql(kept)).to_arrow_table()
    return tables


def _side(directory: Path, name: str) -> Side:
    if name.casefold() == CURRENT:
        with open_built(directory) as built:
            try:
                gather_figures(built, BuiltSql(built))
                basis = _basis(built, is_saved=False)
            except duckdb.Error as error:
                raise PeakhouseError(f"Could not read the warehouse: {error}\nRun `peakhouse build`.") from None
            figures = built.sql("from figures").to_arrow_table()
            difference = check_currency(directory, built).difference
            return Side(CURRENT, Origins.of_warehouse(built), figures, basis, difference)
    with open_saved(find_saved(directory, name)) as saved:
        [(out_of_date,)] = run(saved, "select out_of_date from saved.forecast")
        figures = saved.sql("from saved.figures").to_arrow_table()
        return Side(name, Origins.of_saved(saved), figures, _basis(saved, is_saved=True), out_of_date or "")

"""Fixture tests: given tables, one model, expected rows.

A case is a folder `fixtures/<schema>/<table>/<case>/`. It holds `expected.csv`, a `<schema>.<table>.csv` or
`.sql` for each given table, and optionally `case.toml` with project settings and a `[test]` table. An audit's case is
`fixtures/audits/<name>/<case>/`, and its expected rows are the faults.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from peakhouse.engine.catalog import AUDITS, MACROS, Catalog, Model, project_catalog
from peakhouse.engine.csv_tables import csv_query
from peakhouse.engine.execute import materialize
from peakhouse.engine.graph import Fold, Graph
from peakhouse.engine.header import Column, Header
from peakhouse.engine.parsing import why_not_a_select
from peakhouse.engine.warehouse import open_memory
from peakhouse.errors import PeakhouseError
from peakhouse.project.base import FIRST_YEAR
from peakhouse.project.file import PROJECT_FILE, Project, load_project, read_toml, validate
from peakhouse.sqltext import identifier, qualified, records, run

EXPECTED = "expected.csv"
DIFFERENCES_SHOWN = 10


@dataclass(frozen=True)
class Case:
    """One fixture folder."""

    folder: Path

    @property
    def model(self) -> str:
        """The model under test."""
        return ".".join(self.folder.parts[-3:-1])

    @property
    def is_audit(self) -> bool:
        """Whether its expected rows are an audit's faults."""
        return self.model.startswith(AUDITS + ".")

    @property
    def names(self) -> tuple[str, str]:
        """The model's name, with and without its schema."""
        return self.model, self.folder.parent.name

    def __str__(self) -> str:
        return f"{self.model}/{self.folder.name}"


class _AuditGraph(Graph):
    """An audit judges tables as they stand, so none is built for it: one that its case does not give is empty."""

    def _has(self, name: str) -> bool:
        model = self.catalog.models[self.catalog.resolve(name)]
        if model.presents:
            return self._has(model.presents)
        is_given = model.path.parent == self.project.directory
        return (is_given or model.form == "raw" or not model.header.columns) and super()._has(name)

    def _ref(self, name: str) -> str:
        columns = self.catalog.models[self.catalog.resolve(name)].header.columns
        if self._has(name) or not columns:
            return super()._ref(name)
        nulls = ", ".join(f"null::{each.type or 'varchar'} as {identifier(each.name)}" for each in columns)
        return f"(select {nulls} where false)"


def find_cases(fixtures: Path) -> list[Case]:
    """The cases under a fixtures folder: every folder at that depth with a table file in it."""
    files = (path for path in fixtures.glob("*/*/*/*") if path.suffix in (".csv", ".sql"))
    folders = {path.parent for path in files if path.parts[-4] != "examples"}
    return [Case(folder) for folder in sorted(folders)]


def run_project_cases(directory: Path, model: str | None = None) -> Iterator[tuple[Case, list[str]]]:
    """Run a project's cases under its own settings, but without its data files."""
    project = load_project(directory)
    tables = read_toml(directory / PROJECT_FILE)
    settings = {key: value for key, value in tables.items() if not _lists_files(value)}
    catalog = project_catalog(project.directory)
    cases = [case for case in find_cases(directory / "fixtures") if model in (None, *case.names)]
    if not cases:
        raise PeakhouseError(
            f"There are no fixture cases{f' for {model}' if model else ''} in {directory / 'fixtures'}. "
            f"Add a folder fixtures/<schema>/<table>/<case>/ with the given tables and {EXPECTED}."
        )
    for case in cases:
        try:
            yield case, run_case(case, catalog, settings)
        except PeakhouseError as error:
            yield case, [str(error)]


def _lists_files(value: object) -> bool:
    return isinstance(value, list) and any(isinstance(item, dict) and "path" in item for item in value)


def run_case(case: Case, catalog: Catalog, settings: dict[str, Any]) -> list[str]:
    """How the model's rows differ from the expected ones; empty if they agree.

    Tables that the case does not give are built by their own models from those that it does give.
    """
    if not (case.folder / EXPECTED).is_file():
        raise PeakhouseError(f"{case} has no {EXPECTED}. Add one with the rows that the model should give.")
    tables = read_toml(case.folder / "case.toml") if (case.folder / "case.toml").exists() else {}
    test = tables.pop("test", {})
    if test.keys() - {"where", "tolerance", "test_year"}:
        raise PeakhouseError(f"{case}/case.toml: [test] takes only `where`, `tolerance` and `test_year`.")
    if "where" in test and (reason := why_not_a_select(f"select 1 where {test['where']}")):
        raise PeakhouseError(f"{case}/case.toml: `where` is not one condition: {reason}")
    catalog = catalog.with_macros(case.folder / "sql" / MACROS)
    try:
        for path in sorted(case.folder.iterdir()):
            if path.suffix in (".csv", ".sql") and path.name != EXPECTED:
                catalog = _with_given(catalog, catalog.resolve(path.stem), path, case)
        project = Project(case.folder, validate({**settings, **tables}, "case.toml"))
        fold = Fold(test["test_year"], FIRST_YEAR) if "test_year" in test else None
        graph = (_AuditGraph if case.is_audit else Graph)(project, catalog, for_backtest=True, fold=fold)
        node = graph.node(catalog.source_of(catalog.resolve(case.model)))
    except LookupError as error:
        raise PeakhouseError(f"{case}: {error.args[0]}") from None
    if node.needs:
        raise PeakhouseError(f"{case}: give the table {node.parents[-1] if node.parents else node.needs}.")
    with open_memory() as connection:
        for step in graph.in_order([*graph.upstream([node.name])], audited=False):
            materialize(connection, step)
        try:
            expected = _expected_rows(connection, case, node.model)
            actual = records(connection, f"from {qualified(node.name)} where {test.get('where', 'true')}")
        except duckdb.Error as error:
            raise PeakhouseError(f"{case}: {error}") from None
    if case.is_audit:
        actual = [_with_words_of(expected, row) for row in actual]
    return _differences(expected, actual, float(test.get("tolerance", 1e-6)))


def _with_given(catalog: Catalog, name: str, path: Path, case: Case) -> Catalog:
    """An audit's table needs only the columns that the audit reads, and may repeat a row."""
    catalog = catalog.overlaid(name, path)
    if not case.is_audit:
        return catalog
    model = catalog.models[catalog.source_of(name)]
    return replace(
        catalog, models={**catalog.models, model.name: replace(model, header=replace(model.header, grain=()))}
    )


def _expected_rows(connection: DuckDBPyConnection, case: Case, model: Model) -> list[dict[str, Any]]:
    columns = tuple(Column(row[0].lower(), row[1], "") for row in run(connection, f"describe {qualified(model.name)}"))
    as_csv = replace(model, path=case.folder / EXPECTED, header=Header(columns=columns))
    return records(connection, csv_query(connection, as_csv))


def _with_words_of(expected: list[dict[str, Any]], fault: dict[str, Any]) -> dict[str, Any]:
    """A case need give only a part of each message."""
    parts = (row["message"] for row in expected if row.get("message") and row["message"] in str(fault.get("message")))
    return {**fault, "message": words} if (words := max(parts, key=len, default="")) else fault


def _differences(expected: list[dict[str, Any]], actual: list[dict[str, Any]], tolerance: float) -> list[str]:
    """Compare the expected columns only, in any row order."""
    left = [{name.lower(): value for name, value in row.items()} for row in actual]
    if expected:
        left = [{name.lower(): row[name.lower()] for name in expected[0]} for row in left]
    missing = []
    for row in expected:
        twins = (other for other in left if all(_same(v, other[k.lower()], tolerance) for k, v in row.items()))
        if (twin := next(twins, None)) is None:
            missing.append(row)
        else:
            left.remove(twin)
    return [
        f"{what}: " + ", ".join(f"{name}={'' if value is None else value}" for name, value in row.items())
        for what, rows in (("missing", missing), ("unexpected", left))
        for row in rows[:DIFFERENCES_SHOWN]
    ]


def _same(expected: Any, actual: Any, tolerance: float) -> bool:
    if isinstance(expected, float) and isinstance(actual, float):
        return math.isclose(expected, actual, rel_tol=tolerance, abs_tol=tolerance if expected == 0 else 0)
    return bool(expected == actual)

"""A backtest: rebuild the project once for each test year on what was known before it, and score the results.

All the work is done in a scratch database. A model whose header has `backtest` is built in every fold, and its rows
are stacked. The models that read such tables are then built on the whole data, and only they are kept.
"""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path
from time import perf_counter

from duckdb import DuckDBPyConnection

from peakhouse import __version__
from peakhouse.engine import memory, warehouse
from peakhouse.engine.catalog import AUDITS, HEADLINES, Catalog, project_catalog
from peakhouse.engine.execute import Finding, Headline, comment, headline
from peakhouse.engine.graph import Fold, Graph, Node, digest
from peakhouse.engine.refresh import Progress, run_node
from peakhouse.errors import PeakhouseError
from peakhouse.project.file import Project, load_project
from peakhouse.project.inheritance import BASE
from peakhouse.sqltext import identifier, insert, literal, qualified, records, relation_kinds, run

TRAIN_YEARS = 3
DEFAULT_TEST_YEARS = 3


@dataclass(frozen=True)
class BacktestResult:
    """What a backtest did."""

    warehouse: Path
    years: list[int]
    train_years: int
    seconds: float
    tables: list[str]
    findings: list[Finding]
    headlines: list[Headline]


class _Scratch:
    """A database that holds one graph's tables at a time, and keeps those that the next graph has too."""

    def __init__(self, connection: DuckDBPyConnection) -> None:
        self.connection = connection
        self.fingerprints: dict[str, str] = {}

    def build(self, nodes: Iterable[Node]) -> list[Finding]:
        findings: list[Finding] = []
        for node in nodes:
            if self.fingerprints.get(node.name) != node.fingerprint:
                self.drop(node.name)
                findings += run_node(self.connection, node).findings
                self.fingerprints[node.name] = node.fingerprint
        return findings

    def drop(self, name: str) -> None:
        if self.fingerprints.pop(name, None) and (kind := relation_kinds(self.connection).get(name)):
            run(self.connection, f"drop {kind} {qualified(name)}")


def backtest_project(
    directory: Path, *, years: Sequence[int] = (), train_years: int = TRAIN_YEARS, progress: Progress | None = None
) -> BacktestResult:
    """Score the project's methods on some past years, by default the last few, and keep the results."""
    started_utc, started = datetime.now(UTC).replace(tzinfo=None), perf_counter()
    project = load_project(directory)
    whole = Graph(project, project_catalog(project.directory), for_backtest=True)
    tested = [node for node in whole.tables() if node.model.header.backtest and not node.needs]
    if not tested:
        needs = whole.node("backtest.load_years").needs
        raise PeakhouseError(f"This project has nothing to backtest. Add {needs}.")
    warehouse.check_writable(project.directory)

    # DuckDB makes this folder when it first spills, and removes it at the end.
    spill = project.directory / f"{warehouse.WAREHOUSE_FILE}.{os.getpid()}.tmp"
    with memory.explained("The backtest"), warehouse.open_memory() as connection:
        run(connection, f"set temp_directory = {literal(str(spill))}; create schema stacked")
        memory.limit_memory(connection, project.settings.memory_limit_gb)
        scratch = _Scratch(connection)
        years_of = _test_years(whole, scratch, tested, years)
        results = [node for node in whole.tables() if not node.needs and _tested_parents(whole, [node.name], tested)]
        results = [node for node in results if node not in tested]
        # What the results read of the whole data is at hand now. It is put aside so as not to be built twice.
        given = {parent for node in results for parent in node.parents} & scratch.fingerprints.keys()
        for name in given:
            _stack(connection, name)
        all_years = sorted({year for each in years_of.values() for year in each})
        folds = _folds(tested, years_of, train_years)
        for done, (fold, names) in enumerate(folds.items()):
            if progress:
                progress(f"test year {fold.test_year}", done, len(folds))
            _run_fold(whole, scratch, fold, names)
        plan = _restore(whole, scratch, tested, given, results)
        scratch.build(plan)
        made = [node.name for node in results]
        available = {*made, *given, *(node.name for node in [*plan, *tested])}
        audits, headlines = (
            [node for node in whole.readers_of(kind, available) if set(node.parents) & {*made, *years_of}]
            for kind in (AUDITS, HEADLINES)
        )
        findings = scratch.build(audits)
        shown = [headline(connection, node) for node in headlines]
        settings, fingerprint = project.settings.model_dump_json(by_alias=True), _fingerprint(whole, all_years[-1])
        record = (
            started_utc,
            perf_counter() - started,
            __version__,
            all_years,
            train_years,
            made,
            settings,
            fingerprint,
        )
        _keep(connection, project, results, record)
    path, seconds = directory / warehouse.WAREHOUSE_FILE, perf_counter() - started
    return BacktestResult(path, all_years, train_years, seconds, made, findings, [each for each in shown if each.rows])


def _tested_parents(graph: Graph, names: Iterable[str], tested: list[Node]) -> set[str]:
    return graph.upstream(names) & {node.name for node in tested}


def _test_years(whole: Graph, scratch: _Scratch, tested: list[Node], typed: Sequence[int]) -> dict[str, list[int]]:
    """The years in which to build each model. Finding them loads and audits the inputs."""
    possible: dict[str, dict[int, bool]] = {}
    for node in tested:
        if not node.model.header.test_years:
            raise PeakhouseError(f"{node.model.label}: a header with `backtest` needs `test_years` too. Add it.")
        table = whole.find(node.model.header.test_years).name
        scratch.build(whole.in_order(whole.select([table])))
        possible[node.name] = dict(run(scratch.connection, f"select year, is_default from {qualified(table)}"))
    known = sorted({year for each in possible.values() for year in each})
    if not known:
        raise PeakhouseError("The history is too short to backtest. A test year needs a year of data before it.")
    if unknown := sorted(set(typed) - set(known)):
        raise PeakhouseError(
            f"Can't test {_listed(unknown)}: a test year needs data of its own, and a year of data before it. "
            f"Choose --years from {_listed(known)}."
        )
    if typed:
        return {name: sorted(each.keys() & set(typed)) for name, each in possible.items()}
    return {
        name: sorted(year for year in each if each[year])[-DEFAULT_TEST_YEARS:] or sorted(each)[-1:]
        for name, each in possible.items()
    }


def _listed(years: list[int]) -> str:
    is_run = len(years) > 2 and years[-1] - years[0] == len(years) - 1
    return f"{years[0]}-{years[-1]}" if is_run else ", ".join(map(str, years))


def _folds(tested: list[Node], years_of: dict[str, list[int]], train_years: int) -> dict[Fold, list[str]]:
    """The models to build in each fold. Those that see all the weather come first, so that it is cleaned once."""
    folds: dict[Fold, list[str]] = {}
    for node in tested:
        for year in years_of[node.name]:
            fold = Fold(year, year - train_years, is_blind=node.model.header.backtest == "blind")
            folds.setdefault(fold, []).append(node.name)
    # The blind ones run backward, so that the first of them finds its load ready.
    order = sorted(folds, key=lambda fold: (fold.is_blind, -fold.test_year if fold.is_blind else fold.test_year))
    return {fold: folds[fold] for fold in order}


def _fold_graph(project: Project, catalog: Catalog, fold: Fold) -> Graph:
    """Entered peaks and growth are left out, since whoever entered them may have known the test year."""
    settings = project.settings
    forecast = settings.forecast.model_copy(update={"years": [fold.test_year] * 2, "peak_mw": {}, "growth_pct": None})
    project = replace(project, settings=settings.model_copy(update={"forecast": forecast}))
    return Graph(project, catalog, for_backtest=True, fold=fold)


def _fingerprint(whole: Graph, test_year: int) -> str:
    """A hash of what a backtest's predictions rest on. Any one fold shows that, and none uses the plan's figures."""
    settings = whole.project.settings
    base = settings.scenario[BASE].model_copy(update={"peak_mw": {}, "energy_mwh": {}, "growth_pct": None})
    project = replace(whole.project, settings=settings.model_copy(update={"scenario": {BASE: base}}))
    graph = _fold_graph(project, whole.catalog, Fold(test_year, test_year))
    tested = (name for name, model in graph.catalog.models.items() if model.header.backtest)
    return digest(*(graph.node(name).fingerprint for name in tested if not graph.node(name).needs))


def stale_backtest(connection: DuckDBPyConnection, graph: Graph) -> str:
    """A warning if the warehouse holds a backtest that the project would no longer give; otherwise empty."""
    has_record = "meta.backtests" in relation_kinds(connection)
    for last in records(connection, "from meta.backtests order by backtest_id desc limit 1") if has_record else ():
        if last.get("fingerprint") != _fingerprint(graph, last["test_years"][-1]):
            return (
                f"The backtest of {last['started_utc']:%Y-%m-%d} is out of date: it was run with other settings, files "
                "or models. Run `peakhouse backtest`."
            )
    return ""


def _run_fold(whole: Graph, scratch: _Scratch, fold: Fold, names: list[str]) -> None:
    graph = _fold_graph(whole.project, whole.catalog, fold)
    names = [name for name in names if not graph.node(name).needs]
    try:
        scratch.build(graph.in_order(graph.upstream(names), audited=False))
    except PeakhouseError as error:
        raise PeakhouseError(f"In the test year {fold.test_year}: {error}") from None
    for name in names:
        _stack(scratch.connection, name)


def _stack(connection: DuckDBPyConnection, name: str) -> None:
    run(connection, f"create table if not exists stacked.{identifier(name)} as from {qualified(name)} limit 0")
    run(connection, f"insert into stacked.{identifier(name)} from {qualified(name)}")


def _restore(whole: Graph, scratch: _Scratch, tested: list[Node], given: set[str], results: list[Node]) -> list[Node]:
    """Put the stacked tables in their models' places, and list what the results still need, in order."""
    ready = given | {node.name for node in tested}
    for name in ready:
        columns = ", ".join(
            f"{identifier(c.name)} {c.type or 'varchar'}" for c in whole.node(name).model.header.columns
        )
        scratch.drop(name)
        run(
            scratch.connection,
            f"create table if not exists stacked.{identifier(name)} ({columns or 'test_year integer'});"
            f"create schema if not exists {identifier(name.partition('.')[0])};"
            f"create view {qualified(name)} as from stacked.{identifier(name)}",
        )
    needed: set[str] = set()
    waiting = [node.name for node in results]
    while waiting:
        if (name := waiting.pop()) not in needed | ready:
            needed.add(name)
            waiting += whole.node(name).parents
    return [node for node in whole.in_order(whole.upstream(needed), audited=False) if node.name in needed]


def _keep(scratch: DuckDBPyConnection, project: Project, results: list[Node], record: tuple[object, ...]) -> None:
    """Replace the last backtest's tables with these, in one transaction. The two databases share the memory."""
    half = project.settings.memory_limit_gb / 2
    memory.limit_memory(scratch, half)
    with warehouse.transaction(project.directory, half) as connection:
        listed = run(connection, "select backtest_id, tables from meta.backtests order by backtest_id desc limit 1")
        last_id, last_tables = listed[0] if listed else (0, [])
        built = {name for (name,) in run(connection, "select model from meta.models")}
        existing = relation_kinds(connection)
        for name in set(last_tables) & existing.keys() - built:
            run(connection, f"drop {existing.pop(name)} {qualified(name)}")
        for node in results:
            if node.name in existing:
                raise PeakhouseError(
                    f"The warehouse has a {existing[node.name]} named {node.name}, and the backtest would replace it. "
                    "Rename it with `peakhouse query --write`."
                )
            connection.register("result", scratch.sql(f"from {qualified(node.name)}").to_arrow_reader(2**17))
            run(connection, f"create schema if not exists {identifier(node.name.partition('.')[0])}")
            run(connection, f"create table {qualified(node.name)} as from result")
            connection.unregister("result")
            comment(connection, qualified(node.name), replace(node.model.header, kind="table"))
        insert(connection, "meta.backtests", [(last_id + 1, *record)])

"""A backtest: rebuild the project once for each test year on what was known before it, and score the results.

All the work is done in a scratch database. A model whose header has `backtest` is built in every fold, and its rows
are stacked. The models that read such tables are then built on the whole data, and only they are kept.

In a backtest of years ahead, the test year is the first of several, and its fold is the project `as_of` the day before.
"""

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path
from time import perf_counter

from duckdb import DuckDBPyConnection

from peakhouse import __version__
from peakhouse.engine import memory, warehouse
from peakhouse.engine.backtest_basis import backtest_fingerprint
from peakhouse.engine.builder import SHARED_GB
from peakhouse.engine.catalog import AUDITS, HEADLINES, project_catalog
from peakhouse.engine.execute import Finding, Headline, comment, headline
from peakhouse.engine.graph import Fold, Graph, Node
from peakhouse.engine.refresh import LARGE_ROWS, Progress, run_node
from peakhouse.engine.schedule import Task, run_in_order
from peakhouse.errors import PeakhouseError
from peakhouse.project.file import PROJECT_FILE, Project, load_project, read_toml
from peakhouse.project.origins import settings_at
from peakhouse.sqltext import identifier, insert, literal, qualified, relation_kinds, run

TRAIN_YEARS = 3
DEFAULT_TEST_YEARS = 3
DEFAULT_ORIGINS = 5
_ORIGINS = "backtest.origins"

_Rebuild = tuple[int, Graph, list[str]]
"""A test year, the project as that year may see it, and the models to stack."""


@dataclass(frozen=True)
class BacktestResult:
    """What a backtest did."""

    warehouse: Path
    years: list[int]
    train_years: int
    years_ahead: int | None
    seconds: float
    tables: list[str]
    findings: list[Finding]
    headlines: list[Headline]


class _Scratch:
    """A database that holds one graph's tables at a time, and keeps those that the next graph has too."""

    def __init__(self, connection: DuckDBPyConnection, side_by_side: bool) -> None:
        self.connection, self._side_by_side = connection, side_by_side
        self.fingerprints: dict[str, str] = {}
        self._sizes: dict[str, int] = {}

    def build(self, nodes: Iterable[Node]) -> list[Finding]:
        changed = {node.name: node for node in nodes if self.fingerprints.get(node.name) != node.fingerprint}
        self.drop(changed)
        for schema in {name.partition(".")[0] for name in changed}:
            run(self.connection, f"create schema if not exists {identifier(schema)}")
        findings: dict[str, tuple[Finding, ...]] = {}

        def task_for(waiting: Node) -> Task:
            node = changed[waiting.name]
            size = max((self._sizes.get(parent, 0) for parent in node.parents), default=0)

            def work(connection: DuckDBPyConnection) -> None:
                outcome = run_node(connection, node, is_alone=size > LARGE_ROWS)
                self._sizes[node.name] = size if outcome.rows is None else outcome.rows
                findings[node.name], self.fingerprints[node.name] = outcome.findings, node.fingerprint

            return Task(work, size > LARGE_ROWS)

        plan = [replace(node, parents=[each for each in node.parents if each in changed]) for node in changed.values()]
        run_in_order(self.connection, plan, task_for, side_by_side=self._side_by_side)
        return [finding for name in changed for finding in findings[name]]

    def drop(self, names: Iterable[str]) -> None:
        kinds = relation_kinds(self.connection)
        for name in names:
            self.fingerprints.pop(name, None)
            if name in kinds:
                run(self.connection, f"drop {kinds[name]} {qualified(name)}")


def backtest_project(
    directory: Path,
    *,
    years: Sequence[int] = (),
    train_years: int = TRAIN_YEARS,
    ahead: int | None = None,
    progress: Progress | None = None,
) -> BacktestResult:
    """Score the project's methods on some past years, or its plan up to some years `ahead`, and keep the results."""
    started_utc, started = datetime.now(UTC).replace(tzinfo=None), perf_counter()
    project = load_project(directory)
    whole = Graph(project, project_catalog(project.directory), for_backtest=True)
    of_any_kind = [node for node in whole.tables() if node.model.header.backtest and not node.needs]
    tested = [node for node in of_any_kind if (node.model.header.backtest == "ahead") == bool(ahead)]
    if not tested:
        needs = whole.node("backtest.outcomes").needs or whole.node("backtest.load_years").needs
        raise PeakhouseError(f"This project has nothing to backtest. Add {needs}.")
    warehouse.check_writable(project.directory)

    # DuckDB makes this folder when it first spills, and removes it at the end.
    spill = project.directory / f"{warehouse.WAREHOUSE_FILE}.{os.getpid()}.tmp"
    with memory.explained("The backtest"), warehouse.open_memory() as connection:
        run(connection, f"set temp_directory = {literal(str(spill))}; create schema stacked")
        memory.limit_memory(connection, project.settings.memory_limit_gb)
        scratch = _Scratch(connection, side_by_side=project.settings.memory_limit_gb >= SHARED_GB)
        years_of = _test_years(whole, scratch, tested, years, ahead)
        results = _results(whole, tested, of_any_kind)
        # What the results read of the whole data is at hand now. It is put aside so as not to be built twice.
        given = {parent for node in results for parent in node.parents} & scratch.fingerprints.keys()
        for name in given:
            _stack(connection, name)
        folds = list(
            _origins(whole, scratch, years_of, ahead) if ahead else _folds(whole, tested, years_of, train_years)
        )
        refusals = _run_folds(scratch, folds, progress)
        all_years = sorted({year for each in years_of.values() for year in each} - refusals.keys())
        plan = _restore(whole, scratch, tested, given, results)
        scratch.build(plan)
        made = [node.name for node in results]
        available = {*made, *given, *(node.name for node in [*plan, *tested])}
        audits, headlines = (
            [node for node in whole.readers_of(kind, available) if set(node.parents) & {*made, *years_of}]
            for kind in (AUDITS, HEADLINES)
        )
        findings = [*refusals.values(), *scratch.build(audits)]
        shown = [headline(connection, node) for node in headlines]
        record = (started_utc, perf_counter() - started, __version__, all_years, None if ahead else train_years, made)
        _keep(connection, project, results, record, ahead, backtest_fingerprint(whole, all_years[-1], ahead))
    path, seconds = directory / warehouse.WAREHOUSE_FILE, perf_counter() - started
    shown = [each for each in shown if each.rows]
    return BacktestResult(path, all_years, train_years, ahead, seconds, made, findings, shown)


def _results(whole: Graph, tested: list[Node], of_any_kind: list[Node]) -> list[Node]:
    """The models that read what this backtest stacks, and nothing that only the other kind does."""
    own, stacked = ({node.name for node in nodes} for nodes in (tested, of_any_kind))
    others = (node for node in whole.tables() if not node.needs and node.name not in own)
    return [node for node in others if set() < whole.upstream([node.name]) & stacked <= own]


def _test_years(
    whole: Graph, scratch: _Scratch, tested: list[Node], typed: Sequence[int], ahead: int | None
) -> dict[str, list[int]]:
    """The years in which to build each model. Finding them loads and audits the inputs."""
    possible: dict[str, dict[int, bool]] = {}
    for node in tested:
        if not node.model.header.test_years:
            raise PeakhouseError(f"{node.model.label}: a header with `backtest` needs `test_years` too. Add it.")
        table = whole.find(node.model.header.test_years).name
        scratch.build(whole.in_order(whole.select([table])))
        possible[node.name] = dict(run(scratch.connection, f"select year, is_default from {qualified(table)}"))
    known = sorted({year for each in possible.values() for year in each})
    before = "two whole years" if ahead else "a year"
    if not known:
        raise PeakhouseError(f"The history is too short to backtest. A test year needs {before} of data before it.")
    if unknown := sorted(set(typed) - set(known)):
        raise PeakhouseError(
            f"Can't test {_listed(unknown)}: a test year needs data of its own, and {before} of data before it. "
            f"Choose --years from {_listed(known)}."
        )
    if typed:
        return {name: sorted(each.keys() & set(typed)) for name, each in possible.items()}
    return {
        name: _usual_years(sorted(year for year in each if each[year]), ahead) or sorted(each)[-1:]
        for name, each in possible.items()
    }


def _usual_years(years: list[int], ahead: int | None) -> list[int]:
    """The last few. Origins are spread evenly, from a little before the last that can be scored all the way."""
    if not ahead:
        return years[-DEFAULT_TEST_YEARS:]
    years = years[-(ahead + DEFAULT_ORIGINS - 1) :]
    steps = range(DEFAULT_ORIGINS) if years else ()
    return sorted({years[(len(years) - 1) * step // (DEFAULT_ORIGINS - 1)] for step in steps})


def _listed(years: list[int]) -> str:
    is_run = len(years) > 2 and years[-1] - years[0] == len(years) - 1
    return f"{years[0]}-{years[-1]}" if is_run else ", ".join(map(str, years))


def _folds(whole: Graph, tested: list[Node], years_of: dict[str, list[int]], train_years: int) -> Iterator[_Rebuild]:
    """Each fold, and the models to build in it. Those that see all the weather come first, so that it is cleaned once.

    Entered peaks and growth are left out, since whoever entered them may have known the test year.
    """
    folds: dict[Fold, list[str]] = {}
    for node in tested:
        for year in years_of[node.name]:
            fold = Fold(year, year - train_years, is_blind=node.model.header.backtest == "blind")
            folds.setdefault(fold, []).append(node.name)
    # The blind ones run backward, so that the first of them finds its load ready.
    order = sorted(folds, key=lambda fold: (fold.is_blind, -fold.test_year if fold.is_blind else fold.test_year))
    settings = whole.project.settings
    for fold in order:
        blind: dict[str, object] = {"years": [fold.test_year] * 2, "peak_mw": {}, "growth_pct": None}
        own = settings.model_copy(update={"forecast": settings.forecast.model_copy(update=blind)})
        graph = Graph(replace(whole.project, settings=own), whole.catalog, for_backtest=True, fold=fold)
        yield fold.test_year, graph, folds[fold]


def _origins(whole: Graph, scratch: _Scratch, years_of: dict[str, list[int]], ahead: int) -> Iterator[_Rebuild]:
    """The project on the eve of each test year, and the models to build in it."""
    scratch.build(whole.in_order(whole.select([_ORIGINS])))
    tables = read_toml(whole.project.directory / PROJECT_FILE)
    listed = run(scratch.connection, f"select year, last_year, unknown_inputs, unknown_series from {_ORIGINS}")
    for year, last_year, *unknown in listed:
        if names := [name for name, years in years_of.items() if year in years]:
            # The last year's winter ends in the year after it.
            settings = settings_at(tables, (year, min(year + ahead, last_year)), *unknown)
            project = Project(whole.project.directory, settings)
            graph = Graph(project, whole.catalog, for_backtest=True, ahead=ahead)
            yield year, graph, names


def _run_folds(scratch: _Scratch, folds: list[_Rebuild], progress: Progress | None) -> dict[int, Finding]:
    """Stack each fold's models. An origin at which a build would fail is left out, with a warning, unless all are."""
    refusals: dict[int, Finding] = {}
    [(threads,)] = run(scratch.connection, "select current_setting('threads')")
    for done, (year, graph, listed) in enumerate(folds):
        label = f"forecast as of {year - 1}-12-31" if graph.ahead else f"test year {year}"
        if progress:
            progress(label, done, len(folds))
        try:
            names = [name for name in listed if not graph.node(name).needs]
            plan = graph.in_order(graph.upstream(names), audited=bool(graph.ahead))
            scratch.build(node for node in plan if node.model.header.severity == "fail" or not node.model.is_audit)
        except PeakhouseError as error:
            if not graph.ahead or len(refusals) == len(folds) - 1:
                raise PeakhouseError(f"In the {label}: {error}") from None
            refusals[year] = Finding(_ORIGINS, "warn", 1, f"The {label} can't be made, and is not scored: {error}")
            run(scratch.connection, f"set threads = {threads}")
            continue
        for name in names:
            _stack(scratch.connection, name)
    return refusals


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
        scratch.drop([name])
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


def _keep(
    scratch: DuckDBPyConnection,
    project: Project,
    results: list[Node],
    record: tuple[object, ...],
    ahead: int | None,
    fingerprint: str,
) -> None:
    """Replace the tables of the last backtest of this kind, in one transaction. The two databases share the memory."""
    half = project.settings.memory_limit_gb / 2
    memory.limit_memory(scratch, half)
    with warehouse.transaction(project.directory, half) as connection:
        [(last_id, last_tables)] = run(
            connection,
            "select coalesce(max(backtest_id), 0), "
            f"arg_max(tables, backtest_id) filter ((years_ahead is null) = {ahead is None}) from meta.backtests",
        )
        built = {name for (name,) in run(connection, "select model from meta.models")}
        existing = relation_kinds(connection)
        for name in set(last_tables or ()) & existing.keys() - built:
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
        settings = project.settings.model_dump_json(by_alias=True)
        insert(connection, "meta.backtests", [(last_id + 1, *record, settings, fingerprint, ahead)])

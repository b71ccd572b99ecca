"""A build: bring the warehouse up to date with the project, or leave it as it was."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path
from time import perf_counter

from duckdb import DuckDBPyConnection

from peakhouse.engine import memory, warehouse
from peakhouse.engine.catalog import HEADLINES, project_catalog
from peakhouse.engine.execute import Finding, Headline, audit, headline, materialize, row_count
from peakhouse.engine.graph import BACKTEST, Graph, Node
from peakhouse.engine.record import Outcome, Stored, forget, record_build, stored_models
from peakhouse.errors import PeakhouseError
from peakhouse.project.file import load_project
from peakhouse.sqltext import qualified, relation_kinds, run

_HEAVY_SECONDS = 0.5
"""A quicker model can't have used much memory."""

Progress = Callable[[str, int, int], None]
"""Called before each model with its name, how many are done, and how many there are."""


@dataclass(frozen=True)
class BuildResult:
    """What a build did."""

    warehouse: Path
    build_id: int
    seconds: float
    built: list[str]
    unchanged: list[str]
    skipped: dict[str, str]
    """The input that would turn each skipped model on."""
    stale: list[str]
    """Tables that a selection left out of date."""
    findings: list[Finding]
    headlines: list[Headline]

    @property
    def warnings(self) -> list[str]:
        """The messages of the audits that warned."""
        return [finding.message for finding in self.findings if finding.severity == "warn"]


def build_project(
    directory: Path,
    *,
    select: Sequence[str] = (),
    full_refresh: bool = False,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> BuildResult:
    """Build the selected models, or all that the project has inputs for."""
    started_utc, started = datetime.now(UTC).replace(tzinfo=None), perf_counter()
    project = replace(load_project(directory), scheduler=scheduler, full_refresh=full_refresh)
    graph = Graph(project, project_catalog(project.directory))
    tables = graph.tables()
    plan = graph.in_order(graph.select(select) if select else (node.name for node in tables if not node.needs))
    lacking = [] if select else [node for node in tables if node.needs not in ("", BACKTEST)]
    skipped = [Outcome(node, "skipped") for node in lacking if not _serves_backtests(node)]

    with warehouse.transaction(project.directory, project.settings.memory_limit_gb) as connection:
        stored, existing = stored_models(connection), relation_kinds(connection)
        _refuse_to_overwrite(plan, stored, existing)
        left_out = sorted(stored.keys() - {node.name for node in plan})
        if not select:
            _drop(connection, left_out, existing)
            forget(connection, left_out)
        outcomes = []
        for done, node in enumerate(plan):
            last = None if full_refresh else stored.get(node.name)
            if last and _is_current(connection, node, last, existing):
                outcomes.append(Outcome(node, "unchanged", rows=last.rows, findings=last.findings))
                continue
            if progress:
                progress(node.name, done, len(plan))
            _drop(connection, [node.name], existing)
            outcomes.append(run_node(connection, node, is_kept=True))
        headlines = [headline(connection, node) for node in graph.readers_of(HEADLINES, (n.name for n in plan))]
        seconds = perf_counter() - started
        build_id = record_build(
            connection,
            project,
            outcomes + skipped,
            started_utc=started_utc,
            seconds=seconds,
            selectors=select,
        )

    def tables_with(status: str) -> list[str]:
        return [o.node.name for o in outcomes if o.status == status and not o.node.model.is_audit]

    return BuildResult(
        warehouse=directory / warehouse.WAREHOUSE_FILE,
        build_id=build_id,
        seconds=perf_counter() - started,
        built=tables_with("built"),
        unchanged=tables_with("unchanged"),
        skipped={outcome.node.name: outcome.node.needs for outcome in skipped},
        stale=[n.name for n in tables if select and n.name in left_out and stored[n.name].fingerprint != n.fingerprint],
        findings=[finding for outcome in outcomes for finding in outcome.findings],
        headlines=[each for each in headlines if each.rows],
    )


def run_node(connection: DuckDBPyConnection, node: Node, *, is_kept: bool = False) -> Outcome:
    """Build one table or run one audit. A failing audit raises. Only a table that `is_kept` gets comments."""
    started = perf_counter()
    with memory.explained(node.name):
        if node.model.is_audit:
            rows, findings = None, audit(connection, node)
        else:
            rows, findings = materialize(connection, node, is_kept=is_kept)
    if perf_counter() - started > _HEAVY_SECONDS:
        memory.give_back()
    for finding in findings:
        if finding.severity == "fail":
            raise PeakhouseError(finding.message)
    return Outcome(node, "built", perf_counter() - started, rows, tuple(findings))


def _serves_backtests(node: Node) -> bool:
    """No input would make a build give these, so they are not reported as skipped."""
    return node.name.startswith(("backtest.", "mart.backtest_"))


def _is_current(connection: DuckDBPyConnection, node: Node, last: Stored, existing: dict[str, str]) -> bool:
    """Whether nothing that feeds a model has changed, and nobody has dropped its table or cut its rows."""
    is_there = node.model.is_audit or existing.get(node.name) == node.model.header.kind
    return last.fingerprint == node.fingerprint and is_there and row_count(connection, node) == last.rows


def _refuse_to_overwrite(plan: list[Node], stored: dict[str, Stored], existing: dict[str, str]) -> None:
    for node in plan:
        if node.name in existing and node.name not in stored and not node.model.is_audit:
            raise PeakhouseError(
                f"The warehouse has a {existing[node.name]} of yours named {node.name}, and {node.model.label} "
                "would replace it. Rename yours, for example with `peakhouse query --write "
                f'"alter {existing[node.name]} {node.name} rename to my_{node.name.partition(".")[2]}"`.'
            )


def _drop(connection: DuckDBPyConnection, names: Iterable[str], existing: dict[str, str]) -> None:
    for name in names:
        if name in existing and not name.startswith("audits."):
            run(connection, f"drop {existing[name]} {qualified(name)}")

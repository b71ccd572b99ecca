"""A build: bring the warehouse up to date with the project, or leave it as it was."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path
from time import perf_counter

from peakhouse.engine import warehouse
from peakhouse.engine.backtest_basis import stale_backtest
from peakhouse.engine.catalog import HEADLINES, project_catalog
from peakhouse.engine.execute import Finding, Headline, headline
from peakhouse.engine.graph import BACKTEST, Graph, Node
from peakhouse.engine.record import Outcome, Stored, record_build
from peakhouse.engine.refresh import Progress, Refresh
from peakhouse.engine.schedule import run_in_order
from peakhouse.project.file import load_project

SHARED_GB = 1
"""With less memory, models are built one at a time."""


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
    with warehouse.transaction(project.directory, project.settings.memory_limit_gb, graph.tables) as connection:
        tables = graph.tables()
        plan = graph.in_order(graph.select(select) if select else (node.name for node in tables if not node.needs))
        lacking = [] if select else [node for node in tables if node.needs not in ("", BACKTEST)]
        skipped = [Outcome(node, "skipped") for node in lacking if not _serves_backtests(node)]
        build = Refresh(connection, graph, plan, progress)
        left_out = sorted(build.stored.keys() - {node.name for node in plan})
        moved = {name for node in plan for name in node.model.header.was}
        build.remove([name for name in left_out if not select or name in moved])
        run_in_order(connection, plan, build.task_for, side_by_side=project.settings.memory_limit_gb >= SHARED_GB)
        outcomes, stored = [build.outcomes[node.name] for node in plan], build.stored
        build.keep_former_names()
        stale = _left_stale(graph, outcomes, stored) if select else []
        headlines = [headline(connection, node) for node in graph.readers_of(HEADLINES, (n.name for n in plan))]
        seconds = perf_counter() - started
        build_id = record_build(
            connection,
            project,
            outcomes + skipped,
            stored,
            stale,
            started_utc=started_utc,
            seconds=seconds,
            selectors=select,
        )
        findings = [finding for outcome in outcomes for finding in outcome.findings]
        if not select and (warning := stale_backtest(connection, graph)):
            findings.append(Finding("backtest", "warn", 1, warning))

    def tables_with(status: str) -> list[str]:
        return [o.node.name for o in outcomes if o.status == status and not o.node.model.is_audit]

    return BuildResult(
        warehouse=directory / warehouse.WAREHOUSE_FILE,
        build_id=build_id,
        seconds=perf_counter() - started,
        built=tables_with("built"),
        unchanged=tables_with("unchanged"),
        skipped={outcome.node.name: outcome.node.needs for outcome in skipped},
        stale=stale,
        findings=findings,
        headlines=[each for each in headlines if each.rows],
    )


def _left_stale(graph: Graph, outcomes: list[Outcome], stored: dict[str, Stored]) -> list[str]:
    """The tables outside a selection that the project would now make otherwise, or not at all."""
    done = {name for outcome in outcomes for name in (outcome.node.name, *outcome.node.model.header.was)}
    wanted = {node.name: node.fingerprint for node in graph.tables() if not node.needs}
    # No fingerprint shows that these have changed.
    moved = {
        outcome.node.name
        for outcome in outcomes
        if outcome.node.reads_outside and outcome.node.name in stored
        if outcome.row_digests != stored[outcome.node.name].row_digests
    }
    return [
        name
        for name in sorted(stored.keys() - done)
        if not name.startswith("audits.")
        if stored[name].fingerprint != wanted.get(name) or (moved and moved & graph.upstream([name]))
    ]


def _serves_backtests(node: Node) -> bool:
    """No input would make a build give these, so they are not reported as skipped."""
    return node.name.startswith(("backtest.", "mart.backtest_"))

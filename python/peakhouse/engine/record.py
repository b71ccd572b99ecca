"""The meta schema: what each table was built from, and a record of every build."""

import platform
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime

import duckdb
from duckdb import DuckDBPyConnection

from peakhouse import __version__
from peakhouse.engine.changes import Digests
from peakhouse.engine.execute import Finding
from peakhouse.engine.graph import Node
from peakhouse.project.file import Project
from peakhouse.sqltext import insert, literal, run


@dataclass(frozen=True)
class Outcome:
    """What a build did about one model: `built`, `unchanged` or `skipped`."""

    node: Node
    status: str
    seconds: float = 0.0
    rows: int | None = None
    findings: tuple[Finding, ...] = ()
    input_digests: Digests = field(default_factory=dict)
    row_digests: Digests = field(default_factory=dict)


@dataclass(frozen=True)
class Stored:
    """What the warehouse remembers of a model."""

    fingerprint: str
    rows: int | None
    findings: tuple[Finding, ...]
    input_digests: Digests
    row_digests: Digests


def stored_models(connection: DuckDBPyConnection) -> dict[str, Stored]:
    """Every table and audit that an earlier build left."""
    findings: dict[str, list[Finding]] = {}
    for row in run(connection, "select model, severity, cases, message from meta.findings"):
        findings.setdefault(row[0], []).append(Finding(*row))
    models = run(connection, "select model, fingerprint, row_count, input_digests, row_digests from meta.models")
    return {
        name: Stored(fingerprint, rows, tuple(findings.get(name, ())), inputs or {}, digests or {})
        for name, fingerprint, rows, inputs, digests in models
    }


def forget(connection: DuckDBPyConnection, names: list[str]) -> None:
    """Remove models from the record of the warehouse's present state."""
    for table in ("meta.models", "meta.findings") if names else ():
        run(connection, f"delete from {table} where model in {literal(names)}")


def record_build(
    connection: DuckDBPyConnection,
    project: Project,
    outcomes: list[Outcome],
    stored: dict[str, Stored],
    stale: list[str],
    *,
    started_utc: datetime,
    seconds: float,
    selectors: Iterable[str],
) -> int:
    """Write down a build, and return its number."""
    [(build_id,)] = run(connection, "select coalesce(max(build_id), 0) + 1 from meta.builds")
    versions = (__version__, duckdb.__version__, platform.python_version())
    settings = project.settings.model_dump_json(by_alias=True)
    insert(connection, "meta.builds", [(build_id, started_utc, seconds, *versions, list(selectors), settings)])
    files = {file.label: file for outcome in outcomes for file in outcome.node.files}
    insert(connection, "meta.build_inputs", ((build_id, f.label, f.size, f.sha256) for f in files.values()))
    insert(
        connection,
        "meta.build_models",
        ((build_id, o.node.name, o.status, o.seconds, o.rows, o.node.needs or None) for o in outcomes),
    )
    insert(connection, "meta.build_models", ((build_id, name, "stale", 0, None, None) for name in stale))
    built = [outcome for outcome in outcomes if outcome.status == "built"]
    forget(connection, [outcome.node.name for outcome in built])
    insert(
        connection,
        "meta.models",
        (
            (n.name, build_id, n.model.origin, n.model.header.grain, n.parents, n.sql, o.rows, n.fingerprint, *digests)
            for o in built
            for n, digests in [(o.node, (o.input_digests, o.row_digests))]
        ),
    )
    # An edit upstream that left these as they were still leaves them up to date with it.
    kept = [outcome.node for outcome in outcomes if outcome.status == "unchanged"]
    if moved := {node.name: node.fingerprint for node in kept if node.fingerprint != stored[node.name].fingerprint}:
        run(connection, f"update meta.models set fingerprint = coalesce({literal(moved)}[model], fingerprint)")
    findings = (finding for outcome in built for finding in outcome.findings)
    insert(connection, "meta.findings", ((f.source, f.severity, f.count, f.message) for f in findings))
    return int(build_id)

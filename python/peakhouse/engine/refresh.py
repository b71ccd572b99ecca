"""Bring each table of a warehouse up to date: keep it, rebuild some of its scenarios, or rebuild it whole."""

from collections.abc import Callable
from dataclasses import replace
from time import perf_counter

from duckdb import DuckDBPyConnection

from peakhouse.engine import memory
from peakhouse.engine.changes import (
    Digests,
    changed_scenarios,
    input_digests,
    outside_digests,
    parents_apart,
    row_digests,
)
from peakhouse.engine.execute import audit, materialize
from peakhouse.engine.graph import Graph, Node
from peakhouse.engine.record import Outcome, forget, stored_models
from peakhouse.engine.schedule import Task
from peakhouse.errors import PeakhouseError
from peakhouse.sqltext import identifier, insert, literal, qualified, relation_kinds, run

_HEAVY_SECONDS = 1
"""A quicker model can't have used much memory."""
LARGE_ROWS = 5_000_000
"""A model with a parent this long is built alone."""
_AS_WRITTEN_ROWS = 1_000_000
"""The same for one that wants its joins as written, which it gets only then."""

Progress = Callable[[str, int, int], None]
"""Called before each model with its name, how many are done, and how many there are."""


def run_node(
    connection: DuckDBPyConnection, node: Node, *, is_kept: bool = False, is_alone: bool = True, replacing: str = ""
) -> Outcome:
    """Build one table, as `materialize` does, or run one audit. A failing audit raises."""
    started = perf_counter()
    with memory.explained(node.name):
        if node.model.is_audit:
            rows, findings = None, audit(connection, node)
        else:
            rows, findings = materialize(connection, node, is_kept=is_kept, is_alone=is_alone, replacing=replacing)
    if is_alone and perf_counter() - started > _HEAVY_SECONDS:
        memory.give_back()
    for finding in findings:
        if finding.severity == "fail":
            raise PeakhouseError(finding.message)
    return Outcome(node, "built", perf_counter() - started, rows, tuple(findings))


class Refresh:
    """A build's work on the warehouse. It touches only the tables and views that a build has made."""

    def __init__(self, connection: DuckDBPyConnection, graph: Graph, plan: list[Node], progress: Progress | None):
        self.stored = stored_models(connection)
        self.outcomes: dict[str, Outcome] = {}
        self._connection, self._graph, self._plan, self._progress = connection, graph, plan, progress
        self._existing = relation_kinds(connection)
        self._former = dict(run(connection, "from meta.former_names"))
        self._former = {name: model for name, model in self._former.items() if self._existing.get(name) != "table"}
        self._rows: dict[str, Digests] = {}
        self._sizes: dict[str, int] = {}
        tables = [node for node in plan if not node.model.is_audit]
        self._refuse_to_overwrite(tables)
        schemas = {name.partition(".")[0] for node in tables for name in (node.name, *node.model.header.was)}
        run(connection, ";".join(f"create schema if not exists {identifier(each)}" for each in schemas) or "select 1")
        counted = [node.name for node in tables if self._existing.get(node.name) == "table"]
        counts = " union all ".join(f"select {literal(name)}, count(*) from {qualified(name)}" for name in counted)
        self._counts = dict(run(connection, counts)) if counts else {}

    def remove(self, names: list[str]) -> None:
        """Drop the tables of models that the project no longer has, and their former names."""
        views = [view for view, model in self._former.items() if model in names]
        for name in (*views, *names):
            self._drop(self._connection, name)
        self._former = {view: model for view, model in self._former.items() if view not in views}
        forget(self._connection, names)

    def task_for(self, node: Node) -> Task | None:
        """The work that a model needs, now that its parents are done; None if it is up to date."""
        inputs = input_digests(self._graph, node, self._rows)
        size = max((self._sizes[parent] for parent in node.parents), default=0)
        last = None if self._graph.project.full_refresh or node.reads_outside else self.stored.get(node.name)
        is_there = node.model.is_audit or self._existing.get(node.name) == node.model.header.kind
        # A user may have dropped the table, or cut its rows.
        last = last if last and is_there and self._counts.get(node.name) == last.rows else None
        if last and last.input_digests == inputs:
            self._done(Outcome(node, "unchanged", 0, last.rows, last.findings, inputs, last.row_digests), size)
            return None
        # An audit that found nothing need not look at the other scenarios again.
        can_narrow = last and (not last.findings if node.model.is_audit else last.rows is not None)
        scenarios = changed_scenarios(last.input_digests, inputs) if last and can_narrow else []
        replacing = f"scenario in ({', '.join(map(literal, scenarios))})" if scenarios else ""
        to_run = self._graph.narrowed(node, parents_apart(node, self._rows), replacing) if scenarios else node
        is_as_written = node.model.header.joins == "as_written" and not scenarios
        is_large = size > (_AS_WRITTEN_ROWS if is_as_written else LARGE_ROWS)

        def work(connection: DuckDBPyConnection) -> None:
            if self._progress:
                self._progress(node.name, len(self.outcomes), len(self._plan))
            if not replacing:
                self._drop(connection, node.name)
            outcome = run_node(connection, to_run, is_kept=True, is_alone=is_large, replacing=replacing)
            self._name_as_before(connection, node)
            digests = row_digests(connection, node, inputs, replacing)
            if last and scenarios:
                digests = {each: rows for each, rows in last.row_digests.items() if each not in scenarios} | digests
            read = outside_digests(connection, node) if node.reads_outside else inputs
            self._done(replace(outcome, node=node, input_digests=read, row_digests=digests), size)

        return Task(work, is_large)

    def keep_former_names(self) -> None:
        """Record which views are only the former names of tables."""
        run(self._connection, "delete from meta.former_names")
        insert(self._connection, "meta.former_names", sorted(self._former.items()))

    def _done(self, outcome: Outcome, parents_size: int) -> None:
        name = outcome.node.name
        self.outcomes[name], self._rows[name] = outcome, outcome.row_digests
        self._sizes[name] = parents_size if outcome.rows is None else outcome.rows

    def _name_as_before(self, connection: DuckDBPyConnection, node: Node) -> None:
        for name in node.model.header.was:
            if name in self._former or name not in self._existing:
                view, note = qualified(name), f"An earlier name of {node.name}. {node.model.header.purpose}"
                self._drop(connection, name)
                run(connection, f"create view {view} as from {qualified(node.name)}")
                run(connection, f"comment on view {view} is {literal(note)}")
                self._former[name] = node.name

    def _drop(self, connection: DuckDBPyConnection, name: str) -> None:
        if not name.startswith("audits.") and (kind := self._existing.pop(name, None)):
            run(connection, f"drop {kind} {qualified(name)}")

    def _refuse_to_overwrite(self, tables: list[Node]) -> None:
        for node in tables:
            if (kind := self._existing.get(node.name)) and node.name not in (*self.stored, *self._former):
                raise PeakhouseError(
                    f"The warehouse has a {kind} of yours named {node.name}, and {node.model.label} "
                    "would replace it. Rename yours, for example with `peakhouse query --write "
                    f'"alter {kind} {node.name} rename to my_{node.name.partition(".")[2]}"`.'
                )

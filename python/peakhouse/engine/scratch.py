"""Build some tables in memory, by the same models and audits as a build, and leave nothing behind."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from duckdb import DuckDBPyConnection

from peakhouse.engine.execute import Finding
from peakhouse.engine.graph import Graph
from peakhouse.engine.refresh import run_node
from peakhouse.engine.warehouse import open_memory


@contextmanager
def built_in_memory(
    graph: Graph, names: Iterable[str], audited: bool = True
) -> Iterator[tuple[DuckDBPyConnection, list[Finding]]]:
    """A database with those of the named tables that the project can build, and what their audits found."""
    plan = graph.in_order(graph.select(name for name in names if not graph.node(name).needs), audited)
    with open_memory() as connection:
        yield connection, [finding for node in plan for finding in run_node(connection, node).findings]

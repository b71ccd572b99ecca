"""What an edit changes. A model is rebuilt when its SQL or its parents' rows have changed, and no sooner.

Both are kept as hashes. A table with a column `scenario` has a hash for each, and any other has one, under WHOLE.
"""

from collections.abc import Mapping
from contextlib import suppress

import duckdb
from duckdb import DuckDBPyConnection

from peakhouse.engine.graph import Graph, Node, digest
from peakhouse.sqltext import qualified, run

Digests = dict[str, str]
WHOLE = ""
"""No scenario has this name."""


def input_digests(graph: Graph, node: Node, rows: Mapping[str, Digests]) -> Digests:
    """What a model is made from, given the `rows` of its parents."""
    # A feed may fill its table from the files that another feed counted, which that one's rows don't show.
    own = [node.definition, *(graph.node(parent).definition for parent in node.parents if node.feed)]
    apart = parents_apart(node, rows)
    shared = digest(*own, *(sorted(rows[parent].items()) for parent in node.parents if parent not in apart))
    scenarios = {scenario for parent in apart for scenario in rows[parent]}
    return {each: digest(shared, *(rows[parent].get(each) for parent in apart)) for each in scenarios} | (
        {} if scenarios else {WHOLE: shared}
    )


def outside_digests(connection: DuckDBPyConnection, node: Node) -> Digests:
    """The rows of the tables that a model reads without `ref`. It is always rebuilt; this tells when that is due."""
    sums: list[object] = []
    for name in node.outside_tables:
        with suppress(duckdb.Error):
            sums += run(connection, f"select count(*), sum(hash(*columns(*))) from {qualified(name)}")
    return {WHOLE: digest(*sums)}


def parents_apart(node: Node, rows: Mapping[str, Digests]) -> list[str]:
    """The parents that a model reads one scenario at a time."""
    is_apart = node.model.header.scenarios == "apart"
    return [parent for parent in node.parents if is_apart and WHOLE not in rows[parent]]


def changed_scenarios(before: Digests, now: Digests) -> list[str]:
    """The scenarios to rebuild or remove; none if the model must be rebuilt whole."""
    changed = sorted(each for each in before.keys() | now.keys() if before.get(each) != now.get(each))
    return changed if now.keys() - changed and WHOLE not in changed else []


def row_digests(connection: DuckDBPyConnection, node: Node, inputs: Digests, condition: str = "") -> Digests:
    """What a model has just made, in the rows that meet a condition. A view's rows follow from its inputs."""
    header = node.model.header
    if node.model.is_audit or (header.kind == "view" and header.scenarios != "shared" and not node.reads_outside):
        return inputs
    table = connection.sql(f"from {qualified(node.name)}")
    layout = (table.columns, [str(each) for each in table.types])
    # Without a grain a table is not sorted, and the order of its rows may matter.
    hashed = (
        "hash(*columns(*))" if header.kind == "view" or (header.grain and not node.feed) else "hash(rowid, *columns(*))"
    )
    key = "coalesce(scenario::varchar, '')" if "scenario" in table.columns else "''"
    rows = f"from {qualified(node.name)} where {condition or 'true'}"
    sums = run(connection, f"select {key}, count(*), sum({hashed}) {rows} group by 1")
    if not sums and key == "''":
        return {WHOLE: digest(layout)}
    return {scenario: digest(layout, *figures) for scenario, *figures in sums}

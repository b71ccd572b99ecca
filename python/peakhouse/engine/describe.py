"""The text of `peakhouse models`."""

from pathlib import Path
from textwrap import fill, shorten

from peakhouse.engine.catalog import project_catalog
from peakhouse.engine.graph import BACKTEST, Graph, Node
from peakhouse.project.file import load_project


def project_graph(directory: Path) -> Graph:
    """The models of the project in a folder."""
    project = load_project(directory)
    return Graph(project, project_catalog(project.directory))


def list_models(graph: Graph) -> str:
    """A line for each model, in build order; those that lack an input come last."""
    nodes = graph.all_nodes()
    ready = graph.in_order(node.name for node in graph.tables() if not node.needs)
    width = max(len(node.name) for node in nodes)
    return "\n".join(
        f"{node.name:{width}}  {_kind(node):5}  {_summary(node)}"
        for node in [*ready, *(node for node in graph.tables() if node.needs)]
    )


def describe_model(graph: Graph, name: str) -> str:
    """One model's purpose, columns, lineage and rendered SQL."""
    node = graph.find(name)
    header = node.model.header
    children = [other.name for other in graph.all_nodes() if node.name in other.parents]
    facts = {
        "purpose": header.purpose,
        "file": node.model.label + ("" if node.model.origin == "peakhouse" else " (the project's own)"),
        "grain": ", ".join(header.grain),
        "built from": ", ".join([*node.parents, *(file.label for file in node.files)]),
        "further upstream": ", ".join(sorted(graph.upstream(node.parents) - set(node.parents))),
        "used by": ", ".join(children),
        "skipped, needs": node.needs,
    }
    lines = [f"{node.name} ({_kind(node)})"]
    lines += [fill(f"{key}: {value}", 110, subsequent_indent="    ") for key, value in facts.items() if value]
    lines += [f"  {column.name} {column.type}: {column.note}" for column in header.columns]
    return "\n".join([*lines, "", *(line.rstrip() for line in node.sql.splitlines() if line.strip())])


def _kind(node: Node) -> str:
    return "audit" if node.model.is_audit else node.model.header.kind


def _summary(node: Node) -> str:
    if node.needs == BACKTEST:
        return "made by `peakhouse backtest`"
    if node.needs:
        return f"skipped: needs {node.needs}"
    mark = "" if node.model.origin == "peakhouse" else f"({node.model.origin}) "
    return mark + shorten(node.model.header.purpose.partition(". ")[0], 90, placeholder=" ...")

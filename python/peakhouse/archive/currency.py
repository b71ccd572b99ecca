"""Whether a warehouse is what a build of its project would give now."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from graphlib import TopologicalSorter
from pathlib import Path

from duckdb import DuckDBPyConnection

from peakhouse.archive.snapshot import Origins, differing, flat_settings
from peakhouse.engine.backtest_basis import stale_backtest
from peakhouse.engine.changes import outside_digests
from peakhouse.engine.describe import project_graph
from peakhouse.engine.graph import Graph
from peakhouse.errors import PeakhouseError
from peakhouse.project.file import PROJECT_FILE
from peakhouse.sqltext import records, relation_kinds, run

_NAMES_SHOWN = 5
_MODELS = "select columns(lambda name: name <> 'rendered_sql') from meta.models where model not like 'audits.%'"
_LAST_STATUSES = "select model, status from meta.build_models where build_id = (select max(build_id) from meta.builds)"


@dataclass(frozen=True)
class Currency:
    """How a warehouse stands to its project."""

    difference: str = ""
    """In words; empty if it is up to date."""
    has_same_settings: bool = True
    is_mixed: bool = False
    """Whether a build of a selection left some results out of date, so that no one set of settings made them all."""
    backtest_warning: str = ""
    has_project: bool = True
    """A warehouse that was handed on alone has nothing to be behind."""

    def warnings(self, shows_backtest: bool = True) -> list[str]:
        """What must be said with any results that leave the warehouse."""
        said = []
        if self.is_mixed:
            said.append(
                "These results mix two builds: the last one made only a selection, and left other tables out of date. "
                "Run `peakhouse build`."
            )
        elif self.difference and self.has_project:
            said.append(f"These results are out of date, since {self.difference}. Run `peakhouse build`.")
        return said + [self.backtest_warning] * bool(shows_backtest and self.backtest_warning)


def check_currency(directory: Path, connection: DuckDBPyConnection, *, is_just_built: bool = False) -> Currency:
    """Compare each table's fingerprint with the project's. The scores of saved forecasts don't count."""
    tables = relation_kinds(connection)
    if "meta.models" not in tables or (is_just_built and not run(connection, "from meta.backtests")):
        return Currency()
    stored = {row["model"]: row for row in records(connection, _MODELS)}
    statuses = dict(run(connection, _LAST_STATUSES))
    # Earlier releases did not record what a selection left behind.
    left_behind = "stale" if "meta.former_names" in tables else None
    results = _without_saved({name: row["parents"] or () for name, row in stored.items()})
    is_mixed = any(statuses.get(name) == left_behind for name in results)
    try:
        graph = project_graph(directory)
        currency = _compare(graph, connection, {name: stored[name] for name in results})
        return replace(currency, is_mixed=is_mixed, backtest_warning=stale_backtest(connection, graph))
    except PeakhouseError as error:
        difference = f"the project can't be read ({str(error).splitlines()[0].rstrip('.')})"
        return Currency(difference, False, is_mixed, has_project=(directory / PROJECT_FILE).exists())


def _compare(graph: Graph, connection: DuckDBPyConnection, stored: dict[str, dict[str, object]]) -> Currency:
    buildable = {node.name: node.parents for node in graph.tables() if not node.needs}
    nodes = [graph.node(name) for name in _without_saved(buildable)]
    built = Origins.of_warehouse(connection)
    behind = differing(
        {name: str(row["fingerprint"]) for name, row in stored.items()}, {node.name: node.fingerprint for node in nodes}
    )
    now, typed = (
        flat_settings(graph.project.settings.model_dump_json(by_alias=True, exclude_defaults=each))
        for each in (False, True)
    )
    # A key that a later release added, and that has its default, is no change of the user's.
    keys = [key for key in differing(built.settings, now) if key in built.settings or key in typed]
    own_tables = [
        table
        for node in nodes
        if node.outside_tables and node.name not in behind
        if stored[node.name].get("input_digests") != outside_digests(connection, node)
        for table in node.outside_tables
    ]
    if not behind and not own_tables:
        return Currency(has_same_settings=not keys)
    hashes = {file.label: file.sha256 for name in buildable for file in graph.node(name).files}
    stale = [name for name in behind if name in stored]
    files = differing(built.inputs, hashes) if stale else []
    changed = (("settings", keys), ("files", files), ("tables that your models read", own_tables))
    causes = [f"the {what} changed: {_some(names)}" for what, names in changed if names]
    if not causes and stale:
        causes.append(f"the models or the release of Peakhouse changed: {_some(_marts_first(stale))}")
    elif not causes:
        causes.append(f"some tables were not built: {_some(_marts_first(behind))}")
    return Currency("; ".join(causes), not keys)


def is_about_saved(table: str) -> bool:
    """Whether a table of the warehouse is one of those that score saved forecasts."""
    return table.startswith(("raw.saved_", "archive.", "mart.saved_"))


def _without_saved(parents: Mapping[str, Sequence[str]]) -> list[str]:
    """The tables that are not built from saved forecasts."""
    about_saved: set[str] = set()
    for name in TopologicalSorter(parents).static_order():
        if is_about_saved(name) or about_saved.intersection(parents.get(name, ())):
            about_saved.add(name)
    return [name for name in parents if name not in about_saved]


def _marts_first(names: list[str]) -> list[str]:
    return sorted(names, key=lambda name: (not name.startswith("mart."), name))


def _some(names: list[str]) -> str:
    more = len(names) - _NAMES_SHOWN
    return ", ".join(names[:_NAMES_SHOWN]) + (f" and {more} more" if more > 0 else "")

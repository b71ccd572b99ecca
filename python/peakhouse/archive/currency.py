"""Whether a warehouse is what a build of its project would give now."""

from dataclasses import dataclass
from pathlib import Path

from duckdb import DuckDBPyConnection

from peakhouse.archive.snapshot import Origins, differing, flat_settings
from peakhouse.engine.describe import project_graph
from peakhouse.errors import PeakhouseError
from peakhouse.sqltext import run

_NAMES_SHOWN = 5
_LEFT_OUT = """
    select model from meta.models
    except select model from meta.build_models where build_id = (select max(build_id) from meta.builds)
"""


@dataclass(frozen=True)
class Currency:
    """How a warehouse stands to its project."""

    difference: str = ""
    """In words; empty if it is up to date."""
    has_same_settings: bool = True
    is_mixed: bool = False
    """Whether a build of a selection left some results out of date, so that no one set of settings made them all."""


def check_currency(directory: Path, connection: DuckDBPyConnection) -> Currency:
    """Compare each table's fingerprint with the project's. The scores of saved forecasts don't count."""
    try:
        graph = project_graph(directory)
        nodes = [node for node in graph.tables() if not node.needs]
    except PeakhouseError as error:
        return Currency(f"the project can't be read ({str(error).splitlines()[0].rstrip('.')})", False)
    built = Origins.of_warehouse(connection)
    stored = dict(run(connection, "select model, fingerprint from meta.models where model not like 'audits.%'"))
    wanted = {node.name: node.fingerprint for node in nodes}
    behind = [
        name
        for name in differing(stored, wanted)
        if not any(map(is_about_saved, graph.upstream([name]) if name in wanted else [name]))
    ]
    now, typed = (
        flat_settings(graph.project.settings.model_dump_json(by_alias=True, exclude_defaults=each))
        for each in (False, True)
    )
    # A key that a later release added, and that has its default, is no change of the user's.
    keys = [key for key in differing(built.settings, now) if key in built.settings or key in typed]
    if not behind:
        return Currency(has_same_settings=not keys)
    hashes = {file.label: file.sha256 for node in nodes for file in node.files}
    stale = [name for name in behind if name in stored]
    files = differing(built.inputs, hashes) if stale else []
    causes = [f"the {what} changed: {_some(names)}" for what, names in (("settings", keys), ("files", files)) if names]
    if not causes and stale:
        causes.append(f"the models or the release of Peakhouse changed: {_some(_marts_first(stale))}")
    elif not causes:
        causes.append(f"some tables were not built: {_some(_marts_first(behind))}")
    left_out = {name for (name,) in run(connection, _LEFT_OUT)}
    return Currency("; ".join(causes), not keys, any(name in left_out and name.startswith("mart.") for name in stale))


def is_about_saved(table: str) -> bool:
    """Whether a table of the warehouse is one of those that score saved forecasts."""
    return table.startswith(("raw.saved_", "archive.", "mart.saved_"))


def _marts_first(names: list[str]) -> list[str]:
    return sorted(names, key=lambda name: (not name.startswith("mart."), name))


def _some(names: list[str]) -> str:
    more = len(names) - _NAMES_SHOWN
    return ", ".join(names[:_NAMES_SHOWN]) + (f" and {more} more" if more > 0 else "")

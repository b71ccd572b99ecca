"""SQL templates that are run on a built warehouse, whichever tables it has."""

from collections.abc import Callable
from pathlib import Path

from duckdb import DuckDBPyConnection

from peakhouse import resources
from peakhouse.engine.catalog import bundled_catalog
from peakhouse.engine.templates import Renderer
from peakhouse.sqltext import qualified, relation_kinds


class _Absent(Exception):
    """Ends the rendering of a template that refers to a table which the warehouse lacks."""


class BuiltSql:
    """Renders templates in which `has` and `ref` speak of the database in use. `source` gives a table's SQL."""

    def __init__(self, connection: DuckDBPyConnection, source: Callable[[str], str] = qualified) -> None:
        self.tables = relation_kinds(connection)
        self.read: list[str] = []
        """The tables that the last template referred to."""
        self._source = source
        self._former = {model.name: model.header.was for model in bundled_catalog().models.values()}
        macros = sorted((resources.SQL / "macros").glob("*.sql"))
        self._renderer = Renderer({"ref": self._ref, "has": lambda name: bool(self.stored_name(name))}, macros)

    def text(self, template: str, label: str) -> str:
        """A template's query; empty if the warehouse lacks a table that it needs."""
        self.read = []
        try:
            return self._renderer.render(template, label)
        except _Absent:
            return ""

    def file(self, path: Path) -> str:
        """The same for a file."""
        return self.text(path.read_text(encoding="utf-8"), path.name)

    def stored_name(self, name: str) -> str:
        """A table's name in this warehouse, which an earlier release may have built; empty if it is not there."""
        return next((each for each in (name, *self._former.get(name, ())) if each in self.tables), "")

    def _ref(self, name: str) -> str:
        if not (stored := self.stored_name(name)):
            raise _Absent
        self.read.append(stored)
        return self._source(stored)

"""Render the models, and work out their order, their fingerprints and which can't be built."""

import hashlib
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, replace
from fnmatch import fnmatchcase
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any

from jinja2 import TemplateError

from peakhouse import resources
from peakhouse.engine.batches import in_batch
from peakhouse.engine.catalog import AUDITS, HOLDOUTS, Catalog, Model
from peakhouse.engine.feeds import Feed, find_feed, passing_over
from peakhouse.engine.parsing import sources_of
from peakhouse.engine.steps import Step
from peakhouse.engine.templates import Renderer, as_plain_value, as_user_value
from peakhouse.errors import PeakhouseError, UsageError, did_you_mean
from peakhouse.files import InputFile, glob_files
from peakhouse.project.file import Project
from peakhouse.sqltext import qualified

BACKTEST = "a run of `peakhouse backtest`"


@dataclass(frozen=True)
class Fold:
    """One test year of a backtest, as models see it."""

    test_year: int
    first_year: int
    """The first training year."""
    is_blind: bool = False
    """Whether the test year's weather is withheld too."""


@dataclass
class Node:
    """A model made ready for one project."""

    model: Model
    sql: str = ""
    parents: list[str] = field(default_factory=list)
    udfs: dict[str, bool] = field(default_factory=dict)
    """The functions that it calls, and whether each takes the series first."""
    steps: list[Step] = field(default_factory=list)
    batches: str = ""
    """The header's, unless a replacement has cut this model off from that table."""
    feed: Feed | None = None
    files: tuple[InputFile, ...] = ()
    needs: str = ""
    """The input that would turn this model on. Empty if it can be built."""
    definition: str = ""
    """A hash of its own SQL, settings and files, and of the package's code."""
    fingerprint: str = ""
    """A hash of its definition and those of all that it is built from."""
    only: dict[str, str] = field(default_factory=dict)
    """While some scenarios alone are rebuilt, the condition on the rows of each parent that has scenarios."""
    cut: str = ""
    """Under a holdout, the query of `uncut` that gives the rows which this table may keep."""
    own_sql: list[str] = field(default_factory=list)
    """Those of its queries that a project's files had a hand in. Each must be one SELECT."""
    reads_outside: bool = False
    """Whether it reads more than its parents, such as a file. Every build then runs it."""
    outside_tables: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        """Its `schema.table`."""
        return self.model.name

    @property
    def runs_python(self) -> bool:
        """Whether building it reads files or calls a fit."""
        return bool(self.files or self.steps or self.udfs or (self.feed and self.feed.reads))


class _Lacking(BaseException):
    """Ends the rendering of a model that lacks an input. For an Exception, Jinja would slowly build a traceback."""


class Graph:
    """A project's models. Each is rendered when first asked for, which renders those it refers to.

    A backtest's models can be built only in a graph `for_backtest`, which may be that of one `fold`, or of one origin
    from which to forecast some years `ahead`.
    """

    def __init__(
        self,
        project: Project,
        catalog: Catalog,
        for_backtest: bool = False,
        fold: Fold | None = None,
        ahead: int | None = None,
    ) -> None:
        self.project = project
        self.catalog = catalog
        self.for_backtest = for_backtest
        self.fold = fold
        self.ahead = ahead
        applies = {"test_year": fold, "as_of": project.settings.as_of, "ahead": ahead}
        self._holdouts = [
            model
            for name, model in catalog.models.items()
            if name.startswith(HOLDOUTS + ".") and applies[model.header.when]
        ]
        self._settings = as_user_value(project.settings.model_dump(by_alias=True))
        self._nodes: dict[str, Node] = {}
        self._rendering: list[Node] = []
        functions = (self._ref, self._has, self._matching, self._setting, self._udf, self._step, self._fold, _need)
        others = (self._backtest, self._replaced_macros, in_batch)
        scope = {function.__name__.lstrip("_"): function for function in (*functions, *others)}
        self._renderer = Renderer(scope, catalog.macros)

    def node(self, name: str) -> Node:
        """The named model, rendered."""
        if name not in self._nodes:
            chain = [node.name for node in self._rendering]
            if name in chain:
                circle = " -> ".join([*chain[chain.index(name) :], name])
                raise PeakhouseError(f"These models depend on each other: {circle}. Remove one of the refs.")
            self._nodes[name] = self._prepare(self.catalog.models[name])
        return self._nodes[name]

    def all_nodes(self) -> list[Node]:
        """Every model and audit, whether or not it can be built."""
        return [self.node(name) for name in self.catalog.models if not name.startswith(HOLDOUTS + ".")]

    def tables(self) -> list[Node]:
        """Every model that leaves a table or view, whether or not it can be built."""
        return [node for node in self.all_nodes() if node.model.is_table]

    def readers_of(self, folder: str, tables: Iterable[str]) -> list[Node]:
        """The audits or headlines that can be run on these tables alone."""
        available = set(tables)
        nodes = [self.node(name) for name in self.catalog.models if name.startswith(folder + ".")]
        return [node for node in nodes if not node.needs and available.issuperset(node.parents)]

    def upstream(self, names: Iterable[str]) -> set[str]:
        """The named models and all that they are built from."""
        found: set[str] = set()
        waiting = list(names)
        while waiting:
            name = waiting.pop()
            if name not in found:
                found.add(name)
                waiting += self.node(name).parents
        return found

    def select(self, selectors: Iterable[str]) -> set[str]:
        """The models that selectors name, with their upstream and its views. `name+` adds what is downstream."""
        chosen: set[str] = set()
        for selector in selectors:
            node = self.find(selector.strip("+"))
            if node.needs == BACKTEST:
                raise UsageError(f"{node.name} is not part of a build. `peakhouse backtest` makes it.")
            if node.needs:
                raise PeakhouseError(f"{node.name} can't be built in this project. It needs {node.needs}.")
            chosen.add(node.name)
            if selector.endswith("+"):
                buildable = (other.name for other in self.tables() if not other.needs)
                chosen.update(name for name in buildable if node.name in self.upstream([name]))
        models = [self.node(name).model for name in self.upstream(chosen)]
        return {name for each in models if each.is_table for name in (each.name, each.header.published_as) if name}

    def find(self, name: str) -> Node:
        """The model that a user named on the command line."""
        try:
            return self.node(self.catalog.resolve(name))
        except LookupError as error:
            raise UsageError(error.args[0]) from None

    def in_order(self, names: Iterable[str], audited: bool = True) -> list[Node]:
        """Models in an order that builds, with each audit as early as its tables allow."""
        tables = {name: self.node(name).parents for name in sorted(names)}
        order = [self.node(name) for name in TopologicalSorter(tables).static_order()]
        if not audited:
            return order
        audits = self.readers_of(AUDITS, tables)
        # What the audits of the inputs read comes first, so that a fault is reported before a fit meets it.
        before = {audit.name: self.upstream(audit.parents) for audit in audits}
        placed: dict[str, Node] = {}
        for audit in sorted(audits, key=lambda audit: len(before[audit.name])):
            placed.update({node.name: node for node in order if node.name in before[audit.name]})
            placed[audit.name] = audit
        return list({**placed, **{node.name: node for node in order}}.values())

    def narrowed(self, node: Node, parents: Iterable[str], condition: str) -> Node:
        """A model rendered again, to read only those rows of some parents that meet a condition."""
        again = Node(node.model, only=dict.fromkeys(parents, condition))
        sql = self._render(again, node.model)
        again.sql = sql if node.model.is_audit else f"select * from (\n{sql}\n) where {condition}"
        return again

    def _prepare(self, model: Model) -> Node:
        if model.header.severity_as_of and (as_of := self.project.settings.as_of):
            remedy = f"`as_of` hides all after {as_of}, and the build goes on without this. {model.header.remedy}"
            model = replace(model, header=replace(model.header, severity=model.header.severity_as_of, remedy=remedy))
        node = Node(model)
        if model.header.backtest and not self.for_backtest:
            node.needs = BACKTEST
        elif model.form == "raw":
            node.feed = find_feed(model.header.filled_by, self.project)
            if node.feed:
                columns = [column.name for column in model.header.columns]
                node.feed = passing_over(node.feed, model.name, columns, self.project.settings)
            node.needs = "" if node.feed else model.header.enabled_by
            node.sql, node.files = model.body.strip(), node.feed.files if node.feed else ()
            node.parents = [self.node(name).name for name in node.feed.reads] if node.feed else []
        elif model.form == "csv":
            node.files = (InputFile.at(model.path, self.project.directory),)
        else:
            node.sql = self._render(node, model)
            if model.origin != "peakhouse" and not node.needs:
                self._find_outside(node)
            node.sql = "".join(step.as_comment() for step in node.steps) + node.sql
            if model.header.batches and model.header.batches.rpartition(".")[0] in self.upstream(node.parents):
                node.batches = model.header.batches
        for holdout in self._holdouts:
            if model.name in holdout.header.cuts and not node.needs and (cut := self._render(node, holdout)):
                node.cut = f"with uncut as ({node.cut}) select * from ({cut})" if node.cut else cut
        parts = [
            resources.code_hash(),
            repr(model.header),
            node.sql + node.cut,
            node.feed.key if node.feed else "",
            *(f"{file.label} {file.sha256}" for file in node.files),
        ]
        node.definition = digest(*parts)
        node.fingerprint = digest(node.definition, *(self._nodes[parent].fingerprint for parent in node.parents))
        return node

    def _find_outside(self, node: Node) -> None:
        """What a project's model reads without `ref`. DuckDB looks for its files from the working folder."""
        found = [sources_of(sql) for sql in node.own_sql]
        known = {*node.parents, *(step.alias for step in node.steps)}
        files = {text: glob_files(Path(text), Path.cwd()) for each in found for text in each.texts if "." in text}
        tables = {name for each in found for name in each.tables if name.lower() not in known and not files.get(name)}
        paths = sorted({path.resolve() for matched in files.values() for path in matched})
        node.files = tuple(InputFile.at(path, self.project.directory) for path in paths)
        node.outside_tables = tuple(sorted(tables))
        node.reads_outside = bool(tables or paths or any(each.is_open for each in found))

    def _render(self, node: Node, model: Model) -> str:
        self._rendering.append(node)
        try:
            sql = self._renderer.render(model.body, model.label)
        except _Lacking as lacking:
            node.needs = lacking.args[0]
            return ""
        except (TemplateError, LookupError, TypeError, ArithmeticError) as error:
            raise PeakhouseError(f"{model.label}: {error.args[0]}") from None
        except RecursionError:
            raise PeakhouseError(
                f"{model.label}: its template never ends. Look for a macro that calls itself."
            ) from None
        finally:
            self._rendering.pop()
        if model.origin != "peakhouse" or self.catalog.replaced_macros:
            queries = [sql, *(query for step in node.steps for query in step.queries.values())]
            node.own_sql += [query for query in queries if model.origin != "peakhouse" or ";" in query]
        return sql

    def _ref(self, name: str) -> str:
        """`ref('schema.table')`: the table's name. Without that table, this model is skipped."""
        parent = self.node(self.catalog.resolve(name))
        if not parent.model.is_table:
            raise LookupError(f"{parent.name} leaves no table to refer to.")
        if parent.name not in self._rendering[-1].parents:
            self._rendering[-1].parents.append(parent.name)
        if parent.needs:
            raise _Lacking(parent.needs)
        if condition := self._rendering[-1].only.get(parent.name):
            return f"(select * from {qualified(parent.name)} where {condition})"
        return qualified(parent.name)

    def _has(self, name: str) -> bool:
        """`has('schema.table')`: whether this project can build that table."""
        return not self.node(self.catalog.resolve(name)).needs

    def _matching(self, pattern: str) -> list[str]:
        """`matching('*.table')`: those of our other tables that this project can build. With none, it is skipped."""
        names = [
            name
            for name, model in self.catalog.models.items()
            if model.is_table and model.origin != "project" and not model.presents
            if any(fnmatchcase(each, pattern) for each in (name, *model.header.was))
            if name != self._rendering[-1].name
        ]
        # Referring to one that can't be built passes on what it needs.
        return [name for name in names if self._has(name)] or sorted(names, key=len)[:1]

    def _setting(self, key: str) -> Any:
        """`setting('table.key')`: a value from the project file, which renders as a SQL constant."""
        value = self._settings
        for part in key.split("."):
            if not isinstance(value, dict) or part not in value:
                known = value if isinstance(value, dict) else ()
                raise LookupError(f"There is no setting '{key}'.{did_you_mean(part, map(str.lower, known))}")
            value = value[part]
        return value

    def _fold(self) -> dict[str, Any] | None:
        """`fold()`: a backtest's `test_year`, `first_year` and `is_blind`; none in a build."""
        # Outside its folds, a backtest's model is rendered only to find its parents.
        fold = self.fold or (Fold(1, 1) if self._rendering[-1].model.header.backtest else None)
        return asdict(fold) if fold else None

    def _replaced_macros(self) -> list[list[str]]:
        """`replaced_macros()`: the name and file of each of the project's macros that takes the place of ours."""
        return [list(each) for each in self.catalog.replaced_macros]

    def _backtest(self) -> dict[str, Any]:
        """`backtest()`: skip this model in a build. At an origin, its `years_ahead` says how many years are scored."""
        _need(self.for_backtest, BACKTEST)
        return {"years_ahead": self.ahead}

    def _udf(self, name: str, of_series: bool = False) -> str:
        """`udf('module.function')`: the SQL name of a function in peakhouse.fits.

        With `of_series`, it takes the series as a first argument, to name it should the function fail.
        """
        self._rendering[-1].udfs[name] = of_series
        return name.rpartition(".")[2]

    def _step(self, name: str, queries: dict[str, str], **options: object) -> str:
        """`step('module.function', {'argument': query}, option=value)`: the table that a Python step returns."""
        steps = self._rendering[-1].steps
        steps.append(Step(f"step_{len(steps) + 1}", name, queries, as_plain_value(options)))
        return steps[-1].alias


def digest(*parts: object) -> str:
    """A hash of some values."""
    return hashlib.sha256("\0".join(map(str, parts)).encode()).hexdigest()


def _need(condition: object, what: str) -> str:
    """`need(condition, 'what to add')`: skip this model unless the condition holds."""
    if not condition:
        raise _Lacking(what)
    return ""

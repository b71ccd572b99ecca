"""Find the models, audits and macros: ours, overlaid with the project's own."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Literal

from peakhouse import resources
from peakhouse.engine.header import Header, split_header, words_of
from peakhouse.errors import PeakhouseError, did_you_mean
from peakhouse.files import NOT_INPUTS
from peakhouse.project.file import read_text

AUDITS = "audits"
HEADLINES = "headlines"
HOLDOUTS = "holdouts"
MACROS = "macros"
RETIRED_MACROS = resources.SQL / MACROS / "retired" / "macros.sql"
"""Those of earlier releases that none of our models calls. A project's models still can."""
SCHEMAS = (
    *("raw", "stage", "core", "climate", "weather", "shape", "sales", "enduse", "peaks"),
    *("growth", "simulate", "plan", "layers", "risk", "backtest", "archive", "mart"),
)
"""In the order of the flow. One of our models reads only its own schema and those before it."""
_RESERVED_SCHEMAS = ("meta", "temp", "system", "warehouse", "information_schema", "pg_catalog")


@dataclass(frozen=True)
class Model:
    """One file that defines a table, an audit, a headline (shown after a build) or a holdout (which hides rows)."""

    name: str
    path: Path
    form: Literal["sql", "csv", "raw"]
    header: Header
    body: str = ""
    origin: Literal["peakhouse", "project", "replaced"] = "peakhouse"
    presents: str = ""
    """For a view that only shows another model's rows, that model. A project's file of this name replaces it."""

    @property
    def is_audit(self) -> bool:
        """Whether it looks for faults instead of making a table."""
        return self.name.startswith(AUDITS + ".")

    @property
    def is_table(self) -> bool:
        """Whether it leaves a table or view, as all but audits, headlines and holdouts do."""
        return self.name.partition(".")[0] not in (AUDITS, HEADLINES, HOLDOUTS)

    @property
    def label(self) -> str:
        """The file's name for messages."""
        return "/".join(self.path.parts[-3:])


@dataclass(frozen=True)
class Catalog:
    """Every model by `schema.table`, and the macro files in the order they load."""

    models: dict[str, Model]
    macros: tuple[Path, ...]
    former: dict[str, str]
    """Today's name for each that an earlier release used."""
    replaced_macros: tuple[tuple[str, str], ...] = ()
    """Each of our macros that the project defines too, and its file."""

    def overlaid(self, name: str, path: Path) -> "Catalog":
        """This catalog with a user's SQL or CSV file as the named table, or as the table which that one presents."""
        name = self.source_of(name)
        ours = self.models.get(name)
        header, body = split_header(read_text(path), path.name, name) if path.suffix == ".sql" else (None, "")
        if ours:
            # The table keeps its contract, so that the models downstream still find their columns.
            inherited = replace(
                ours.header, kind="table", joins="planned", batches="", scenarios="together", enabled_by=""
            )
            header = header if header and not ours.is_table else inherited
        form: Literal["sql", "csv"] = "sql" if path.suffix == ".sql" else "csv"
        model = Model(name, path, form, header or Header(), body, "replaced" if ours else "project")
        return replace(self, models={**self.models, name: model})

    def with_macros(self, folder: Path) -> "Catalog":
        """This catalog with the macros of a user's folder, which win over ours."""
        own = sorted(folder.glob("*.sql"))
        ours = {name for path in bundled_catalog().macros for name in _macros_in(path)} if own else set()
        replaced = tuple((name, path.name) for path in own for name in _macros_in(path) if name in ours)
        return replace(self, macros=(*self.macros, *own), replaced_macros=(*self.replaced_macros, *replaced))

    def source_of(self, name: str) -> str:
        """The model that makes the rows of a table, which may have an earlier name or be presented by a view."""
        model = self.models.get(self.former.get(name, name))
        return (model.presents or model.name) if model else name

    def resolve(self, name: str) -> str:
        """Today's full name for `schema.table`, or for a table name that only one schema has."""
        if name in self.models or name in self.former:
            return self.former.get(name, name)
        named = [full for full in (*self.models, *self.former) if name == full.partition(".")[2]]
        # A table that came or moved later does not take a short name from one that had it, or from the user's own.
        first = [
            full for full in named if full in first_models() or self.models[self.resolve(full)].origin == "project"
        ]
        matches = {self.resolve(full) for full in first or named}
        matches -= {self.models[full].presents for full in matches}
        if len(matches) == 1:
            return matches.pop()
        if matches:
            raise LookupError(f"'{name}' could be {' or '.join(sorted(matches))}. Give the schema too.")
        hint = did_you_mean(name, self.models) or " `peakhouse models` lists them."
        raise LookupError(f"There is no model '{name}'.{hint}")


@cache
def first_models() -> frozenset[str]:
    """The names of the models of release 0.2.0."""
    return frozenset((resources.SCHEMAS / "first_models.txt").read_text(encoding="utf-8").split())


@cache
def bundled_catalog() -> Catalog:
    """The models that ship with Peakhouse."""
    paths = [*sorted((resources.SCHEMAS / "raw").glob("*.sql")), *_model_files(resources.SQL)]
    models = {model.name: model for path in paths for model in _models_in(path)}
    former = {name: model.name for model in models.values() for name in model.header.was}
    return Catalog(models, tuple(sorted((resources.SQL / MACROS).glob("*.sql"))), former)


def _models_in(path: Path) -> Iterator[Model]:
    """A file's model, or one for each of its words, and the view that presents it."""
    name, text = f"{path.parent.name}.{path.stem}", path.read_text(encoding="utf-8")
    for number, own in enumerate([name.replace("each", word) for word in words_of(text)] or [name]):
        header, body = split_header(text, path.name, own)
        header = header or Header()
        if header.for_each:
            header = replace(header, was=header.was[number:][:1])
        yield Model(own, path, "raw" if header.filled_by else "sql", header, body)
        if header.published_as:
            view = Header(header.purpose, header.grain, "view", scenarios="apart", columns=header.columns)
            yield Model(header.published_as, path, "sql", view, f"select * from {{{{ ref('{own}') }}}}", presents=own)


def project_catalog(directory: Path) -> Catalog:
    """Our models with those in a project's sql/ folder added or put in their place."""
    catalog = bundled_catalog()
    folder = directory / "sql"
    for path in folder.rglob("*"):
        if path.suffix in (".sql", ".csv") and len(path.relative_to(folder).parts) != 2:
            raise PeakhouseError(
                f"{path.relative_to(directory).as_posix()} is not where a model is looked for. "
                f"Move it to sql/<schema>/{path.name}, for example sql/mart/{path.name}."
            )
    seen: set[str] = set()
    for path in _model_files(folder):
        name = f"{path.parent.name}.{path.stem}".lower()
        label = path.relative_to(directory).as_posix()
        if not re.fullmatch(r"[a-z_]\w*\.[a-z_]\w*", name, re.ASCII):
            raise PeakhouseError(f"{label}: use only letters, digits and _ in folder and file names here.")
        if name.partition(".")[0] in _RESERVED_SCHEMAS:
            raise PeakhouseError(f"{label}: the schema name '{path.parent.name}' is reserved. Use another.")
        if catalog.source_of(name) in seen:
            raise PeakhouseError(f"{label}: two files define {name}. Remove one.")
        seen.add(catalog.source_of(name))
        catalog = catalog.overlaid(name, path)
    retired = [RETIRED_MACROS] if seen else []
    return replace(catalog, macros=(*retired, *catalog.macros)).with_macros(folder / MACROS)


def _macros_in(path: Path) -> list[str]:
    text = re.sub(r"\{#.*?#\}", "", read_text(path), flags=re.DOTALL)
    return re.findall(r"\{%[-+]?\s*macro\s+([a-zA-Z]\w*)", text)


def _model_files(folder: Path) -> list[Path]:
    paths = [*folder.glob("*/*.sql"), *folder.glob("*/*.csv")]
    return sorted(path for path in paths if path.parent.name != MACROS and not path.name.startswith(NOT_INPUTS))

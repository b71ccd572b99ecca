"""Write the pages and the schema that are made from the code. `make reference` runs this."""

import json
from collections.abc import Iterator
from inspect import cleandoc
from pathlib import Path
from typing import get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo
from typer.main import get_command

from peakhouse.cli import app
from peakhouse.engine.catalog import SCHEMAS, Model, bundled_catalog
from peakhouse.project.file import sections_in
from peakhouse.project.settings import Settings

ROOT = Path(__file__).parents[1]
NOTICE = "<!-- Made by docs/generate.py. Edit the source, then run `make reference`. -->"
SCHEMA_ORDER = ("mart", "core")


def pages() -> dict[str, str]:
    """The text of each generated file, by its path in the checkout."""
    return {
        "docs/reference/tables.md": _page("Data dictionary", _tables()),
        "docs/reference/settings.md": _page("Keys of peakhouse.toml", _section(Settings, "", "Top of the file", {})),
        "docs/reference/commands.md": _page("Commands", _commands()),
        "schemas/peakhouse.schema.json": json.dumps(Settings.model_json_schema(), indent=2) + "\n",
    }


def _page(title: str, blocks: Iterator[str]) -> str:
    return "\n\n".join([f"# {title}", NOTICE, *blocks]) + "\n"


def _table(header: list[str], rows: list[list[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines)


def _tables() -> Iterator[str]:
    models = sorted(bundled_catalog().models.values(), key=lambda model: model.name)
    yield (
        "Start with the [main tables](../../README.md#the-main-tables). Tables in `mart` and `core` keep their names "
        "and columns in every release. The other schemas hold the steps between them, and may change. The same notes "
        "are comments in the warehouse."
    )
    for schema in [*SCHEMA_ORDER, *(each for each in SCHEMAS if each not in SCHEMA_ORDER)]:
        yield f"## {schema}"
        members = [model for model in models if model.name.startswith(schema + ".")]
        if schema in SCHEMA_ORDER:
            for model in members:
                yield from _model(model)
        else:
            yield f"`peakhouse models {members[0].name}` shows a table's columns."
            rows = [[model.name, ", ".join(model.header.grain), model.header.purpose] for model in members]
            yield _table(["table", "one row per", "purpose"], rows)
    yield "## Holdouts"
    yield "What `as_of`, a test year and an origin of `--ahead` [keep hidden](../methods/backtest.md)."
    holdouts = [[", ".join(m.header.cuts), m.header.when, m.header.purpose] for m in models if m.header.cuts]
    yield _table(["table", "when", "rule"], holdouts)
    yield "## Audits"
    audits = [[m.name.partition(".")[2], m.header.severity, m.header.purpose] for m in models if m.is_audit]
    yield _table(["audit", "severity", "purpose"], audits)


def _model(model: Model) -> Iterator[str]:
    header = model.header
    yield f"### {model.name}"
    yield header.purpose + (f" One row per {', '.join(header.grain)}." if header.grain else "")
    yield _table(["column", "type", "note"], [[c.name, c.type, c.note] for c in header.columns])


def _section(section: type[BaseModel], prefix: str, title: str, seen: dict[type, str]) -> Iterator[str]:
    yield f"## {title}"
    if section in seen:
        yield f"The same keys as {seen[section]}."
        return
    seen[section] = title
    yield " ".join(cleandoc(section.__doc__ or "").split())
    fields = {field.alias or name: field for name, field in section.model_fields.items()}
    tables = {key: next(sections_in(field.annotation), None) for key, field in fields.items()}
    keys = [[f"`{key}`", _default(field), field.description or ""] for key, field in fields.items() if not tables[key]]
    if keys:
        yield _table(["key", "default", "meaning"], keys)
    for key, table in tables.items():
        if table:
            origin = get_origin(fields[key].annotation)
            path = prefix + key + (".NAME" if origin is dict else "")
            yield from _section(table, f"{path}.", f"`[[{path}]]`" if origin is list else f"`[{path}]`", seen)


def _default(field: FieldInfo) -> str:
    if field.is_required():
        return "required"
    default = field.get_default(call_default_factory=True)
    return "" if default in (None, [], {}) else f"`{json.dumps(default, default=str)}`"


def _commands() -> Iterator[str]:
    yield "Every command exits with 0 on success, 1 for bad data or a failed audit, and 2 for bad usage."
    group = get_command(app)
    parent = group.context_class(group, info_name="peakhouse", terminal_width=120)
    for name, command in group.commands.items():
        yield f"## {name}"
        yield f"```text\n{command.get_help(command.context_class(command, info_name=name, parent=parent))}\n```"


if __name__ == "__main__":
    for name, text in pages().items():
        (ROOT / name).parent.mkdir(exist_ok=True)
        (ROOT / name).write_text(text, encoding="utf-8", newline="\n")

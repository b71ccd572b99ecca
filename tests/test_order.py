"""Data flows one way: no model reads a schema that comes after its own."""

import re
from functools import cache

import pytest

from peakhouse.engine.catalog import SCHEMAS, bundled_catalog
from projects import rows

CATALOG = bundled_catalog()
TABLES = [model for model in CATALOG.models.values() if model.is_table]
MACROS = {
    found[1]: found[0]
    for path in CATALOG.macros
    for found in re.finditer(r"\{%-? macro (\w+).*?endmacro", path.read_text(encoding="utf-8"), re.DOTALL)
}


def place(table):
    return SCHEMAS.index(table.partition(".")[0])


@cache
def named_in(text):
    """The tables that a template names in any of its branches, or in a macro that it calls."""
    own = set(re.findall(r"(?<!setting\()'(\w+\.\w+)(?=')", text)) & {*CATALOG.models, *CATALOG.former}
    called = {MACROS[name] for name in re.findall(r"\b(\w+)\(", text) if name in MACROS} - {text}
    return own.union(*map(named_in, called))


@pytest.mark.parametrize("schema", SCHEMAS)
def test_no_branch_of_a_model_names_a_later_schema(schema):
    models = [model for model in TABLES if model.name.startswith(schema + ".")]
    assert models
    assert [(m.name, name) for m in models for name in named_in(m.body) if place(name) > place(m.name)] == []


def test_every_table_is_in_a_listed_schema():
    assert {model.name.partition(".")[0] for model in TABLES} == set(SCHEMAS)


def test_no_model_uses_a_former_name():
    assert [(m.name, name) for m in CATALOG.models.values() for name in named_in(m.body) & CATALOG.former.keys()] == []


def test_a_built_warehouse_runs_one_way(demo):
    edges = rows(demo, "select model, unnest(parents) from meta.models where model not like 'audits.%'")
    assert len(edges) > 500
    assert [edge for edge in edges if place(edge[1]) > place(edge[0])] == []

"""Every fixture case, and that every model has one."""

import re
from collections import Counter
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import pytest

from peakhouse.engine import fixtures
from peakhouse.engine.catalog import bundled_catalog
from peakhouse.engine.fixtures import find_cases, run_case
from peakhouse.engine.warehouse import open_memory
from peakhouse.sqltext import run

CASES = find_cases(Path(__file__).parents[1] / "fixtures")
CATALOG = bundled_catalog()
MODELS = [model for model in CATALOG.models.values() if model.is_table]


@cache
def shared_connection():
    return open_memory()


@contextmanager
def empty_database():
    """Starting DuckDB takes a third of a case's time, so cases share a connection until one of them raises."""
    connection = shared_connection()
    try:
        run(connection, "attach ':memory:' as own; use own")
        yield connection
        run(connection, "use memory; detach own")
    except BaseException:
        shared_connection.cache_clear()
        raise


@pytest.mark.parametrize("case", CASES, ids=str)
def test_model_gives_the_expected_rows(case, monkeypatch):
    monkeypatch.setattr(fixtures, "open_memory", empty_database)
    assert run_case(case, CATALOG, {"timezone": "UTC"}) == []


def test_every_model_has_a_case():
    assert {model.name for model in MODELS if model.form == "sql" and not model.presents} - {
        case.model for case in CASES
    } == set()


def test_every_audit_has_a_case_that_makes_it_fire():
    firing = {case.model for case in CASES if len((case.folder / "expected.csv").read_text("utf-8").splitlines()) > 1}
    assert {name for name, model in CATALOG.models.items() if model.is_audit} - firing == set()


def test_every_model_has_a_purpose_and_a_grain():
    def has_grain(model):
        return model.header.grain or "One row" in model.header.purpose or model.form == "raw"

    assert [model.name for model in MODELS if not (model.header.purpose and has_grain(model))] == []


def test_every_column_has_a_type_and_a_note():
    bare = [f"{m.name}.{c.name}" for m in MODELS for c in m.header.columns if not (c.type and c.note)]
    assert bare + [model.name for model in MODELS if not model.header.columns] == []


def test_no_macro_is_defined_twice():
    """Macros share one scope, in which a later one would replace an earlier one unseen."""
    texts = (path.read_text(encoding="utf-8") for path in bundled_catalog().macros)
    names = Counter(name for text in texts for name in re.findall(r"\{%-? macro (\w+)", text))
    assert [name for name, count in names.items() if count > 1] == []

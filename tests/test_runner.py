"""The model runner, through a project's own models."""

import hashlib
import json

import pytest

import peakhouse
from peakhouse import PeakhouseError
from projects import edit, rows, value, write_files, write_project

CHAIN = {
    "sql/mine/a.csv": "key,amount\n007,1\n008,2.5\n",
    "sql/mine/b.sql": """/*
purpose: Doubled amounts.
grain: key
columns:
    key
    amount double: Twice the amount.
*/
select key, {{ doubled('amount') }} as amount from {{ ref('mine.a') }}""",
    "sql/mine/c.sql": "select sum(amount) as total from {{ ref('b') }}",
    "sql/macros/mine.sql": "{% macro doubled(x) %}2 * {{ x }}{% endmacro %}",
}


@pytest.fixture
def chain(tmp_path):
    return write_project(tmp_path, "", CHAIN)


def mine(names):
    return [name for name in names if name.startswith("mine.")]


def test_models_run_in_order_with_comments(chain):
    assert mine(peakhouse.build(chain).built) == ["mine.a", "mine.b", "mine.c"]
    assert value(chain, "from mine.c") == 7
    assert value(chain, "select min(key) from mine.b") == "007"
    assert (
        value(chain, "select comment from duckdb_tables() where table_name = 'b'")
        == "Doubled amounts. One row per key."
    )
    assert value(chain, "select max(comment) from duckdb_columns() where table_name = 'b'") == "Twice the amount."


def test_only_changed_work_is_redone(chain):
    peakhouse.build(chain)
    assert peakhouse.build(chain).built == []
    edit(chain / "sql/macros/mine.sql", "2 *", "3 *")
    assert peakhouse.build(chain).built == ["mine.b", "mine.c"]
    assert mine(peakhouse.build(chain, full_refresh=True).built) == ["mine.a", "mine.b", "mine.c"]


def test_selection(chain):
    assert peakhouse.build(chain, select="mine.b").built == ["mine.a", "mine.b"]
    assert peakhouse.build(chain, select="mine.a+").built == ["mine.c"]
    edit(chain / "sql/mine/a.csv", "2.5", "3")
    assert peakhouse.build(chain, select="mine.b").stale == ["mine.c"]


def test_a_removed_model_is_dropped_and_a_dropped_table_returns(chain):
    peakhouse.build(chain)
    (chain / "sql/mine/c.sql").unlink()
    with peakhouse.connect(chain, read_only=False) as connection:
        connection.execute("drop table mine.b").fetchall()
    peakhouse.build(chain)
    assert rows(chain, "select table_name from duckdb_tables() where schema_name = 'mine' order by 1") == [
        ("a",),
        ("b",),
    ]


def test_an_audit_warns_on_every_build_or_fails_it(chain):
    audit = "/*\npurpose: Small.\nseverity: warn\nremedy: Shrink it.\n*/ select key || ' is big.' as message from "
    write_files(chain, {"sql/audits/small.sql": audit + "{{ ref('mine.b') }} where amount > 3"})
    assert [peakhouse.build(chain).warnings for _ in range(2)] == [["008 is big.\nShrink it."]] * 2
    edit(chain / "sql/audits/small.sql", "warn", "fail")
    with pytest.raises(PeakhouseError, match="008 is big"):
        peakhouse.build(chain)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("sql/mine/a.csv", "key,amount\n1,1\n1,2", "mine.b has more than one row for key = 1"),
        ("sql/mine/c.sql", "from {{ ref('mine.bb') }}", "Did you mean 'mine.b'"),
        ("sql/mine/c.sql", "from {{ ref('mine.c') }}", "mine.c -> mine.c"),
        ("sql/mine/c.sql", "select\n{{ 1 +", "c.sql, line 2"),
        ("sql/mine/c.sql", "select nothing_here", "c.sql failed"),
        ("sql/mine/c.sql", "select {{ setting('timezon') }}", "Did you mean 'timezone'"),
        ("sql/c.sql", "select 1", "Move it to sql/<schema>/c.sql"),
        ("sql/shape/trend.csv", "series,start_utc,trend_mw\nA,2020-01-01,lots", "trend.csv, row 2: 'lots'"),
    ],
)
def test_a_faulty_model_is_explained(chain, name, text, message):
    write_files(chain, {name: text})
    with pytest.raises(PeakhouseError) as error:
        peakhouse.build(chain)
    assert message in str(error.value)


def test_settings_stay_text(tmp_path):
    text = "O'Brien'); drop table x; -- {{ 7 * 7 }}"
    model = {"sql/mine/a.sql": "select {{ setting('not_holidays')[0] }}"}
    peakhouse.build(write_project(tmp_path, f"not_holidays = [{json.dumps(text)}]", model))
    assert value(tmp_path, "from mine.a") == text


def test_a_python_step_gets_tables_and_plain_options(tmp_path, monkeypatch):
    def label(numbers, text):
        return numbers.append_column("label", [[f"{text}"] * numbers.num_rows])

    monkeypatch.setattr("peakhouse.fits.trend.label", label, raising=False)
    model = "from {{ step('trend.label', {'numbers': 'from range(2)'}, text=setting('timezone')) }}"
    peakhouse.build(write_project(tmp_path, "", {"sql/mine/a.sql": model}))
    assert rows(tmp_path, "from mine.a") == [(0, "UTC"), (1, "UTC")]


def test_a_csv_replaces_one_of_our_tables(project):
    write_files(
        project, {"sql/shape/forecast_trend.csv": "series,start_utc,trend_mw,growth_pct\nNorth,2024-01-01,1000,0"}
    )
    result = peakhouse.build(project)
    assert "shape.trend" in result.unchanged
    assert value(project, "select avg(load_mw) from plan.decomposition_hours") == pytest.approx(1000, rel=0.01)
    assert any("not at the typed 200" in warning for warning in result.warnings)


def test_a_build_is_recorded(built):
    digest = hashlib.sha256((built / "load.csv").read_bytes()).hexdigest()
    assert rows(built, "select path, sha256 from meta.build_inputs") == [("load.csv", digest)]
    [(version, settings)] = rows(built, "select peakhouse_version, settings from meta.builds")
    assert (version, json.loads(settings)["forecast"]["years"]) == (peakhouse.__version__, [2024, 2025])
    assert value(built, "select seconds from meta.build_models where model = 'shape.trend'") > 0


def test_users_fixture_cases_pass_and_fail(cli, chain):
    given = {"fixtures/mine/b/twice/mine.a.csv": "key,amount\nx,4", "fixtures/mine/b/twice/expected.csv": "amount\n8"}
    write_files(chain, given)
    assert cli("test", "-p", chain).code == 0
    edit(chain / "fixtures/mine/b/twice/expected.csv", "8", "9")
    run = cli("test", "-p", chain)
    assert run.code == 1
    assert "missing: amount=9.0\n    unexpected: amount=8.0" in run.out

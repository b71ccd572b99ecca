"""A project's own SQL: it is one SELECT, it follows what it reads, and its views open in old clients."""

import subprocess

import pytest

import peakhouse
from peakhouse import PeakhouseError
from peakhouse.engine.describe import project_graph
from peakhouse.engine.parsing import why_not_a_select
from projects import OLD_CLIENT, READ_EVERYTHING, value, write_files, write_project

COPY = "copy (select 1) to 'written.csv'"
ESCAPE = f"select 1 as x); {COPY}; select * from (select 1 as x"
VIEW = "/*\npurpose: Mine.\nkind: view\n*/\n"


@pytest.fixture
def bare(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return write_project(tmp_path, "")


@pytest.mark.parametrize(
    "files",
    [
        {"sql/mart/mine.sql": ESCAPE},
        {"sql/mart/mine.sql": COPY},
        {"sql/mart/mine.sql": f"with done as ({COPY}) select 1"},
        {"sql/mart/mine.sql": "select 1) union all (select 2"},
        {"sql/mart/mine.sql": f"/*\npurpose: Mine.\ncolumns:\n    x int); {COPY}; select cast(1 as int\n*/ select 1 x"},
        {"sql/mart/mine.sql": f"""from {{{{ step('trend.fit', {{'rows': "{COPY}; select 1"}}) }}}}"""},
        {"sql/audits/mine.sql": ESCAPE},
        {"sql/headlines/mine.sql": f"{COPY}; select 1"},
    ],
    ids=["closed", "copy", "cte", "brackets", "type", "step", "audit", "headline"],
)
def test_a_model_is_one_select(bare, files):
    write_files(bare, {"sql/mart/first.sql": "select 1", **files})
    with pytest.raises(PeakhouseError, match=r"mine\.sql failed, as it is not one SELECT"):
        peakhouse.build(bare, select="mart.mine" if "sql/mart/mine.sql" in files else "mart.first")
    assert not (bare / "written.csv").exists()


@pytest.mark.parametrize("sql", ["select 'é;' -- ; copy\n/* ; */", "pivot (select 1 as i) on i", "values (1)"])
def test_what_only_looks_like_more_is_allowed(sql):
    assert why_not_a_select(sql) == ""


def test_each_of_our_queries_is_one_select(demo):
    nodes = [node for node in project_graph(demo).all_nodes() if node.model.form == "sql" and not node.needs]
    queries = {
        sql: node.name for node in nodes for sql in (node.sql, *(q for s in node.steps for q in s.queries.values()))
    }
    assert len(queries) > 300
    assert [name for sql, name in queries.items() if why_not_a_select(sql)] == []


def test_a_macro_named_like_ours_works_and_is_told(bare):
    macro = "{% macro count_text(count, noun) %}42{% endmacro %}"
    write_files(bare, {"sql/macros/mine.sql": macro, "sql/mart/mine.sql": "select {{ count_text(1, 'day') }}"})
    assert "replaces Peakhouse's macro count_text" in peakhouse.build(bare, select="mart.mine").warnings[0]
    assert value(bare, "from mart.mine") == 42


def test_a_macro_that_never_ends_is_an_error(bare):
    write_files(bare, {"sql/mart/mine.sql": "{% macro again() %}{{ again() }}{% endmacro %}{{ again() }}"})
    with pytest.raises(PeakhouseError, match="never ends"):
        peakhouse.build(bare, select="mart.mine")


def test_models_follow_the_files_and_tables_that_they_read(cli, bare):
    project = write_project(bare, "forecast.years = [2030, 2030]")
    peakhouse.build()
    models = {
        "sql/mart/called.sql": "select sum(x) as x from read_csv('own/*.csv')",
        "sql/mart/named.sql": VIEW + "select x from 'own/a.csv'",
        "sql/mart/tabled.sql": VIEW + "with given as (from mine) select x from given",
        "sql/mart/total.sql": "select sum(x) from (from {{ ref('called') }} union all from {{ ref('named') }} "
        "union all from {{ ref('tabled') }})",
    }
    export = ["export", "--format", "csv", "--table", "total", "--out"]
    write_files(project, {**models, "own/a.csv": "x\n1\n"})
    cli("query", "--write", "create table mine as select 100 as x")
    peakhouse.build()
    assert cli(*export, "total.csv").err == ""
    assert "is an input" in cli(*export, "own/a.csv").err

    write_files(project, {"own/a.csv": "x\n2\n"})
    assert "the files changed: own/a.csv" in cli(*export, "total.csv").err
    peakhouse.build()
    assert value(project, "from mart.total") == 104

    cli("query", "--write", "update mine set x = 200")
    assert "the tables that your models read changed: mine" in cli(*export, "total.csv").err
    assert peakhouse.build(select="mart.tabled").stale == ["mart.total"]
    peakhouse.build()
    assert value(project, "from mart.total") == 204
    assert "mart.total" in peakhouse.build().unchanged


def test_a_missing_file_is_the_models_fault_and_not_the_disks(bare):
    write_files(bare, {"sql/mart/mine.sql": "from read_csv('nowhere.csv')"})
    with pytest.raises(PeakhouseError, match=r"mine\.sql failed: .*nowhere\.csv"):
        peakhouse.build(bare, select="mart.mine")


def test_views_with_ctes_open_in_the_oldest_client(bare):
    views = {
        "leading": "-- with é\nwith a (x) as (select ')é'), b as not materialized (from a) (from b) union (from a)",
        "nested": "with a as (with b as (select ')é' as x) from b) from a",
    }
    write_files(bare, {f"sql/mart/{name}_cte.sql": VIEW + sql for name, sql in views.items()})
    peakhouse.build(bare, select=[f"{name}_cte" for name in views])
    assert [value(bare, f"select x from mart.{name}_cte") for name in views] == [")é", ")é"]
    run = subprocess.run([OLD_CLIENT, "-c", READ_EVERYTHING, bare / "warehouse.duckdb"], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr

"""The commands that start a project and look at it."""

import hashlib
import io
import json

import duckdb
import pytest

import peakhouse
from examples import built_example
from peakhouse import resources
from peakhouse.project.file import load_project
from projects import edit, rows, value

PEAK = (
    "select series, peak_mw::integer as peak from mart.annual_forecast where year = 2024 and method = 'decomposition'"
)


def test_build_ends_with_results(cli, project):
    run = cli("build", project)
    assert run.code == 0
    assert ["base", "North", "2024", "200"] in [line.replace(".0", "").split()[:4] for line in run.out.splitlines()]
    assert "add a [[weather]] source" in run.out


def test_query_formats(cli, built):
    assert cli("query", "-p", built, PEAK).out == "series  peak\n------  ----\nNorth    200\n"
    assert cli("query", "-p", built, PEAK, "--format", "csv").out == "series,peak\nNorth,200\n"
    assert json.loads(cli("query", "-p", built, PEAK, "--format", "json").out) == [{"series": "North", "peak": 200}]


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        (["query", "from nowhere"], 1, "The query failed"),
        (["query", "drop table shape.trend"], 1, "--write"),
        (["query", "select 1", "--format", "xml"], 2, "xml"),
        (["models", "shape.trnd"], 2, "Did you mean 'shape.trend'"),
        (["build", "--select", "core.weather_hourly"], 1, "[[weather]]"),
        (["export", "--format", "parket", "--out", "x"], 2, "Did you mean 'parquet'"),
    ],
)
def test_mistakes(cli, built, arguments, code, words):
    run = cli(*arguments, "-p", built)
    assert (run.code, words in run.err) == (code, True), run.err


def test_models_shows_lineage_and_sql(cli, built):
    assert "core.load_hourly" in cli("models", "-p", built).out
    described = cli("models", "-p", built, "shape.spans").out
    assert "built from: shape.weeks" in described
    assert 'from "shape"."weeks"' in described


@pytest.mark.parametrize("format_", ["csv", "parquet"])
def test_export_to_a_file_and_a_folder(cli, built, tmp_path, format_):
    assert cli("export", "-p", built, "--format", format_, "--out", tmp_path / f"hours.{format_}").code == 0
    assert cli("export", "-p", built, "--format", format_, "--out", tmp_path / "all").code == 0
    total = value(built, "select sum(load_mw) from mart.hourly_forecast")
    for path in (tmp_path / f"hours.{format_}", tmp_path / "all" / f"hourly_forecast.{format_}"):
        assert duckdb.sql(f"select sum(load_mw) from '{path}'").fetchall() == [(pytest.approx(total),)]


def test_a_series_named_like_a_formula_stays_text(cli, project):
    edit(project / "peakhouse.toml", 'series = "North"', """series = "=1+'1" """)
    edit(project / "peakhouse.toml", "peak_mw.North", """peak_mw."=1+'1" """)
    peakhouse.build(project)
    export = ["export", "-p", project, "--format", "csv", "--out", project / "a.csv", "--table", "annual_forecast"]
    for flags, cell in (([], ",'=1+'1,"), (["--verbatim"], ",=1+'1,")):
        cli(*export, *flags)
        assert cell in (project / "a.csv").read_text()


def test_init_writes_a_valid_file_once(cli, tmp_path):
    assert cli("init", tmp_path, "--timezone", "Europe/Berlin").code == 0
    assert load_project(tmp_path).settings.timezone == "Europe/Berlin"
    assert "already exists" in cli("init", tmp_path).err


@pytest.mark.parametrize("example", sorted(path.name for path in resources.EXAMPLES.iterdir()))
def test_every_example_builds(cli, tmp_path, tmp_path_factory, example):
    """The build is shared with other tests, and is of the very files that `init` writes."""
    assert cli("init", tmp_path, "--example", example).code == 0
    built = built_example(tmp_path_factory, example)
    assert (tmp_path / "peakhouse.toml").read_bytes() == (built / "peakhouse.toml").read_bytes()
    for path, digest in rows(built, "select path, sha256 from meta.build_inputs"):
        assert hashlib.sha256((tmp_path / path).read_bytes()).hexdigest() == digest
    assert value(built, "select count(*) from meta.models where model like 'mart.%'")


def test_the_demo_keeps_out_of_a_users_folder(cli, project):
    assert "not an earlier demo" in cli("demo", project).err


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_query_that_opens_with_a_comment_is_taken_in_three_ways(cli, built, tmp_path, monkeypatch, encoding):
    sql = "--note=1\nselect 'é' as a"
    (tmp_path / "a.sql").write_text(sql, encoding=encoding)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(sql.encode(encoding))))
    for given in ([sql], ["-"], ["--file", tmp_path / "a.sql"]):
        assert cli("query", *given, "-p", built, "--format=csv").out == "a\né\n"


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ([], "in one way"),
        (["select 1", "--file", "a.sql"], "in one way"),
        (["--file", "nowhere.sql"], "not a file"),
        (["-- a comment select 1"], "keep the line breaks"),
        (["--formt", "csv", "select 1"], "No such option"),
    ],
)
def test_mistakes_in_giving_a_query(cli, built, given, message):
    run = cli("query", "-p", built, *given)
    assert (run.code, message in run.err) == (2, True), run.err

"""One bad series among several, and the limit on memory. All load here is simulated."""

import subprocess
import sys
import weakref

import pyarrow as pa
import pytest

import peakhouse
from peakhouse.engine import memory, warehouse
from peakhouse.engine.catalog import bundled_catalog
from peakhouse.engine.csv_tables import csv_query
from peakhouse.fits import correlation, profile, trend
from peakhouse.inputs import hourly
from peakhouse.project.file import load_project
from peakhouse.sqltext import lent, run
from projects import edit, hour_range, load_csv, rows, value, write_files, write_project

TIMES = 'timestamp = "time"\nstamped = "start"\nunit = "MW"\n'
BY_FILE = f'[[load]]\npath = "*.csv"\nvalue = "mw"\n{TIMES}'
DAYS = hour_range("2021-01-01", 72)
OFFER = 'skip_series = ["Bad"]'


def cell(name, number):
    return "broken" if (name, number) == ("Bad", 30) else 100 + number % 24


def layout(kind):
    """Three series, of which Bad has text in its 31st hour: the source, the files, and that cell's row."""
    names = ("A", "Bad", "C")
    own = {name: [f"{hour},{cell(name, n)}\n" for n, hour in enumerate(DAYS)] for name in names}
    if kind == "long":
        text = "zone,time,mw\n" + "".join(f"{name},{line}" for name in names for line in own[name])
        return BY_FILE + 'series_column = "zone"', {"all.csv": text}, "all.csv, row 104"
    if kind == "wide":
        lines = (f"{hour}," + ",".join(str(cell(name, n)) for name in names) + "\n" for n, hour in enumerate(DAYS))
        return f'[[load]]\npath = "*.csv"\n{TIMES}', {"all.csv": "time,A,Bad,C\n" + "".join(lines)}, "all.csv, row 32"
    files = {f"{name}.csv": "time,mw\n" + "".join(own[name]) for name in names}
    if kind == "bad date":
        files["Bad.csv"] = files["Bad.csv"].replace(f"{DAYS[30]},broken", "broken,100")
    return '[[load]]\npath = "*.csv"' if kind == "recognised" else BY_FILE, files, "Bad.csv, row 32"


def failure(directory, *select):
    with pytest.raises(peakhouse.PeakhouseError) as error:
        peakhouse.build(directory, select=list(select))
    return str(error.value)


def series_read(directory):
    """Each series' count of readings, or the refusal."""
    with warehouse.open_memory() as connection:
        connection.execute(f"create schema raw; {bundled_catalog().models['raw.load'].body}")
        try:
            hourly.load(load_project(directory)).fill(connection, "raw.load")
        except peakhouse.PeakhouseError as error:
            return str(error)
        return dict(connection.execute("select series, count(*) from raw.load group by 1").fetchall())


def skip(directory, names='"Bad"'):
    edit(directory / "peakhouse.toml", '"UTC"\n', f'"UTC"\nskip_series = [{names}]\n')


@pytest.mark.parametrize("kind", ["long", "wide", "by file", "recognised", "bad date"])
def test_a_bad_cell_names_its_series_which_can_be_skipped(tmp_path, kind):
    source, files, place = layout(kind)
    message = series_read(write_project(tmp_path, source, files))
    assert message.startswith(f"{place}: 'broken'")
    assert message.endswith(OFFER)
    skip(tmp_path)
    assert series_read(tmp_path) == {"A": 72, "C": 72}


@pytest.mark.parametrize(
    ("names", "said"),
    [('"bda", "Bad"', "no series 'bda'. Did you mean 'Bad'?"), ('"A", "Bad", "C"', "every series"), ('"A"', OFFER)],
)
def test_a_wrong_list_is_refused(tmp_path, names, said):
    skip(write_project(tmp_path, *layout("long")[:2]), names)
    assert said in series_read(tmp_path)


def test_a_short_series_is_skipped_with_all_that_names_it(tmp_path):
    typed = """
        [forecast]
        years = [2024, 2024]
        growth_pct = { Bad = 1 }
        peak_mw = { A = { 2024 = 200 }, Bad = { 2024 = 9 } }
        [plan]
        energy_mwh.Bad = { 2024 = 5000 }
        [stations]
        Bad = "Nowhere"
        [layer.plant]
        kind = "large_load"
        series = "Bad"
        size_mw = 5
        start = 2024-03-01
        [groups]
        All = ["A", "Bad", "C"]
        Sound = ["A", "C"]
    """
    write_project(tmp_path, BY_FILE + typed, {"A.csv": load_csv(), "Bad.csv": load_csv(DAYS), "C.csv": load_csv()})
    message = failure(tmp_path, "shape.coverage")
    assert "Bad has too little history" in message
    assert message.endswith(OFFER)
    skip(tmp_path)
    result = peakhouse.build(tmp_path)
    told = {finding.source: finding.message for finding in result.findings}
    assert told["audits.series_are_skipped"].startswith("skip_series leaves out Bad.\n")
    assert told["audits.groups_are_whole"].startswith("The group All is left out, since it holds the skipped Bad.\n")
    assert rows(tmp_path, "select distinct group_name from mart.group_forecast") == [("Sound",)]
    peaks = dict(rows(tmp_path, "select series, max(load_mw) from mart.hourly_forecast group by 1"))
    assert peaks.keys() == {"A", "C"}
    assert peaks["A"] == pytest.approx(200)


def own_model(directory, sql, keys=""):
    return write_project(directory, keys, {"sql/my/fit.sql": sql})


def test_a_step_that_raises_names_its_model_and_series(tmp_path, monkeypatch, cli):
    def fit(hours):
        return {"x": [1 / hours["n"][0].as_py()]}

    fit.series_columns = {"x": "float64"}
    monkeypatch.setattr(profile, "fit", fit)
    query = "\"from (values ('A', 1), ('Bad', 0), ('C', 2)) as t (series, n)\""
    own_model(tmp_path, f"from {{{{ step('profile.fit', {{'series': {query}, 'hours': {query}}}) }}}}")
    failed = cli("build", tmp_path, "--select", "my.fit")
    assert failed.code == 1
    assert "my.fit failed for the series 'Bad', in the Python function profile.fit: ZeroDivisionError" in failed.err
    assert OFFER in failed.err

    monkeypatch.setattr(correlation, "correlate", lambda hours: [1 / n for n in hours["n"].to_pylist()])
    own_model(tmp_path, f"from {{{{ step('correlation.correlate', {{'hours': {query}}}) }}}}")
    assert "my.fit failed for the series 'Bad'" in failure(tmp_path, "my.fit")


def test_a_function_of_one_row_that_raises_names_its_series(tmp_path, monkeypatch):
    def fit_single_trend(n):
        return 1 / n

    fit_single_trend.sql_signature = (["integer"], "double", "native")
    monkeypatch.setattr(trend, "fit_single_trend", fit_single_trend)
    call = "{{ udf('trend.fit_single_trend', of_series=true) }}(series, n)"
    own_model(tmp_path, f"select {call} as x from (values ('A', 4), ('Bad', 0)) as t (series, n)")
    message = failure(tmp_path, "my.fit")
    assert message.startswith("my.fit failed for the series 'Bad'")
    assert message.endswith(OFFER)


def test_a_table_built_in_batches_is_whole_and_in_order(tmp_path, monkeypatch):
    seen = []

    def fit(hours):
        seen.append(hours["n"].to_pylist())
        return {"x": [2.0 * sum(seen[-1])]}

    fit.series_columns = {"x": "float64"}
    monkeypatch.setattr(profile, "fit", fit)
    model = """/*
purpose: Twice each series' sum, and the size of its batch.
grain: series
joins: as_written
batches: my.hours.series
*/
        {% set hours = 'from ' ~ ref('my.hours') %}
        select *, (select count(distinct series) {{ hours }} where {{ in_batch('series') }}) as batch_size
        from {{ step('profile.fit', {'series': hours, 'hours': hours}) }}
    """
    files = {
        "sql/my/hours.sql": "select printf('s%02d', 24 - n % 25) as series, n from range(50) as t (n)",
        "sql/my/fit.sql": model,
        "sql/my/after.sql": """
            select count(*) as count, current_setting('disabled_optimizers') as disabled
            from {{ ref('my.fit') }} where {{ in_batch('series') }}
        """,
    }
    peakhouse.build(write_project(tmp_path, "", files), select=["my.after"])
    # Series k has the hours 24 - k and 49 - k.
    expected = [(f"s{k:02}", 2 * (73 - 2 * k), 10 if k < 20 else 5) for k in range(25)]
    assert rows(tmp_path, "select series, x, batch_size from my.fit") == expected
    assert len(seen) == 25
    assert value(tmp_path, "select row_count from meta.models where model = 'my.fit'") == 25
    assert rows(tmp_path, "select count, coalesce(disabled, '') from my.after") == [(25, warehouse.UNUSED_OPTIMIZERS)]


def test_a_lent_table_is_freed_before_the_transaction_ends():
    table = pa.table({"n": [1, 2, 3]})
    alive = weakref.ref(table)
    with warehouse.open_memory() as connection:
        run(connection, "begin")
        with lent(connection, "numbers", table):
            run(connection, "create table kept as from numbers")
        del table
        assert alive() is None
        assert run(connection, "select sum(n) from kept") == [(6,)]


def test_a_command_loads_pandas_only_when_asked():
    script = """
import sys
from peakhouse import process
process.take_over()
process.prepare_arrays()
import pyarrow as pa
numbers = pa.array([1, 2])
assert "pandas" not in sys.modules
assert numbers.to_pandas().sum() == 3
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_memory_is_lent_to_python_and_taken_back():
    with warehouse.open_memory() as connection:
        memory.limit_memory(connection, 0.8)
        limit = "select current_setting('memory_limit')"
        with memory.making_room(connection, 2**30):
            assert connection.execute(limit).fetchall() == [("381.4 MiB",)]
        assert connection.execute(limit).fetchall() == [("762.9 MiB",)]


def test_lack_of_memory_names_the_key(tmp_path):
    own_model(tmp_path, "select len(list(n)) as count from range(9000000) as t (n)", "memory_limit_gb = 0.03")
    message = failure(tmp_path, "my.fit")
    assert message.startswith("my.fit ran out of memory")
    assert "`memory_limit_gb`" in message
    edit(tmp_path / "peakhouse.toml", "memory_limit_gb = 0.03", "")
    peakhouse.build(tmp_path, select=["my.fit"])
    assert value(tmp_path, "from my.fit") == 9_000_000


@pytest.mark.parametrize("name", ["O'Brien; --", "a|b", "a\tb"])
@pytest.mark.parametrize(("header", "row"), [("name,series", "{},A"), ("name", "{}"), ("n,name", "1,{}")])
def test_marks_in_a_typed_cell_are_not_separators(tmp_path, name, header, row):
    write_files(tmp_path, {"a.csv": f"{header}\n{row.format(name)}\n{row.format(name + '2')}\n"})
    with warehouse.open_memory() as connection:
        query = csv_query(connection, bundled_catalog().overlaid("my.names", tmp_path / "a.csv").models["my.names"])
        assert connection.execute(f"select name from ({query})").fetchall() == [(name,), (name + "2",)]


def test_a_replacement_keeps_a_cell_with_a_semicolon(tmp_path):
    write_project(tmp_path, "", {"sql/raw/groups.csv": "group_name,series\nO'Brien; --,A\n"})
    peakhouse.build(tmp_path, select=["raw.groups"])
    assert rows(tmp_path, "from raw.groups") == [("O'Brien; --", "A")]

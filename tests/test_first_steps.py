"""What a new user is shown leads to the next step."""

import re
from pathlib import Path
from types import SimpleNamespace

import duckdb
import pytest

from peakhouse.console import print_summary
from peakhouse.engine.catalog import bundled_catalog
from peakhouse.engine.graph import Graph
from peakhouse.project.file import load_project
from projects import SOURCE, hour_range, write_files, write_project


def init(cli, directory, timezone, name="north"):
    hours = "".join(f"{hour:%Y-%m-%d %H:%M},{400 + n}\n" for n, hour in enumerate(hour_range("2021-06-01", 101)))
    write_files(directory, {f"{name}.csv": f"time,load_mw\n{hours}"})
    run = cli("init", directory, directory / f"{name}.csv", "--timezone", timezone)
    assert run.code == 0, run.err
    return run.out


@pytest.mark.parametrize(("timezone", "country"), [("Australia/Sydney", "AU"), ("UTC", None)])
def test_holidays_are_those_of_the_time_zones_country(cli, tmp_path, timezone, country):
    said = init(cli, tmp_path, timezone)
    assert load_project(tmp_path).settings.holidays == country
    assert (f"Holidays are those of {country}" in said) == bool(country)


@pytest.mark.parametrize("name", ["north", "St. Mary's Bay"])
def test_the_commented_next_steps_fit_the_project(cli, tmp_path, name):
    init(cli, tmp_path, "UTC", name)
    path = tmp_path / "peakhouse.toml"
    path.write_text(re.sub(r"(?m)^# (?=[a-z\[])", "", path.read_text(encoding="utf-8")), encoding="utf-8")
    settings = load_project(tmp_path).settings
    assert list(settings.forecast.years) == [2022, 2041]
    assert list(settings.plan.peak_mw) == [name]
    assert "2022 = 500, 2041 = 550" in path.read_text(encoding="utf-8")


def test_help_cuts_no_sentence_short(cli):
    listed = cli("--help").out.partition("Commands:")[2]
    assert "init" in listed and "..." not in listed


def test_the_summary_names_only_the_inputs_that_add_most(capsys):
    skipped = {f"mart.t{need}_{n}": f"input {need}" for need in range(1, 7) for n in range(need)}
    nothing = dict.fromkeys(("headlines", "built", "unchanged", "stale", "findings"), ())
    print_summary(SimpleNamespace(skipped=skipped, seconds=1, warehouse=Path("w"), **nothing))
    out = capsys.readouterr().out
    assert re.findall(r"add input (\d)", out) == ["6", "5", "4"]
    assert "`peakhouse models`" in out


def test_growth_that_runs_away_or_is_unknown_is_reported(tmp_path):
    settings = f'[forecast]\nfitted_growth = "by_method"\ngrowth_half_life_years.Damped = 2\n{SOURCE}'
    graph = Graph(load_project(write_project(tmp_path, settings, {"load.csv": ""})), bundled_catalog())
    connection = duckdb.connect()
    connection.execute(
        """create schema plan; create table plan.decomposition_trend as from (values
        ('7', 4.0, 'fitted growth'), ('Bust', -4.0, 'fitted growth'), ('Steady', 3.0, 'fitted growth'),
        ('Typed', 9.0, 'typed growth'), ('Short', 0, 'fitted growth'), ('Level', 0, 'typed growth'),
        ('Damped', 9.0, 'damped growth')
        ) as given (series, growth_pct, basis)"""
    )
    steep = sorted(connection.execute(graph.node("audits.growth_is_plausible").sql).fetchall())
    # 1.04 ^ 20 = 2.191 and 0.96 ^ 20 = 0.442, but 1.03 ^ 20 is only 1.806.
    assert [re.findall(r"^Series 7|^\w+|by [\d.]+", message) for (message,) in steep] == [
        ["Bust", "by 0.44"],
        ["Series 7", "by 2.19"],
    ]
    [(level,)] = connection.execute(graph.node("audits.growth_is_fitted").sql).fetchall()
    assert level.startswith("No growth is forecast for Short, as")


def test_a_plan_far_from_the_history_is_reported(tmp_path):
    graph = Graph(load_project(write_project(tmp_path, SOURCE, {"load.csv": ""})), bundled_catalog())
    connection = duckdb.connect()
    connection.execute(
        """create schema mart;
        create table mart.annual_history as
        select unnest(['Slip', 'Sound']) as series, 2020 as year, 8784 as hours, 2200::double as peak_mw;
        create table mart.annual_forecast as select 'base' as scenario, 'plan' as method, * from (values
        ('Slip', 2021, 2.3::double), ('Sound', 2021, 2300), ('Sound', 2022, 9000)) as given (series, year, peak_mw)"""
    )
    assert connection.execute(graph.node("audits.plan_starts_near_history").sql).fetchall() == [
        ("Slip peaked at 2,200 MW lately, but its plan starts at 2.3 MW in 2021.",)
    ]


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        (["a.csv"], "Name the new project's folder first"),
        (["p", "."], "is a folder"),
        (["p", "a.csv"], "[[sales]]\n    path = "),
        (["p", "--timezone", "CST"], "Did you mean 'America/Chicago'"),
        (["p", "--timezone", "new york"], "Did you mean 'America/New_York'"),
        (["p", "--timezone", "US/Denver"], "Did you mean 'America/Denver'"),
    ],
)
def test_a_slip_in_the_first_command_gets_its_remedy(cli, tmp_path, monkeypatch, arguments, advice):
    monkeypatch.chdir(tmp_path)
    write_files(tmp_path, {"a.csv": "month,class,sales\n2021-01,residential,50\n2021-02,residential,60\n"})
    assert advice in cli("init", *arguments).err


def test_the_folder_may_follow_report_as_it_follows_build(cli, project):
    assert (cli("report", project).code, (project / "report.html").is_file()) == (0, True)

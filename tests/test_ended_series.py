"""A series whose readings stop: the warning, and retiring it or folding it into another."""

import shutil

import pytest

import peakhouse
from projects import SOURCE, column, edit, hour_range, load_csv, rows, value, write_project

HOURS = hour_range("2020-01-01", 17544)
OLD = SOURCE.replace("load.csv", "old.csv").replace("North", "Old")
SETTINGS = f"""{SOURCE}{OLD}
[groups]
All = ["North", "Old"]
[forecast]
years = [2022, 2022]
growth_pct = {{ North = 0, Old = 0 }}
"""
MARTS = ["mart.group_forecast", "mart.annual_history"]
GROUP_ENERGY = "select energy_mwh from mart.group_forecast where method = 'plan'"
ENERGY = "select series, energy_mwh from mart.annual_forecast where method = 'plan' order by series"


@pytest.fixture(scope="module")
def ended(tmp_path_factory):
    """Old has North's load in 2020, and none in 2021."""
    files = {"load.csv": load_csv(HOURS), "old.csv": load_csv(HOURS[:8784])}
    directory = write_project(tmp_path_factory.mktemp("ended"), SETTINGS, files)
    return directory, peakhouse.build(directory, select=MARTS).warnings


def with_key(ended, tmp_path, key, tables=MARTS):
    project = shutil.copytree(ended[0], tmp_path / "project")
    edit(project / "peakhouse.toml", '[[load]]\npath = "load.csv"', f'{key}\n[[load]]\npath = "load.csv"')
    assert not any("full load" in warning for warning in peakhouse.build(project, select=tables).warnings)
    return project


def test_the_warning_names_the_series_and_both_keys(ended):
    [warning] = [each for each in ended[1] if "full load" in each]
    assert all(words in warning for words in ("Old", "after 2020-12-31", "retire_series", "fold_series"))


def test_a_retired_series_leaves_its_group_standing(ended, tmp_path):
    project = with_key(ended, tmp_path, 'retire_series = ["Old"]')
    north = rows(ended[0], ENERGY)[0]
    assert rows(project, ENERGY) == [north]
    assert value(project, GROUP_ENERGY) == pytest.approx(north[1])


def test_a_folded_series_is_added_to_the_others_history(ended, tmp_path):
    project = with_key(ended, tmp_path, 'fold_series = { Old = "North" }')
    history = "select energy_mwh from mart.annual_history where series = 'North' order by year"
    first, second = column(ended[0], history)
    assert column(project, history) == pytest.approx([2 * first, second])
    assert [series for series, _ in rows(project, ENERGY)] == ["North"]
    assert value(project, GROUP_ENERGY) == pytest.approx(rows(project, ENERGY)[0][1])


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ('retire_series = ["Old"]\nfold_series = { Old = "North" }', "'Old' is in two of"),
        ('fold_series = { Old = "North", North = "Old" }', "which has no forecast"),
        ('retire_series = ["Odl"]', "there is no load series 'Odl'"),
        ('retire_series = ["Old", "North"]', "every series is retired"),
    ],
)
def test_mistakes(ended, tmp_path, keys, words):
    with pytest.raises(peakhouse.PeakhouseError, match=words):
        with_key(ended, tmp_path, keys, "core.load_hourly")

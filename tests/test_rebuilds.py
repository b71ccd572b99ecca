"""An edit rebuilds only what it changes, and leaves what a full build would. The utility is simulated."""

import random
import shutil
import tomllib

import pytest

import peakhouse
from layer_projects import write_layered
from peakhouse.engine import refresh
from peakhouse.init.writing import toml_text
from projects import checksums, edit, rows, value, write_files, write_project

EDITS = [
    ("forecast.peak_mw.Town", [{"2023": 190}, {"2023": 185, "2030": 260}, None]),
    ("forecast.growth_pct", [1.0, -0.5, None]),
    ("plan.description", ["As filed", None]),
    ("scenario.high.peak_mw.Town.2024", [250, 270]),
    ("scenario.high.energy_mwh", [{"Town": {"2024": 1_200_000}}, None]),
    ("scenario.bare.growth_pct", [2.0, None]),
    ("scenario.electric.layer.homes.homes", [50_000, 80_000]),
    ("scenario.electric.layer.homes.backup", ["fuel", "electric"]),
    ("scenario.a", [{"growth_pct": 2.0}, {"parent": "high"}, None]),
    ("scenario.plant", [{"parent": "bare"}, {"parent": "electric"}, None]),
    ("layer.cars.managed_pct", [0, 60]),
    ("layer.roofs.capacity_mw", [{"2024": 90}, {"2023": 45}]),
    ("risk.warming_c_per_decade", [0.5, None]),
]
"""A key, and the values that it may be given. None removes it."""


@pytest.fixture(scope="module")
def town(tmp_path_factory):
    directory = tmp_path_factory.mktemp("town")
    write_layered(directory)
    edit(directory / "peakhouse.toml", "[forecast]", '[groups]\nAll = ["Town"]\n[risk]\nleast_draws = 28\n[forecast]')
    peakhouse.build(directory)
    return directory


@pytest.fixture
def copy(town, tmp_path):
    return shutil.copytree(town, tmp_path / "copy")


def set_key(directory, key, new):
    tables = table = tomllib.loads((directory / "peakhouse.toml").read_text(encoding="utf-8"))
    *path, last = key.split(".")
    for part in path:
        table = table.setdefault(part, {})
    table[last] = new
    if new is None:
        del table[last]
    text = "".join(f"{name} = {toml_text(each)}\n" for name, each in tables.items())
    write_files(directory, {"peakhouse.toml": text})


@pytest.mark.parametrize("seed", [1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(2, 9))])
def test_after_random_edits_the_warehouse_equals_a_full_build(copy, tmp_path, seed):
    chance = random.Random(seed)
    for _ in range(2):
        for key, values in chance.sample(EDITS, 3):
            set_key(copy, key, chance.choice(values))
            result = peakhouse.build(copy)
        fresh = shutil.copytree(copy, tmp_path / str(result.build_id), ignore=shutil.ignore_patterns("*.duckdb"))
        assert peakhouse.build(fresh).findings == result.findings
        assert checksums(copy) == checksums(fresh)
        recorded = "select model, parents, row_count, fingerprint from meta.models order by model"
        assert rows(copy, recorded) == rows(fresh, recorded)


def test_a_description_rebuilds_only_the_tables_that_show_it(copy):
    set_key(copy, "scenario.high.description", "More")
    assert set(peakhouse.build(copy).built) == {
        "raw.scenarios",
        "plan.scenarios",
        "plan.scenario_keys",
        "mart.plan_sources",
    }


def test_only_the_edited_scenario_is_drawn_again(copy, monkeypatch):
    replaced, run_node = {}, refresh.run_node

    def noted(connection, node, **options):
        replaced[node.name] = options["replacing"]
        return run_node(connection, node, **options)

    monkeypatch.setattr(refresh, "run_node", noted)
    set_key(copy, "scenario.electric.layer.homes.homes", 5000)
    peakhouse.build(copy)
    for table in ("layers.hourly", "layers.net_months", "risk.draw_months", "risk.percentiles", "mart.annual_forecast"):
        assert replaced[table] == "scenario in ('electric')"
    assert {name.partition(".")[0] for name in replaced} == {"raw", "layers", "risk", "mart", "audits"}


def test_no_fit_and_no_simulation_sees_an_entered_figure(copy):
    set_key(copy, "forecast.peak_mw.Town", {"2019": 170, "2040": 300})
    set_key(copy, "forecast.growth_pct", 1.0)
    schemas = {name.partition(".")[0] for name in peakhouse.build(copy).built}
    assert schemas == {"raw", "plan", "layers", "risk", "mart"}


def test_a_peak_gives_the_same_plan_under_either_key(copy):
    marts = ["mart.annual_forecast where method = 'plan'", "mart.peak_distribution"]
    found = []
    for key in ("forecast", "plan"):
        set_key(copy, f"{key}.peak_mw", {"Town": {"2023": 200, "2024": 210}})
        peakhouse.build(copy, select=["mart.annual_forecast", "mart.peak_distribution"])
        found.append([each for mart in marts for (each,) in rows(copy, f"select peak_mw from {mart} order by all")])
        set_key(copy, f"{key}.peak_mw", None)
    assert found[0] == pytest.approx(found[1], rel=1e-3)


def test_rebuilding_stops_where_the_rows_are_as_they_were(tmp_path):
    models = {
        "sql/mine/a.csv": "amount\n1\n5\n",
        "sql/mine/b.sql": "select max(amount) as most from {{ ref('mine.a') }}",
        "sql/mine/c.sql": "select 2 * most from {{ ref('mine.b') }}",
    }
    peakhouse.build(write_project(tmp_path, "", models))
    edit(tmp_path / "sql/mine/a.csv", "1", "2")
    assert peakhouse.build(tmp_path).built == ["mine.a", "mine.b"]
    assert peakhouse.build(tmp_path, select="mine.a").stale == []
    edit(tmp_path / "sql/mine/a.csv", "2", "7")
    assert peakhouse.build(tmp_path).built == ["mine.a", "mine.b", "mine.c"]
    assert value(tmp_path, "from mine.c") == 14


def test_of_several_faults_the_same_one_is_always_reported(tmp_path):
    models = {
        "sql/mine/a.sql": "select error('slow: ' || count(*)) from range(30_000_000) where range % 7 = 0",
        "sql/mine/b.sql": "select error('quick')",
    }
    with pytest.raises(peakhouse.PeakhouseError, match="slow"):
        peakhouse.build(write_project(tmp_path, "", models), select=["mine.a", "mine.b"])

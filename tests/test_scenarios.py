"""How scenarios inherit."""

import json
import tomllib

import pytest

from peakhouse import PeakhouseError
from peakhouse.project.file import validate

BASE = """
timezone = "UTC"
forecast = { growth_pct = 1, peak_mw.A = { 2030 = 100, 2040 = 150 } }
plan = { energy = "sales", description = "As filed", peak_mw.A.2035 = 120 }
layer.plant = { kind = "large_load", size_mw = 50, load_factor = 0.9 }
"""


def scenarios(text):
    return validate(tomllib.loads(BASE + text), "peakhouse.toml").scenario


def test_base_adds_the_plan_to_the_forecast():
    [base] = scenarios("").values()
    assert base.peak_mw == {"A": {"2030": 100, "2035": 120, "2040": 150}}
    assert (base.growth_pct, base.parent, list(base.layer)) == (1, None, ["plant"])


def test_a_layer_is_recorded_with_the_keys_of_its_own_kind():
    recorded = json.loads(scenarios("")["base"].model_dump_json())["layer"]["plant"]
    assert (recorded["size_mw"], "ramp_months" in recorded, "tilt" in recorded) == (50, True, False)


def test_a_scenario_changes_only_what_differs_through_its_parents():
    found = scenarios("""
        [scenario.higher]
        parent = "high"
        peak_mw.A.2035 = false
        layer.plant.size_mw = 80
        [scenario.high]
        peak_mw.A.2040 = 170
        growth_pct.B = 3
        [scenario.low]
        layer.plant = false
        energy = false
    """)
    higher, low = found["higher"], found["low"]
    assert higher.peak_mw == {"A": {"2030": 100, "2040": 170}}
    assert (higher.growth_pct, higher.energy, higher.description) == ({"*": 1, "B": 3}, "sales", "")
    assert (higher.layer["plant"].size_mw, higher.layer["plant"].load_factor) == (80, 0.9)
    assert (low.layer, low.energy, found["base"].layer["plant"].size_mw) == ({}, None, 50)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('[scenario.a]\nparent = "bse"', "scenario.a.parent: there is no scenario 'bse'. Did you mean 'base'?"),
        ('[scenario.a]\nparent = "b"\n[scenario.b]\nparent = "a"', "inherit from each other: a -> b -> a"),
        ("[scenario.base]", "scenario.base: the base scenario's keys go under [plan]"),
        ("[[scenario]]", "write each scenario as a table"),
        ("[scenario.a]\npeeks = 'typed'", "scenario.a.peeks: unknown key. Did you mean 'peaks'?"),
        ("[scenario.a]\nlayer.plant.load_factor = 2", "scenario.a.layer.plant.load_factor: the value should be less"),
        ("[scenario.a]\nlayer.plnt.size_mw = 2", "scenario.a.layer.plnt.kind: this key is required"),
        ("[scenario.a]\nenergy_mwh.A.2030-13 = 2", "scenario.a.energy_mwh.A.2030-13: '2030-13' is not a period"),
        ("[scenario.a]\npeak_mw.A.2030 = -2", "scenario.a.peak_mw.A.2030: the value should be greater than 0"),
    ],
)
def test_a_fault_names_its_scenario_and_key(text, words):
    with pytest.raises(PeakhouseError) as error:
        scenarios(text)
    assert words in str(error.value)


def test_a_fault_in_base_is_reported_once():
    with pytest.raises(PeakhouseError) as error:
        validate({"timezone": "UTC", "plan": {"sales_case": "mid"}, "scenario": {"a": {}, "b": {}}}, "peakhouse.toml")
    assert str(error.value).startswith("peakhouse.toml, plan.sales_case:")
    assert "\n" not in str(error.value)

"""The plan in whole builds of a small project."""

import shutil

import numpy as np
import pandas as pd
import pytest

import peakhouse
from projects import ROOT, SOURCE, edit, load_csv, rows, value, write_files, write_project

SETTINGS = f"""
groups.All = ["North"]
{SOURCE}
[forecast]
years = [2024, 2025]
peak_mw.North = {{ 2024 = 200 }}

[[plan_targets]]
path = "targets.csv"
scenario = "monthly"

[scenario.monthly]

[scenario.high]
peak_mw.North.2025 = 220

[scenario."O'Brien; --"]
parent = "high"
layer.plant = {{ kind = "large_load", size_mw = 30, start = 2025-01-01 }}

[scenario.fast]
peak_mw = false
growth_pct = 10
"""
DAYS = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
ENERGIES = [24 * days * (150 + month % 3) for month, days in enumerate(DAYS)]
TARGETS = "period,energy_mwh\n" + "".join(f"2024-{n + 1:02},{energy}\n" for n, energy in enumerate(ENERGIES))
PLAN = "from mart.hourly_forecast where method = 'plan'"


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    files = {"load.csv": load_csv(), "targets.csv": TARGETS}
    return peakhouse.build(write_project(tmp_path_factory.mktemp("plan"), SETTINGS, files))


@pytest.fixture
def planned(build):
    return build.warehouse.parent


@pytest.fixture
def copy(planned, tmp_path):
    return shutil.copytree(planned, tmp_path / "copy")


def loads(directory, scenario, method="plan"):
    with peakhouse.connect(directory) as connection:
        query = "select load_mw from mart.hourly_forecast where scenario = ? and method = ? order by hour_start_utc"
        return connection.execute(query, [scenario, method]).fetchnumpy()["load_mw"]


def test_a_project_that_picks_nothing_gets_its_best_method_and_stores_no_hours(built):
    assert (loads(built, "base") == loads(built, "base", "decomposition")).all()
    assert rows(built, "select shape, peak_source, is_calibrated from mart.plan_sources") == [
        ("decomposition", "typed", False)
    ]
    assert rows(built, "from meta.models where model in ('plan.calibrated_hourly', 'layers.layered_hourly')") == []


def test_the_closing_table_leads_with_the_base_plan(build):
    first = build.headlines[0]
    assert first.title.startswith("The plan")
    assert first.rows[0][:4] == ("base", "North", 2024, 200)


def test_only_what_differs_is_calibrated(planned):
    assert (loads(planned, "base") == loads(planned, "base", "decomposition")).all()
    stored = rows(planned, "select distinct scenario from plan.calibrated_hourly")
    assert len(stored) == 3
    assert ("base",) not in stored


def test_typed_peaks_set_the_level(planned):
    years = rows(planned, "select peak_mw, load_factor from mart.annual_forecast where scenario = 'high' order by year")
    assert [peak for peak, _ in years] == pytest.approx([200, 220])
    assert [factor for _, factor in years] == pytest.approx([0.8, 0.8], rel=0.05)


def test_growth_runs_on_from_the_end_of_history(planned):
    means = [each.mean() for each in np.split(loads(planned, "fast"), [8784])]
    assert means == pytest.approx([100 * 1.1**2.5, 100 * 1.1**3.5], rel=0.005)


def test_monthly_energy_and_an_annual_peak_are_met_in_order_and_without_steps(planned):
    starts = 24 * np.cumsum(DAYS)
    plan, shape = loads(planned, "monthly"), loads(planned, "base", "decomposition")
    months, shapes = np.split(plan, starts)[:12], np.split(shape, starts)[:12]
    assert [month.sum() for month in months] == pytest.approx(ENERGIES, rel=1e-9)
    assert plan[:8784].max() == pytest.approx(200, rel=1e-9)
    assert all((np.diff(new[old.argsort()]) > -1e-9).all() for new, old in zip(months, shapes, strict=True))
    assert (plan / shape)[starts] == pytest.approx((plan / shape)[starts - 1], rel=1e-4)


def test_layers_are_added_to_the_inherited_gross_load(planned):
    assert loads(planned, "O'Brien; --") - loads(planned, "high") == pytest.approx([0] * 8784 + [30] * 8760)


@pytest.mark.parametrize(
    "summary",
    [
        "select scenario, year, peak_mw, energy_mwh from mart.annual_forecast",
        "select scenario, year, coincident_peak_mw, energy_mwh from mart.group_forecast",
        "select scenario, year, peak_mw, energy_mwh from (from mart.method_comparison where series = 'North')",
    ],
)
def test_summaries_agree_with_the_hours(planned, summary):
    hours = f"select scenario, year(hour_start_local), max(load_mw), sum(load_mw) {PLAN} group by all order by all"
    found, expected = rows(planned, f"{summary} where method = 'plan' order by all"), rows(planned, hours)
    assert [row[:2] for row in found] == [row[:2] for row in expected]
    assert np.array([row[2:] for row in found]) == pytest.approx(np.array([row[2:] for row in expected]))
    assert value(planned, "select count(distinct scenario) from mart.load_distribution where method = 'plan'") == 5


def test_sales_give_the_energy_and_their_conservation_is_counted_once(project):
    months = pd.read_csv(project / "load.csv").assign(period=lambda hours: hours["time"].str[:7])
    sold = months.groupby("period")["mw"].sum().rename("sales").to_frame().assign(sector="homes", area="Utility")
    write_files(
        project, {"sales.csv": sold.to_csv(), "saved.csv": "year,area,class,savings\n2024,Utility,homes,9000\n"}
    )
    settings = f"""{SOURCE}
        [forecast]
        years = [2024, 2024]
        [[sales]]
        path = "sales.csv"
        unit = "MWh"
        [[conservation]]
        path = "saved.csv"
        [sales_forecast]
        billing = "calendar"
        [scenario.lamps]
        layer.lamps = {{ kind = "efficiency", savings_mwh = {{ 2021 = 0, 2024 = 9000 }} }}
    """
    result = peakhouse.build(write_project(project, settings), select=["mart.method_comparison", "mart.plan_sources"])
    energies = rows(project, "select energy_mwh from mart.method_comparison where method in ('plan', 'sales')")
    assert [energy for (energy,) in energies] == pytest.approx([8784 * 100 - 9000] * 3, rel=2e-3)
    assert rows(project, "select scenario, energy_source, savings_mwh from mart.plan_sources order by 1") == [
        ("base", "sales", pytest.approx(9000)),
        ("lamps", "sales", 0),
    ]
    assert any("before its own savings" in finding.message for finding in result.findings)


def test_changing_one_scenario_refits_nothing(copy):
    before = loads(copy, "fast")
    edit(copy / "peakhouse.toml", "2025 = 220", "2025 = 230")
    rebuilt = peakhouse.build(copy).built
    assert {name.partition(".")[0] for name in rebuilt} == {"raw", "plan", "layers", "risk", "mart"}
    assert not [name for name in rebuilt if "fit" in name or "coefficients" in name or name == "raw.load"]
    assert loads(copy, "high").max() == pytest.approx(230)
    assert (loads(copy, "fast") == before).all()


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (
            "energy_mwh.North.2024 = 2e6",
            r"North in the scenario new can't be met: the energy of 2024 \(2,000,000 MWh, typed\) needs a mean load of "
            r"227.69 MW, .* the peak of 2024 \(200 MW, typed\)\. .* \[scenario.new\]",
        ),
        ('energy = "sales"', r"under \[scenario.new\] can't serve North: it needs a forecast of electric sales"),
        ("peak_mw.Nort.2024 = 5", r"under \[scenario.new\]: there is no series 'Nort'. The nearest is 'North'"),
        ("peak_mw.North.2024-sumer = 5", "there is no season 'sumer'. Did you mean 'summer'?"),
    ],
)
def test_what_cannot_be_done_is_an_error_that_says_why(copy, keys, words):
    edit(copy / "peakhouse.toml", "[scenario.fast]", f"[scenario.new]\n{keys}\n[scenario.fast]")
    with pytest.raises(peakhouse.PeakhouseError, match=words):
        peakhouse.build(copy, select=["plan.curves", "plan.unmet_picks"])


def test_a_bad_row_of_targets_is_named(copy):
    write_files(copy, {"targets.csv": TARGETS + "2025-01,-4\n"})
    with pytest.raises(peakhouse.PeakhouseError, match=r"targets\.csv, row 14: its energy is -4"):
        peakhouse.build(copy, select=["plan.entered"])


@pytest.mark.parametrize(
    ("table", "words"), [("calibrated_hourly", "against a target of"), ("layered_hourly", "don't sum to the net load")]
)
def test_the_audits_find_hours_that_are_off(copy, table, words):
    own = next((ROOT / "sql").glob(f"*/{table}.sql")).read_text().partition("*/")[2]
    write_files(copy, {f"sql/plan/{table}.sql": f"select * replace (load_mw + 0.01 as load_mw) from ({own})"})
    with pytest.raises(peakhouse.PeakhouseError, match=words):
        peakhouse.build(copy, select=["mart.plan_targets", "layers.hourly_forecast", "layers.hourly"])

"""Design peaks on simulated data with planted equations, and what they say of bad projects."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from statsmodels.tsa.arima.model import ARIMA

import design_projects as planted
import peakhouse
from design_projects import write_gas
from peakhouse import PeakhouseError
from peakhouse.engine.backtest import backtest_project
from peakhouse.init.scaffold import copy_example
from projects import SOURCE, load_csv, rows, value, write_project

FORMULA = "peak ~ 0 + average_load + average_load * deviation_c + el_nino + step(2010-01)"
SETTINGS = f"""
[[peak_history]]
path = "peaks.csv"
unit = "MW"
[[drivers]]
path = "ocean.csv"
[[peak_equation]]
fuel = "electric"
area = "System"
formula = "{FORMULA}"
arma = [1, 0]
at_design.el_nino = 0
[[climate.design]]
period = "winter"
tail = "cold"
measure = "day"
temp_c = -8
[[climate.design]]
period = 7
tail = "cold"
temp_c = -12
[design_peaks]
areas.System = ["North", "South"]
lone_areas.North = ["Town"]
growth_pct.gas = 2
[forecast]
years = [2025, 2027]
"""
SYSTEM = "subject = 'electric / System / peak'"
GAS_WINTER = "from mart.design_peak where fuel = 'gas' and period = 'winter' and year = 2026"


@pytest.fixture(scope="module")
def utility(tmp_path_factory):
    directory = write_gas(tmp_path_factory.mktemp("utility"), SETTINGS, weather_from=1985, **planted.peak_tables())
    assert peakhouse.build(directory).warnings == []
    return directory


def estimates(directory):
    return dict(rows(directory, f"select term, estimate from mart.coefficients where {SYSTEM}"))


def test_planted_terms_are_recovered(utility):
    found = estimates(utility)
    assert found["average_load"] == pytest.approx(planted.RATIO, rel=0.003)
    assert found["average_load * deviation_c"] == pytest.approx(planted.PER_DEGREE, rel=0.02)
    assert [found["el_nino"], found["step(2010-01)"]] == pytest.approx([planted.EL_NINO_MW, planted.STEP_MW], abs=2.5)
    assert found["ar(1)"] == pytest.approx(planted.AR, abs=0.08)


def test_coefficients_match_a_direct_fit(utility):
    table = planted.monthly_peaks(planted.southern_weather())
    table["product"] = table["average_load"] * table["deviation_c"]
    terms = table[["average_load", "product", "el_nino", "step"]]
    direct = ARIMA(table["peak"], terms, order=(1, 0, 0), trend="n").fit(method="innovations_mle").params
    names = ["average_load", "average_load * deviation_c", "el_nino", "step(2010-01)", "ar(1)"]
    assert [estimates(utility)[name] for name in names] == pytest.approx(list(direct[:-1]), rel=5e-3)


def test_a_typed_peak_hour_follows_the_planted_equation_and_its_contributions(utility):
    july = "basis = 'typed' and month = '2027-07-01'"
    [(peak, load)] = rows(
        utility, f"select peak, average_load from mart.design_peak where {july} and area = 'System' and unit = 'MW'"
    )
    months = planted.southern_weather()["1995":].resample("MS").mean()
    normal_c = months[months.index.month == 7].mean()
    assert load == pytest.approx(800 * 1.01**39.5 - 12 * normal_c, rel=0.005)
    truth = load * (planted.RATIO + planted.PER_DEGREE * (-12 - normal_c)) + planted.STEP_MW
    assert peak == pytest.approx(truth, rel=0.003)
    parts = f"select sum(contribution) from mart.design_peak_contributions where {july} and {SYSTEM}"
    assert value(utility, parts) == pytest.approx(peak)


def test_halves_are_scaled_to_the_system_and_a_lone_town_is_not(utility):
    where = "fuel = 'electric' and period = 'annual' and year = 2027 and basis = 'one_in_n'"
    peaks = dict(rows(utility, f"select area, coincident_peak from mart.design_peak where {where}"))
    assert peaks["North"] + peaks["South"] == pytest.approx(peaks["System"])
    assert peaks["North"] / peaks["System"] == pytest.approx(planted.NORTH_SHARE)
    assert peaks["Town"] / peaks["System"] == pytest.approx(0.95 * planted.TOWN_SHARE, rel=0.02)


def test_the_gas_design_day_is_the_planted_send_out_in_a_southern_winter(utility):
    lows = planted.southern_weather().loc[lambda days: days.index.month.isin([6, 7, 8])].resample("YS").min()
    shape, location, scale = stats.genextreme.fit(-lows, 0.2, loc=-lows.mean())
    one_in_20 = -stats.genextreme.ppf(0.95, shape, location, scale)
    peaks = dict(rows(utility, f"select basis, peak {GAS_WINTER}"))
    designs = pd.Series({"normal": lows["2021":].mean(), "one_in_n": one_in_20, "record": lows.min(), "typed": -8})
    assert peaks == pytest.approx((planted.send_out(designs) * 1.02**2).to_dict(), rel=0.015)
    typed = rows(utility, f"select covered_pct, record_years, load_source {GAS_WINTER} and basis = 'typed'")
    assert typed == [(pytest.approx(100 * np.mean(lows >= -8)), 40, "growth")]


def test_elasticities_are_the_planted_ones(utility):
    effects = "select variable, coalesce(elasticity, pct_per_degree_c) from mart.design_peak_elasticities"
    found = dict(rows(utility, f"{effects} where subject = 'gas / System / peak'"))
    lows = planted.southern_weather()["2021":].resample("MS").min()
    per_degree = 100 * planted.GAS_SLOPE / planted.send_out(lows).mean()
    assert found == pytest.approx({"average_load": 1, "cold": per_degree}, rel=0.04)


def test_a_backtest_does_not_see_a_jump_in_its_test_year(tmp_path):
    gas = planted.send_out(planted.southern_weather()["2020":])
    gas["2024":] *= 1.25
    write_gas(tmp_path, send_out=gas.round().to_csv(index_label="date", header=["send_out"]))
    backtest_project(tmp_path)
    scores = "select mape_pct, repeated_mape_pct, annual_error_pct from mart.backtest_design_peak_scores"
    usual, jumped = rows(tmp_path, f"{scores} order by test_year")
    assert usual[0] < 1.5 < 4 < usual[1]
    assert jumped[2] == pytest.approx(100 * (1 / 1.25 - 1), abs=1.5)


def test_the_published_equations_and_a_wrong_sign(tmp_path):
    declared = '[[peak_equation]]\nfuel = "gas"\nformula = "peak ~ average_load + temp_c + temp_f"\n'
    settings = SETTINGS[: SETTINGS.index("[[drivers]]")] + declared + "coefficients.average_load = -1\n"
    settings += "[forecast]\nyears = [2025, 2026]\n"
    settings += '[design_peaks]\npreset = "classic"\nareas.System = ["North", "South"]\nlone_areas.North = ["Town"]'
    tables = planted.peak_tables()
    recent = "".join(line for line in tables["peaks"].splitlines(True) if line >= "2019")
    write_gas(tmp_path, settings, peaks=recent)
    selected = ["mart.design_peak", "mart.design_peak_elasticities", "mart.fit_statistics"]
    warnings = "\n".join(map(str, peakhouse.build(tmp_path, select=selected).warnings))
    assert "gas / System / peak: average_load has the wrong sign" in warnings
    assert "`temp_f` is left out" in warnings
    methods = dict(rows(tmp_path, "select subject, fit_method from mart.fit_statistics"))
    assert [methods[f"electric / {area} / coincident peak"] for area in ("North", "Town")] == [
        "arma(1, 0)",
        "arma(0, 1)",
    ]
    assert value(tmp_path, "select count(distinct area) from mart.design_peak where coincident_peak > 0") == 4


def test_a_short_history_warns(tmp_path):
    write_gas(tmp_path, first_year="2024-03")
    [warning] = peakhouse.build(tmp_path, select=["mart.design_peak"]).warnings
    assert "gas System has no design peaks. They need 12 months" in str(warning)


def test_hourly_load_without_sales_asks_for_one_line(tmp_path):
    write_project(tmp_path, f'{SOURCE}[[weather]]\npath = "load.csv"\nunit = "C"', {"load.csv": load_csv()})
    with pytest.raises(PeakhouseError, match=r"needs a \[design_peaks\] table"):
        peakhouse.build(tmp_path, select=["mart.design_peak"])


@pytest.mark.parametrize(
    ("settings", "files", "message"),
    [
        ('formula = "peak ~ lag(temp_c)"', {}, "no term may be a lag"),
        ('formula = "sales ~ temp_c"', {}, "The left side must be `peak`"),
        ('formula = "peak ~ heatin_c"', {}, "there is no variable 'heatin_c'. The nearest is 'heating_c'"),
        (
            'formula = "peak ~ jobs"\n[[drivers]]\npath = "jobs.csv"',
            {"jobs": "year,jobs\n2020,1\n2023,3\n2026,4\n"},
            "the driver 'jobs' has no value in System for 2027-01",
        ),
        (
            'formula = "peak ~ temp_c"',
            {"send_out": "date,send_out\n2024-01-01,5\n2024-01-01,6\n"},
            "send_out.csv, row 3: row 2 has another value",
        ),
    ],
)
def test_bad_projects_are_told_what_to_mend(tmp_path, settings, files, message):
    write_gas(tmp_path, f"[[peak_equation]]\n{settings}", **files)
    with pytest.raises(PeakhouseError) as error:
        peakhouse.build(tmp_path, select=["mart.design_peak"])
    assert message in str(error.value)


def test_the_example_is_backtested_up_to_the_end_of_its_weather(tmp_path):
    copy_example(tmp_path, "sales")
    backtest_project(tmp_path, years=[2023])
    scores = "select fuel, avg(mape_pct), avg(repeated_mape_pct) from mart.backtest_design_peak_scores group by fuel"
    assert {fuel: error < repeated for fuel, error, repeated in rows(tmp_path, scores)} == {
        "electric": True,
        "gas": True,
    }

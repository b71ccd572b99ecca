"""The weather methods in a whole build of a simulated southern utility."""

import numpy as np
import pytest

import peakhouse
from projects import rows, value, write_project
from simulated_weather import GROWTH, SETTINGS, ZONE, files, simulate

HOURS = simulate()
# The last peak lies outside the forecast years.
FORECAST = "[forecast]\nyears = [2024, 2025]\npeak_mw.Town = { 2024 = 250, 2028 = 300 }"


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    directory = write_project(tmp_path_factory.mktemp("south"), SETTINGS + FORECAST, files(HOURS, True), ZONE)
    selected = ["annual_forecast", "hourly_components", "normalised_energy", "mart.coefficients", "decomposition_fit"]
    return peakhouse.build(directory, select=selected)


@pytest.fixture
def south(build):
    return build.warehouse.parent


def test_typed_peaks_set_the_level_of_every_method(south):
    years = "select method, peak_mw, hours, month(peak_hour_local) from mart.annual_forecast where series = 'Town'"
    found = rows(south, f"{years} and year = 2024 order by 1")
    assert [row[:3] for row in found] == [
        (m, pytest.approx(250), 8784) for m in ("decomposition", "plan", "profile", "weather")
    ]
    assert {row[3] for row in found} <= {12, 1, 2}
    later = [row[1] for row in rows(south, f"{years} and year = 2025")]
    assert later == pytest.approx([250 * 1.2**0.25] * 4, rel=0.025)


def test_a_short_series_is_told_so_and_keeps_its_decomposition(build, south):
    methods = rows(south, "select distinct method from mart.hourly_forecast where series = 'New' order by 1")
    assert methods == [("decomposition",), ("plan",)]
    assert rows(south, "select series, shape from plan.cases") == [("New", "decomposition"), ("Town", "weather")]
    assert any("New has no `weather`" in warning and "two years" in warning for warning in build.warnings)


def test_the_parts_are_the_planted_ones(south):
    parts = "select trend_mw, heating_mw, cooling_mw from mart.hourly_components where scenario = 'history'"
    found = np.array(rows(south, f"{parts} order by hour_start_utc"))
    assert np.abs(found - HOURS[["trend", "heating", "cooling"]].to_numpy()).mean(axis=0).max() < 0.7


def test_the_parts_sum_to_the_forecast(south):
    count, worst = rows(
        south,
        "select count(*), max(abs(trend_mw + calendar_mw + heating_mw + cooling_mw - hours.load_mw)) "
        "from mart.hourly_components join mart.hourly_forecast as hours using (scenario, series, hour_start_utc) "
        "where method = 'weather'",
    )[0]
    assert (count, worst) == (8784 + 8760, pytest.approx(0, abs=1e-9))


def test_normalising_takes_out_the_differences_between_years(south):
    levels = f"select month, {{}} / hours / pow({1 + GROWTH}, year) as level from mart.normalised_energy"
    spread = f"select avg(spread) from (select stddev(level) / avg(level) as spread from ({levels}) group by month)"
    assert value(south, spread.format("normal_mwh")) < 0.005 < 0.01 < value(south, spread.format("actual_mwh"))


def test_the_decomposition_has_the_weather_divided_out(south):
    errors = dict(rows(south, "select series, standard_error from mart.decomposition_fit"))
    assert errors["Town"] < 0.01 < 0.03 < errors["New"]


def test_coefficients_are_gathered(south):
    rate = value(south, "select estimate from mart.coefficients where model = 'weather' and term = 'yearly rate'")
    assert rate == pytest.approx(np.log1p(GROWTH), abs=0.002)
    assert value(south, "select count(*) from mart.coefficients where model = 'profile'") == 24 * (3 + 7 + 36)

"""Class peaks on planted truth, and with bad input."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from statsmodels.stats.stattools import durbin_watson

import peakhouse
from peakhouse.project.file import validate
from projects import rows, value, write_project

TABLES = {
    "class_energy": "class,year,energy_mwh\nhomes,2030,438000\nshops,2030,219000\n",
    "load_factors": "class,load_factor\nhomes,0.5\nshops,0.5\n",
}
REDUCTIONS = "name,class,kind,year,reduction_mw\n"


def build(directory, settings="", select="mart.class_peak", zone="UTC", **tables):
    tables = {**TABLES, **tables}
    sources = "".join(f'{key} = [{{ path = "{key}.csv" }}]\n' for key in tables)
    write_project(directory, sources + settings, {f"{key}.csv": text for key, text in tables.items()}, zone)
    return peakhouse.build(directory, select=select)


def test_two_small_tables_give_a_planning_peak(tmp_path):
    result = build(tmp_path, select=(), load_factors="class,load_factor\nhomes,0.5\nshops,1.25\n")
    assert rows(tmp_path, "select series, season, year, peak_mw from mart.seasonal_peak") == [
        ("System", "summer", 2030, 120)
    ]
    [warning] = result.warnings
    assert "'shops' has a load factor of 1.25, above 1" in warning
    assert any("no winter peak" in finding.message for finding in result.findings)


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        (
            {"load_factors": "class,load_factor\nhomes,0.5\nshops,0\n"},
            "load_factors.csv, row 3: 'shops' .* not positive",
        ),
        ({"load_factors": "class,load_factor\nhomes,0.5\n"}, "'shops' has energy but no load factor"),
        ({"peak_reductions": REDUCTIONS + "Lamps,shop,new,2030,1\n"}, "'Lamps': there is no class 'shop'.* 'shops'"),
        ({"peak_reductions": REDUCTIONS + "Lamps,shops,old,2030,1\n"}, "row 2: 'Lamps' .* the kind 'old'"),
        ({"peak_reductions": REDUCTIONS + "Lamps,shops,existing,2030,1\n"}, "'Lamps' has no figure for .* 2029"),
        ({"class_energy": TABLES["class_energy"] + "homes,2030,1\n"}, "row 4: 'homes' is there twice"),
        ({"class_energy": TABLES["class_energy"] + "homes,2031,1\n"}, "'shops' has no energy in 2031"),
        ({"class_energy": "class,year,energy\nhomes,2030,1\n"}, "row 2: 'homes' has energy with no known unit"),
        ({"past_peaks": "year,peak_mw\n2020,100\n"}, "past_peaks.csv, row 2: .* needs a `season`"),
    ],
)
def test_bad_tables_are_named(tmp_path, tables, message):
    with pytest.raises(peakhouse.PeakhouseError, match=message):
        build(tmp_path, **tables)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"class_peaks": {"other_season": {"formula": "summer_peak ~ hdd"}}}, "must begin `winter_peak ~`"),
        ({"class_peaks": {"weather_check": {"coefficients": {"hdd": 1}}}}, "'hdd', which is not a term"),
        ({"peak_seasons": {"summer": [5, 7]}}, "must follow each other"),
        ({"peak_seasons": {"peak_months": [6, 7]}}, "no month of winter"),
        ({"monthly_peaks": {"ratios": {"A": [1] + [0.9] * 11}}}, "'A' has no 1 in summer"),
    ],
)
def test_bad_settings_are_named(settings, message):
    with pytest.raises(peakhouse.PeakhouseError, match=message):
        validate({"timezone": "UTC", **settings}, "peakhouse.toml")


def test_a_peak_history_under_another_name_is_pointed_out(tmp_path):
    history = "peak_date,peak,unit\n2020-07-20,140,MW\n"
    [warning] = build(tmp_path, 'class_peaks.series = "Town"', "mart.past_peak", peak_history=history).warnings
    assert "for Town, which has no past peaks. Those of [[peak_history]] are for System" in warning


def test_a_driver_that_stops_is_named(tmp_path):
    settings = 'class_peaks.other_season.formula = "winter_peak ~ summer_peak + pumps"'
    with pytest.raises(peakhouse.PeakhouseError, match="other_season: `pumps` has no value in 2030"):
        build(tmp_path, settings, "mart.seasonal_peak", drivers="year,pumps\n2028,1\n2029,2\n")


def test_both_regressions_match_statsmodels_and_give_the_peaks(tmp_path):
    random, years = np.random.default_rng(7), np.arange(2000, 2031)
    factor_peak, pumps = 100 + 3.0 * (years - 2000), 50 * 1.1 ** (years - 2000)
    cdd, hdd = random.uniform(15, 25, 30), random.uniform(25, 45, 30)
    summer_terms = np.column_stack([np.ones(30), factor_peak[:30], factor_peak[:30] * (years[:30] < 2010), cdd])
    summer = summer_terms @ [-20, 1.02, 0.05, 1] + random.normal(0, 0.5, 30)
    winter_terms = np.column_stack([np.ones(30), summer, hdd, pumps[:30], years[:30] == 2013])
    winter = winter_terms @ [-10, 0.6, 0.5, 0.02, 12] + random.normal(0, 0.5, 30)
    peaks = pd.concat(
        [
            pd.DataFrame({"date": [f"{year}-07-15" for year in years[:30]], "peak_mw": summer, "cdd": cdd}),
            pd.DataFrame({"date": [f"{year}-01-15" for year in years[1:]], "peak_mw": winter, "hdd": hdd}),
        ]
    )
    settings = """
        [class_peaks]
        year_hours = 8760
        apply_weather_check = true
        weather_check.formula = "summer_peak ~ load_factor_peak + load_factor_peak * dummy(2000, 2009) + cdd"
        other_season.formula = "winter_peak ~ summer_peak + hdd + pumps + dummy(2013)"
    """
    energy = pd.DataFrame({"class": "homes", "year": years, "energy_mwh": factor_peak * 4380})
    frames = {"class_energy": energy, "past_peaks": peaks, "drivers": pd.DataFrame({"year": years, "pumps": pumps})}
    tables = {key: frame.to_csv(index=False) for key, frame in frames.items()}
    assert build(tmp_path, settings, (), load_factors="class,load_factor\nhomes,0.5\n", **tables).warnings == []

    fits = {"summer": sm.OLS(summer, summer_terms).fit(), "winter": sm.OLS(winter, winter_terms).fit()}
    for season, fit in fits.items():
        where = f"where subject = 'System {season}'"
        t_values = value(tmp_path, f"select list(t_value order by t_value) from mart.coefficients {where}")
        assert t_values == pytest.approx(sorted(fit.tvalues))
        listed = "f_value, adjusted_r_squared, root_mse, durbin_watson, mape_pct"
        mape = 100 * np.mean(np.abs(fit.resid / fit.model.endog))
        expected = (fit.fvalue, fit.rsquared_adj, fit.mse_resid**0.5, durbin_watson(fit.resid), mape)
        assert rows(tmp_path, f"select {listed} from mart.fit_statistics {where}") == [pytest.approx(expected)]
    planning = fits["summer"].params @ [1, 190, 0, np.median(cdd)]
    later = fits["winter"].params @ [1, planning, np.median(hdd), pumps[30], 0]
    forecast = dict(rows(tmp_path, "select season, peak_mw from mart.seasonal_peak where year = 2030"))
    assert forecast == pytest.approx({"summer": planning, "winter": later})


def test_hourly_classes_of_a_southern_system(tmp_path):
    """Homes take 50 MW and shops 30, but on one January day homes climb to 100 and shops take 40."""
    hours = pd.date_range("2021-01-01", "2022-05-01", freq="h", inclusive="left")
    loads = pd.DataFrame({"homes": 50.0, "shops": 30.0}, hours)
    loads.loc["2022-01-20 15:00":"2022-01-20 16:00"] = [[80, 40], [100, 40]]
    table = loads.stack().rename("mw").rename_axis(["time", "class"]).reset_index()
    write_project(tmp_path, "", {"load.csv": table.to_csv(index=False)})
    settings = """
        load = [{ path = "load.csv", series_column = "class", timestamp = "time", stamped = "start", unit = "MW" }]
        class_peaks = { band = [15, 16], driving_classes = ["homes"], loss_pct = 10 }
        clean.repair = false
    """
    select = ["mart.class_peak", "mart.monthly_peak_ratio"]
    result = build(tmp_path, settings, select, "Australia/Brisbane", load_factors="class,load_factor\nshops,0.5\n")
    assert rows(tmp_path, "select year, day::varchar, peak_mw from mart.past_peak where series = 'System'")[0] == (
        2021,
        "2022-01-20",
        140,
    )
    research = rows(tmp_path, "select band_mw, peak_mw, load_factor from mart.class_load_research order by class")
    assert research == [pytest.approx((90, 100, 0.45)), pytest.approx((40, 40, 0.675))]
    peak = value(tmp_path, "select peak_mw from mart.class_peak where kind = 'planning_peak'")
    assert peak == pytest.approx(50 / 0.45 + 25 / 0.5)
    ratios = rows(
        tmp_path, "select month, ratio from mart.monthly_peak_ratio where series = 'homes' and season = 'summer'"
    )
    assert dict(ratios) == {11: 0.5, 12: 0.5, 1: 1, 2: 0.5, 3: 0.5, 4: 0.5}
    assert any("1 complete season, too few to trim" in finding.message for finding in result.findings)


def test_hourly_load_alone_gives_monthly_peaks(built):
    """The project's typed peak is 200 MW, and its one year of history has a whole summer but no whole winter."""
    months = rows(built, "select month, peak_mw from mart.monthly_peak_forecast where year = 2024 order by month")
    assert [month for month, _ in months] == [5, 6, 7, 8, 9, 10]
    summer = "select max(load_mw) from mart.hourly_forecast where year(hour_start_local) = 2024"
    assert max(peak for _, peak in months) == value(built, f"{summer} and month(hour_start_local) between 5 and 10")


def test_whole_house_meters_give_their_class_a_factor(tmp_path):
    """The home uses 1 kW, and 3 kW in the hour of the system's typed peak."""
    hours = pd.date_range("2021-01-01", periods=8760, freq="h")
    meters = pd.DataFrame({"meter": "a", "end_use": "whole_house", "timestamp": hours, "kwh": 1.0})
    meters.loc[hours == "2021-07-20 16:00", "kwh"] = 3.0
    build(
        tmp_path,
        "class_peaks.loss_pct = 10",
        meters=meters.to_csv(index=False),
        meter_list="meter,class\na,homes\n",
        load_factors="class,load_factor\nshops,0.5\n",
        past_peaks="date,hour_ending,peak_mw\n2021-07-20,17,150\n",
    )
    factor = rows(tmp_path, "select basis, load_factor from mart.class_load_factor where class = 'homes'")
    assert factor == [("meters", pytest.approx(0.9 * 8762 / (3 * 8760)))]

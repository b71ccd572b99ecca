"""The weather layer against psychrolib, statsmodels, scipy and planted truth."""

import numpy as np
import pandas as pd
import psychrolib
import pytest
from scipy import signal, stats
from statsmodels.tsa.stattools import acf, ccf

import peakhouse
from peakhouse.errors import PeakhouseError
from peakhouse.fits.correlation import correlate
from peakhouse.fits.extremes import fit_gev
from projects import SHARED_DATA, SOURCE, frame, needs_real_data, rows, value, write_project

WEATHER = """
[[weather]]
path = "weather.csv"
station_column = "station"
timestamp = "time"
temperature = "temp"
dew_point = "dew"
unit = "C"
"""
RESULTS = ["climate.forecast_hourly", "mart.weather_correlation_summary", "mart.design_temperature"]
HOURS = pd.date_range("2019-01-01", "2021-12-31 23:00", freq="h")
LAG = 5


def wander(random, persistence, count):
    """Noise of unit variance that keeps a share of its last value."""
    return signal.lfilter([np.sqrt(1 - persistence**2)], [1, -persistence], random.normal(size=count))


@pytest.fixture(scope="module")
def simulated(tmp_path_factory):
    """Three southern years. Load follows Town five hours later, with gaps; Hill is colder, and misses a month."""
    random, step = np.random.default_rng(1), np.arange(len(HOURS))
    cycle = 12 + 9 * np.cos(step / 8766 * 2 * np.pi) - 4 * np.cos((step - 3) / 24 * 2 * np.pi)
    town, far = (cycle + 3 * wander(random, 0.98, len(step)) for _ in range(2))
    stations = {"Town": town, "Hill": town - 8 + random.normal(0, 0.1, len(step)), "Far": far}
    weather = pd.concat(
        pd.DataFrame({"station": name, "time": HOURS, "temp": temp, "dew": temp - 5 + wander(random, 0.9, len(step))})
        for name, temp in stations.items()
    )
    weather = weather[(weather.station != "Hill") | (weather.time.dt.to_period("M") != "2020-03")]
    load = pd.DataFrame({"time": HOURS, "mw": 1.03 ** (step / 8766) * (500 + 10 * np.roll(town, LAG))})
    load = load[(random.random(len(step)) > 0.2) & (step // 100 % 10 > 0)]
    settings = f"""
        seasons = {{ summer = [12, 1, 2], autumn = [3, 4, 5], winter = [6, 7, 8], spring = [9, 10, 11] }}
        stations = {{ Valley = ["Town", "Hill"], Plain = "Far" }}
        forecast.years = [2023, 2028]
        clean.repair = false
        {SOURCE}{WEATHER}"""
    files = {"load.csv": load.to_csv(index=False), "weather.csv": weather.to_csv(index=False)}
    directory = write_project(tmp_path_factory.mktemp("climate"), settings, files)
    peakhouse.build(directory, select=RESULTS)
    return directory


def test_the_choice_leaves_out_the_station_that_load_ignores(simulated):
    chosen = {name for (name,) in rows(simulated, "select station from climate.series_stations where series = 'North'")}
    assert chosen and chosen <= {"Town", "Hill"}


def test_a_month_without_the_cold_station_does_not_warm_the_series(simulated):
    gap = """
        select count(*), max(abs(valley.temp_c - (town.temp_c - 4)))
        from climate.series_hourly as valley join core.weather_hourly as town using (hour_start_utc)
        where series = 'Valley' and station = 'Town' and reporting_pct = 50"""
    assert rows(simulated, gap) == [(744, pytest.approx(0, abs=0.05))]


def test_a_planted_lag_is_found_through_gaps(simulated):
    found = """
        select lag_hours, correlation > 0.95 from mart.weather_correlation_summary
        where variable = 'load' and leader = 'dry_bulb' and direction = 'positive'"""
    assert rows(simulated, found) == [(LAG, True)] * 4


def test_correlations_agree_with_statsmodels(tmp_path):
    random, hours = np.random.default_rng(2), pd.date_range("2021-06-01", periods=2016, freq="h")
    temp = (20 + 5 * wander(random, 0.95, len(hours))).round(2)
    load = (500 + 10 * np.roll(temp, 3) + 40 * wander(random, 0.9, len(hours))).round(2)
    files = {
        "load.csv": pd.DataFrame({"time": hours, "mw": load}).to_csv(index=False),
        "weather.csv": pd.DataFrame({"station": "X", "time": hours, "temp": temp, "dew": -20}).to_csv(index=False),
    }
    write_project(tmp_path, f"clean.repair = false\n{SOURCE}{WEATHER}", files)
    peakhouse.build(tmp_path, select=["mart.weather_correlation"])
    found = frame(tmp_path, "from mart.weather_correlation").groupby(["variable", "leader"]).correlation.agg(list)
    assert len(found) == 3
    assert found["load", "dry_bulb"] == pytest.approx(ccf(load, temp, nlags=49), abs=1e-9)
    assert found["load", "load"] == pytest.approx(acf(load, nlags=48, adjusted=True), abs=1e-9)
    assert found["dry_bulb", "dry_bulb"] == pytest.approx(acf(temp, nlags=48, adjusted=True), abs=1e-9)


def test_limits_hold_for_persistent_series_where_fishers_do_not():
    random, count = np.random.default_rng(3), 4032
    pairs = (np.array([wander(random, 0.98, count) for _ in range(2)]) for _ in range(200))
    found = np.array([[each[0, 0, 1] for each in correlate(np.arange(count), pair, 1)] for pair in pairs])
    assert np.mean(abs(found[:, 0]) < found[:, 2]) >= 0.97
    assert np.mean(abs(found[:, 0]) < found[:, 2] / 2) < 0.9
    assert np.mean(abs(found[:, 0]) < 2.576 / np.sqrt(count)) < 0.5


@pytest.mark.parametrize("year", [2023, 2027])
def test_forecast_weather_keeps_each_months_mean_and_mean_extremes(simulated, year):
    def months(hours):
        by_month = hours.temp.groupby([hours.time.dt.year.rename("year"), hours.time.dt.month.rename("month")])
        return by_month.agg(["mean", "max", "min"]).groupby("month").mean().to_numpy()

    history = pd.read_csv(simulated / "weather.csv", parse_dates=["time"]).query("station == 'Far'")
    normal = frame(
        simulated,
        f"""select hour_start_utc as time, temp_c as temp from climate.forecast_hourly
        where series = 'Plain' and year(time) = {year}""",
    )
    assert len(normal) == 8760
    assert months(normal)[:, 0] == pytest.approx(months(history)[:, 0], abs=0.005)
    assert months(normal)[:, 1:] == pytest.approx(months(history)[:, 1:], abs=1e-6)


def test_forecast_weather_moves_like_real_weather(simulated):
    def traits(table):
        hours = frame(simulated, f"from {table} where series = 'Plain' order by hour_start_utc")
        days = hours.temp_c.groupby(hours.hour_start_utc.dt.date)
        steps = hours.temp_c.diff().abs()
        humidity = (hours.temp_c - hours.dew_point_c).mean()
        return [steps.mean(), (days.max() - days.min()).mean(), days.mean().diff().abs().mean(), humidity]

    assert traits("climate.forecast_hourly") == pytest.approx(traits("climate.series_hourly"), rel=0.1)
    assert value(simulated, "select count(wet_bulb_c) from climate.forecast_hourly") == 3 * 24 * (6 * 365 + 2)


def test_the_coldest_day_of_winter_is_midweek_in_every_year(simulated):
    weekdays = """
        select dayofweek(arg_min(day, mean_c)) from (
            select hour_start_utc::date as day, avg(temp_c) as mean_c from climate.forecast_hourly group by day
        ) group by year(day)"""
    assert {day for (day,) in rows(simulated, weekdays)} <= {2, 3, 4}


@pytest.mark.parametrize("elevation", [0, 1600])
def test_humidity_agrees_with_psychrolib(tmp_path, elevation):
    psychrolib.SetUnitSystem(psychrolib.SI)
    pressure = psychrolib.GetStandardAtmPressure(elevation)
    pairs = [(temp, dew) for temp in range(1, 52, 5) for dew in range(1, min(temp, 31) + 1, 5)]
    truth = pd.DataFrame(pairs, columns=["temp_c", "dew_point_c"], dtype=float).assign(
        wet_bulb_c=[psychrolib.GetTWetBulbFromTDewPoint(*pair, pressure) for pair in pairs],
        humidity_pct=[100 * psychrolib.GetRelHumFromTDewPoint(*pair) for pair in pairs],
    )
    given = pd.concat(
        truth[["temp_c", column]].assign(station=column, hour_start_utc=HOURS[: len(truth)])
        for column in truth.columns[1:]
    )
    files = {"sql/stage/weather_clean.csv": given.to_csv(index=False)}
    peakhouse.build(
        write_project(tmp_path, f"climate.elevation_m = {elevation}", files), select=["core.weather_hourly"]
    )
    for station, found in frame(tmp_path, "from core.weather_hourly").groupby("station"):
        for column, tolerance in {"wet_bulb_c": 0.06, "dew_point_c": 0.4, "humidity_pct": 0.4}.items():
            assert found[column].to_numpy() == pytest.approx(truth[column].to_numpy(), abs=tolerance), (station, column)


@pytest.mark.parametrize(("shape", "held"), [(None, {}), (-0.2, {"f0": 0.2}), (0, {"f0": 0})])
def test_extreme_value_fits_agree_with_scipy(shape, held):
    samples = stats.genextreme.rvs(0.15, 30, 2, size=(4, 40), random_state=4)
    parameters, _, converged = fit_gev(samples, shape)
    assert converged.all()
    for sample, (location, log_scale, fitted_shape) in zip(samples, parameters, strict=True):
        expected = stats.genextreme.fit(sample, *([] if held else [0.1]), loc=30, scale=2, **held)
        assert (-fitted_shape, location, np.exp(log_scale)) == pytest.approx(expected, abs=2e-3)


@needs_real_data
def test_bostons_design_temperatures_agree_with_scipy(tmp_path):
    path = SHARED_DATA / "weather" / "boston_daily_1936_2017.csv.gz"
    days = pd.read_csv(path, parse_dates=["DATE"]).set_index("DATE")
    source = f'[[weather]]\npath = "{path.as_posix()}"\nunit = "F"'
    peakhouse.build(
        write_project(tmp_path, source, timezone="America/New_York"),
        select=["mart.design_temperature", "core.calendar_hour"],
    )
    fitted = frame(tmp_path, "from mart.design_temperature where basis = 'one_in_n'")
    fitted = fitted.set_index(["period", "tail", "measure"]).temp_f
    # Two highs are far below their days' lows, and cleaning replaces them.
    days.loc[pd.to_datetime(["1939-03-31", "1943-10-05"]), "TMAX"] = np.nan
    days["TMAX"] = days.TMAX.interpolate()
    mean = (days.TMAX + days.TMIN) / 2
    cases = [("hot", "hour", days.TMAX), ("cold", "hour", -days.TMIN), ("cold", "day", -mean)]
    for tail, measure, values in cases:
        months = values.resample("MS").agg(["max", "count"])
        months = months[months["count"] >= 0.9 * months.index.days_in_month]
        for month in range(1, 13):
            sample = months["max"][months.index.month == month]
            expected = stats.genextreme.isf(1 / 20, *stats.genextreme.fit(sample, 0.1, loc=sample.mean(), scale=5))
            assert fitted[f"{month:02}", tail, measure] * (1 if tail == "hot" else -1) == pytest.approx(
                expected, abs=0.01
            )
    assert value(tmp_path, "select count(*) from core.calendar_hour") == 8760


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ('stations.North = "Twon"', "stations.North: there is no station 'Twon'. The nearest is 'Town'"),
        ("stations.North = { Town = 0 }", "greater than 0"),
        ("climate.elevation_m = { Twon = 5 }", "elevation_m: there is no station 'Twon'"),
        ('climate.design = [{ period = "wintr", tail = "cold", temp_c = 0 }]', "the period 'wintr' is not"),
        ('climate.design = [{ period = 1, tail = "cold" }]', "either `temp_c` or `temp_f`"),
    ],
)
def test_bad_settings_are_named(tmp_path, settings, message):
    write_project(tmp_path, settings + WEATHER, {"weather.csv": "station,time,temp,dew\nTown,2021-01-01 00:00,1,0\n"})
    with pytest.raises(PeakhouseError, match=message):
        peakhouse.build(tmp_path, select=["mart.design_temperature"])


def test_a_day_of_weather_alone_builds_and_says_what_it_lacks(tmp_path):
    day = pd.DataFrame({"station": "O'Hare", "time": HOURS[:24], "temp": np.arange(24) / 4, "dew": np.arange(24) / 8})
    result = peakhouse.build(write_project(tmp_path, WEATHER, {"weather.csv": day.to_csv(index=False)}))
    assert rows(tmp_path, "select series, high_c from climate.series_daily") == [("O'Hare", 5.75)]
    assert any("O'Hare has no normal weather for any month" in warning for warning in result.warnings)

"""The end-use model against the report's figures, planted truth, and a calculation in pandas on real homes."""

import numpy as np
import pandas as pd
import pyarrow.parquet as pq
import pytest

import meters_in_pandas
import peakhouse
from examples import built_example, findings
from meter_files import ZONE, readings, save
from peakhouse.fits.weibull import fit_weibull_surface
from peakhouse.init.scaffold import toml_text
from peakhouse.inputs.enduse import LIBRARY
from projects import SHARED_DATA, frame, needs_real_data, rows, value, write_project

FALLS = """
    select count(*) from (
        select (mean_kw - lag(mean_kw) over (partition by shape_set, end_use, hour_ending order by index_f))
            * if(follows = 'cooling', 1, -1) as rise
        from mart.end_use_smooth_matrix
    ) where rise < 0 or isnan(rise)
"""


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    directory = built_example(tmp_path_factory, "end-use")
    assert findings(directory, "warn") == []
    return directory


def test_published_months_give_the_published_factors(example):
    published = pd.read_csv(LIBRARY / "lbl_seasonal_factors.csv").rename(columns={"study": "shape_set"})
    both = published.merge(frame(example, "from mart.end_use_set_factor"), on=["shape_set", "end_use", "season"])
    assert len(both) == 48
    assert (both["seasonal_factor_x"] - both["seasonal_factor_y"]).abs().max() < 0.006
    assert (both["annual_kwh_x"] - both["annual_kwh_y"]).abs().max() < 1


def test_a_refrigerator_on_the_summer_peak_day(example):
    where = "end_use = 'refrigerator' and peak_day = 'summer' and hour_ending = 19 and year = 2030"
    assert value(example, f"select unit_kw from mart.end_use_peak_day where {where}") == pytest.approx(0.288, abs=0.001)


def test_surfaces_reach_the_known_errors(example):
    known = {
        ("PG&E", "central_ac"): 0.1324,
        ("PG&E", "room_ac"): 0.1282,
        ("SCE", "central_ac"): 0.1777,
        ("SCE", "room_ac"): 0.1175,
    }
    errors = rows(
        example,
        "select shape_set, end_use, sqrt(avg((raw.mean_kw - smooth.mean_kw) ^ 2)) from raw.library_matrices as raw "
        "left join mart.end_use_smooth_matrix as smooth using (shape_set, end_use, hour_ending, index_f) group by all",
    )
    assert {(study, end_use): rmse for study, end_use, rmse in errors} == pytest.approx(known, rel=0.02)
    assert value(example, "select count(*) from mart.coefficients where model = 'end_use_matrix'") == 36


def test_surfaces_rise_at_every_hour_and_hold_in_empty_cells(example):
    assert value(example, FALLS) == 0
    highest = "select shape_set, end_use, max(mean_kw) as kw from {} group by all"
    smooth, raw = highest.format("mart.end_use_smooth_matrix"), highest.format("raw.library_matrices")
    assert value(example, f"select max(a.kw / b.kw) from ({smooth}) a join ({raw}) b using (shape_set, end_use)") < 1.6


def test_each_year_sums_to_its_annual_energy(example):
    years = rows(
        example,
        "select count(*), sum(unit_kw) / any_value(annual_kwh) from mart.end_use_hourly "
        "inner join enduse.stock using (end_use, dwelling) group by end_use, year",
    )
    assert years == [(8760, pytest.approx(1, rel=1e-9))] * 18
    # 12,000 apartments of 1.5 rooms, at 450 kWh a room.
    room_units = "select sum(load_kw) from mart.end_use_hourly where end_use = 'room_ac' and year = 2031"
    assert value(example, room_units) == pytest.approx(8_100_000)


def test_a_stock_with_an_unknown_end_use_is_refused(tmp_path):
    write_project(
        tmp_path, '[[end_use.stock]]\nend_use = "fridge"', {"sql/enduse/matrix_fit.csv": "shape_set,end_use\n"}
    )
    with pytest.raises(peakhouse.PeakhouseError, match="No shape set in use has the end use fridge"):
        peakhouse.build(tmp_path, select="enduse.stock")


def planted_surface(hour, index, capacity=3.0, c=(0.8, 0.12, 20, 6, 1.5, 5, 0.8, 3)):
    beta = c[0] + c[1] * np.sin(2 * np.pi * (hour + c[2]) / 24)
    alpha = c[3] + c[4] * np.sin(2 * np.pi * (hour + c[5]) / 24) + c[6] * np.sin(2 * np.pi * (hour + c[7]) / 12)
    return capacity * (1 - np.exp(-((index / beta) ** alpha)))


def test_planted_parameters_are_recovered_and_unsteady_cells_count_less():
    random = np.random.default_rng(1)
    hour, index = (grid.ravel() for grid in np.meshgrid(np.arange(1.0, 25), np.arange(5, 51) / 50))
    variation = np.where(random.random(len(hour)) < 0.2, 1000.0, 10.0)
    load = planted_surface(hour, index) + random.normal(0, variation / 2000)
    cells = pd.DataFrame({"hour": hour, "index": index, "load": load, "variation": variation})
    fit = fit_weibull_surface(cells.to_dict("records"))
    planted = np.array([3, 0.8, 0.12, 20, 6, 1.5, 5, 0.8, 3])
    assert fit["parameters"] == pytest.approx(planted, rel=0.02)
    assert (np.abs(fit["parameters"] - planted) < 4 * np.array(fit["std_errors"])).all()


def test_weights_traits_and_sampling_errors(tmp_path):
    # Each meter is the same every day, so ten days of it tell no more than one.
    homes = [readings(meter, "2023-06-05", 10, 60, kw=kw) for meter, kw in (("a", 1.0), ("b", 3.0), ("c", 6.0))]
    save(tmp_path, "m.parquet", *homes)
    listed = "Meter,Weight,Class,Region\na,300,home,North\nb,100,home,North\nc,100,shop,South\n"
    settings = '[[meters]]\npath = "m.parquet"\n[[meter_list]]\npath = "l.csv"\ntraits = ["Region"]\n'
    settings += "[end_use]\ncustomers.shop = 2000"
    result = peakhouse.build(write_project(tmp_path, settings, {"l.csv": listed}, ZONE))
    assert "whole_house: left out of the peak model, for lack of readings in all 12 months" in result.warnings[0]

    # The mean is 1,200 / 500. Weighted misses are -420, 60 and 360: sqrt(309,600 x 3 / 2) / 500.
    shape = "select distinct round(mean_kw, 9), round(std_error_kw, 4), meters from mart.end_use_shape"
    assert rows(tmp_path, shape) == [(2.4, 1.3629, 3)]
    energies = rows(tmp_path, "select shape_set, mean_kwh from mart.end_use_monthly_energy")
    assert dict(energies) == pytest.approx({"meters": 2.4 * 720, "Region=North": 1.5 * 720, "Region=South": 6 * 720})
    classes = rows(tmp_path, "select distinct class, meters, mean_kw, load_mw from enduse.class_hourly order by 1")
    assert classes == [("home", 2, 1.5, 0.6), ("shop", 1, 6, 12)]


def test_each_meter_is_on_its_own_station(tmp_path):
    hours = readings("a", "2023-07-01", 2, 60)["timestamp"]
    weather = [pd.DataFrame({"at": name, "time": hours, "t": t, "wb": 60}) for name, t in (("Hot", 95), ("Mild", 70))]
    save(tmp_path, "w.csv", *weather)
    save(tmp_path, "m.csv", *(readings(m, "2023-07-01", 2, 30, "cooling", kw) for m, kw in (("a", 3.0), ("b", 0.5))))
    settings = '[[meters]]\npath = "m.csv"\n[[meter_list]]\npath = "l.csv"\n[[weather]]\npath = "w.csv"\n'
    settings += 'station_column = "at"\ntimestamp = "time"\ntemperature = "t"\nwet_bulb = "wb"\nunit = "F"'
    write_project(tmp_path, settings, {"l.csv": "meter,station\na,Hot\nb,Mild\n"}, ZONE)
    peakhouse.build(tmp_path, select="mart.end_use_matrix")
    # THI is 15 + 0.4 (95 + 60) and 15 + 0.4 (70 + 60).
    cells = rows(tmp_path, "select distinct period, index_f, mean_kw, hours from mart.end_use_matrix order by all")
    assert cells == [("annual", 67, 0.5, 2), ("annual", 77, 3, 2), ("warm", 67, 0.5, 2), ("warm", 77, 3, 2)]


RBSA = SHARED_DATA / "enduse" / "rbsa_hourly.parquet"
PNW = SHARED_DATA / "weather" / "pnw_daily_2000_2017.csv.gz"


@pytest.fixture(scope="module")
def northwest(tmp_path_factory):
    """Three of the eight end uses: all are summed alike."""
    directory = tmp_path_factory.mktemp("northwest")
    kept = [("end_use", "in", ["cooling", "heating", "cooking"])]
    pq.write_table(pq.read_table(RBSA, filters=kept), directory / "homes.parquet")
    settings = f"""
        [[meters]]
        path = "homes.parquet"
        [[weather]]
        path = {toml_text(PNW.as_posix())}
        station_column = "city"
        date = "date"
        mean = "tavg_c"
        unit = "C"
        keep = ["Pasco"]
    """
    write_project(directory, settings, timezone="America/Los_Angeles")
    select = ["mart.end_use_shape", "mart.end_use_seasonal_factor", "mart.end_use_smooth_matrix"]
    peakhouse.build(directory, select=select)
    return directory, meters_in_pandas.read_hours(directory / "homes.parquet", "America/Los_Angeles", 60)


def assert_same(ours, theirs, keys):
    both = theirs.astype({"end_use": str}).merge(ours, on=keys, how="outer", suffixes=("", "_ours"))
    for column in theirs.columns.difference(keys):
        assert not both[column].isna().any()
        np.testing.assert_allclose(both[f"{column}_ours"], both[column], rtol=1e-9, atol=1e-10, err_msg=column)


@needs_real_data
def test_real_shapes_and_factors_equal_those_from_pandas(northwest):
    directory, hours = northwest
    factors = frame(directory, "from mart.end_use_seasonal_factor")
    assert_same(factors, meters_in_pandas.seasonal_factors(hours), ["end_use", "season"])
    shapes = frame(directory, "from mart.end_use_set_shape")
    assert_same(shapes, meters_in_pandas.shapes(hours), ["end_use", "period", "day_type", "hour_ending"])


@needs_real_data
def test_real_cooling_and_heating_matrices(northwest):
    directory, hours = northwest
    weather = pd.read_csv(PNW, parse_dates=["date"]).query("city == 'Pasco'").set_index("date")
    hours = hours[hours["end_use"].isin(["cooling", "heating"]) & (hours["day_minutes"] == 1440)]
    degrees = np.floor(hours["day"].map(weather["tavg_c"]) * 1.8 + 32.5).rename("index_f")
    by_cell = hours.groupby(["end_use", (hours["hour"].dt.hour + 1).rename("hour_ending"), degrees], observed=True)
    expected = by_cell["kwh"].agg(mean_kw="mean", hours="count").reset_index()
    matrix = frame(directory, "from mart.end_use_matrix where period = 'annual'")
    assert_same(matrix, expected, ["end_use", "hour_ending", "index_f"])
    assert rows(directory, "select distinct end_use from mart.end_use_smooth_matrix order by 1") == [
        ("cooling",),
        ("heating",),
    ]
    assert value(directory, FALLS) == 0

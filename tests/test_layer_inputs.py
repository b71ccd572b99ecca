"""What is said of layers that are wrongly given, and the solar model's geography."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import peakhouse
from peakhouse.fits import solar
from projects import SOURCE, hour_range, load_csv, value, write_files, write_project

SOLAR = 'kind = "solar", latitude = 1, longitude = 1'
FILE = 'layer_profiles = [{ name = "p", path = "p.csv" }]\nlayer.x = { kind = "vehicles", fleet = 1, profile = "p" }'


def refusal(project, settings, files=None):
    path = project / "peakhouse.toml"
    write_files(project, {"peakhouse.toml": settings + "\n" + path.read_text(encoding="utf-8"), **(files or {})})
    with pytest.raises(peakhouse.PeakhouseError) as error:
        peakhouse.build(project, select=["layers.factors", "raw.layers", "raw.layer_profiles"])
    return str(error.value)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ('layer.x = { kind = "solar", capacity_mw = 5 }', "layer.x: The kind 'solar' needs `latitude` or `profile`"),
        ('layer.x = { kind = "vehicles", fleet = 5, homes = 2 }', "`homes` is not a key of the kind 'vehicles'"),
        ('layer.x = { kind = "large_load", size_mw = 5, ramp_months = 9 }', "`ramp_months` counts from `start`"),
        ('layer.x = { kind = "efficiency", savings_mwh = 5, savings_pct = 1 }', "not both"),
        ('layer.net = { kind = "large_load", size_mw = 5 }', "mart.peak_bridge uses this name"),
        ('layer.x = { kind = "profile", profile = "depot" }', "there is no profile 'depot'"),
        ('layer.x = { kind = "large_load", size_mw = 5, series = "Nrth" }', "no series 'Nrth'. The series are North"),
        ('layer.x = { kind = "heat_pumps", homes = 5 }', "heat pumps follow the temperature, and North has none"),
        (f"scenario.s.layer.x = {{ {SOLAR}, installed_mw = {{ 2021 = 1 }} }}", "scenarios share one history"),
    ],
)
def test_a_wrong_layer_is_refused(project, settings, words):
    assert words in refusal(project, settings)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("hour,value\n0,1\n24,1\n", "p.csv, row 3: there is no such hour as 24"),
        ("timestamp,value\n1/2/2024 00:00,1\n", "p.csv, row 2: '1/2/2024 00:00' is not a timestamp"),
        ("hour,value\n0,1\n", "'p' has no value for month 01, hour 01"),
    ],
)
def test_a_wrong_profile_is_refused(project, content, words):
    assert words in refusal(project, FILE, {"p.csv": content})


def test_southern_panels_face_north_and_peak_at_solar_noon():
    hours = pd.date_range("2024-06-20 14:00", periods=24, freq="h", unit="us")
    unknown = dict.fromkeys(("temp_c", "wind_m_s", "total_solar_w_m2", "direct_solar_w_m2"), np.full(24, np.nan))
    # At 142.5 E the sun is highest at 02:30 UTC.
    place = {"latitude": -35.0, "longitude": 142.5, "tilt": 35.0, "losses_pct": 14.0, "dc_ac_ratio": 1.2}
    arrays = [{"array_name": str(azimuth), "azimuth": azimuth, **place} for azimuth in (None, 0.0, 180.0)]
    weather = pa.table({"hour_start_utc": hours, "clearness": np.full(24, 0.7), **unknown})
    default, north, south = solar.output(weather, pa.Table.from_pylist(arrays))["output"].reshape(3, 24)
    assert list(default) == list(north)
    assert (hours[north.argmax()].hour, north.sum() > 4 * south.sum()) == (2, True)


def test_a_forecast_of_part_of_the_year_has_layers_in_those_hours_alone(tmp_path):
    layers = f"layer.x = {{ {SOLAR}, capacity_mw = 10 }}\nforecast.years = [2022, 2022]\nshape.partial_year = true"
    write_project(tmp_path, layers + SOURCE, {"load.csv": load_csv(hour_range("2021-01-03", 168 * 12))})
    result = peakhouse.build(tmp_path, select=["layers.hourly_forecast"])
    hours = [value(tmp_path, f"select count(*) from {name}") for name in ("plan.gross_hourly", "layers.hourly")]
    assert 0 < hours[0] == hours[1] < 8760
    assert any("half the radiation above the atmosphere" in warning for warning in result.warnings)

"""Files in many layouts, each given by its path alone, come back as the hours that they were written from."""

import pytest

import downloads
import layouts
import peakhouse
from layouts import HOURS, ZONE
from projects import rows, write_project

LOAD, WEATHER = layouts.LOAD | downloads.LOAD, layouts.WEATHER | downloads.WEATHER


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    settings = "".join(
        f'[[{kind}]]\npath = "{name}"\n' for kind, files in (("load", LOAD), ("weather", WEATHER)) for name in files
    )
    directory = write_project(tmp_path_factory.mktemp("layouts"), settings, LOAD | WEATHER, ZONE)
    peakhouse.build(directory, select=["stage.load_readings", "stage.weather_readings"])
    found = {}
    for kind, value in (("load", "load_mw"), ("weather", "temp_c")):
        for name, hours, values, doubts in rows(
            directory,
            f"select regexp_extract(path, '[^/,]*'), list(hour_start_utc), list({value}), max(doubts) "
            f"from stage.{kind}_readings join raw.{kind}_files using (file_id) where {value} is not null group by 1",
        ):
            found[name] = (dict(zip(hours, values, strict=True)), doubts)
    found["wind"] = dict(
        rows(
            directory,
            "select path, max(wind_m_s) from stage.weather_readings join raw.weather_files using (file_id) group by 1",
        )
    )
    return found


@pytest.mark.parametrize("name", LOAD)
def test_load(read, name):
    assert read[name] == (pytest.approx({hour.utc: hour.mw for hour in HOURS}), [])


@pytest.mark.parametrize("name", WEATHER)
def test_weather(read, name):
    assert read[name] == (pytest.approx({hour.utc: hour.temp_c for hour in HOURS}, abs=0.051), [])


def test_wind_is_in_metres_a_second(read):
    expected = {
        "canada.csv": 5,
        "isd.csv": 5,
        "isd lite": 5,
        "ghcnh.psv": 5,
        "year.epw": 5,
        "cards.144": 5.1444,
        "asos.txt": None,
    }
    assert {name: read["wind"][name] for name in expected} == pytest.approx(expected, abs=1e-4)

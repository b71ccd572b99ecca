"""Files as their publishers issue them, against figures that were worked out separately."""

import csv
from datetime import datetime

import pytest

from peakhouse.engine.catalog import bundled_catalog
from peakhouse.engine.graph import Graph
from peakhouse.engine.scratch import built_in_memory
from peakhouse.project.file import Project, validate
from projects import SHARED_DATA, needs_real_data

FORMATS = SHARED_DATA / "formats"
EXPECTED = list(csv.DictReader((FORMATS / "expected.csv").read_text().splitlines())) if FORMATS.is_dir() else []
# The listed mean counts the zero of the skipped hour as a load, in place of the next hour's. This is the mean of the
# cards' 192 values: that zero drops out, and the summed autumn hour counts as two.
MEANS = {"eei/isone_2015_eei_loads.excerpt.txt": 2_605_967 / 192}
# One reading of each other file, looked up in its text: the kind, series, UTC hour or day, and value.
SPOT_CHECKS = {
    "formats/eia930/930*": ("load", "CAL", "2022-04-09 06:00", 31695),
    "formats/eia930/EIA*": ("load", "AECI", "2026-07-02 02:00", 3682),
    "formats/green_button/*": ("load", "hourlyForMonthNov", "2011-11-01 04:00", 848e-6),
    "formats/entsoe*/*slice*": ("load", "actual", "2023-10-29 01:00", (18652 + 18740 + 18544 + 18536) / 4),
    "formats/pjm_hrl*/*slice*": ("load", "AECO", "2022-12-23 05:00", 888.111),
    "formats/nyiso_pal/2019*": ("load", "CAPITL", "2019-11-03 05:00", 12489.8 / 12),
    "gefcom2012/Load_solution*": ("load", "1", "2005-06-20 04:00", 12.191),
    "gefcom2012/temperature_solution*": ("weather", "1", "2008-06-30 11:00", (75 - 32) / 1.8),
    "formats/made/running*": ("load", "running_total", "2024-02-01 05:00", (53434.3 - 52722.2) / 1000),
    "formats/made/green_button_reg*": ("load", "green_button_register", "2024-01-01 09:00", 0.001),
    "formats/made/*and_days.xml": ("load", "green_button_hours_and_days", "2024-01-01 08:00", 0.001),
    "formats/made/region*": ("load", "WEST", "2022-06-01 04:00", 836.3),
    "formats/made/ferc714_numbered*": ("load", "101", "2019-01-01 05:00", 500),
    "formats/made/oversized*": ("load", "oversized_dimension", "2022-06-01 04:00", 836.3),
    "formats/made/delivered*": ("load", "M1", "2024-06-03 04:00", 0.8054),
    "formats/made/ghcnh*": ("weather", "USW00013723", "2025-01-01 06:00", 10),
    "formats/made/era5*": ("weather", "era5", "2023-01-01 00:00", 267.77 - 273.15),
    "formats/made/tenths*": ("weather", "900", "2022-01-01 00:00", -0.5),
    "formats/made/year_m_d*": ("weather", "year_m_d", "2023-01-01 00:00", 1.9),
    "formats/made/daily_tenths*": ("weather_day", "193", "2019-01-01", -1.2),
    "formats/dwd/*": ("weather", "320", "2018-09-15 00:00", 13.7),
    "formats/bom/*": ("weather_day", "066062", "2013-01-18", 45.8),
    "formats/epw/*": ("weather", "Chicago Ohare Intl Ap", "2001-02-01 06:00", -7.3),
    "formats/tmy3/*": ("weather", "GREENSBORO PIEDMONT TRIAD INT", "2001-02-01 05:00", 5.2),
    "formats/nsrdb/*": ("weather", "401182", "2017-03-01 07:00", -11.6),
    "formats/iem_asos/*": ("weather", "ORD", "2010-10-23 01:00", 13.3),
    "formats/isd_global_hourly/*": ("weather", "41024099999", "2023-03-01 02:00", 25),
    "formats/noaa_lcd/3*": ("weather", "72219013874", "2020-01-01 07:00", (41 - 32) / 1.8),
    "formats/noaa_lcd/L*": ("weather", "USW00014939", "2023-01-01 05:00", -2.2),
    "formats/ghcn_daily/*": ("weather_day", "USW00014739", "1970-01-01", (29 - 32) / 1.8),
    "formats/open_meteo/*52*": ("weather_day", "52.548 13.4078", "2000-01-01", 2.2),
}
COLUMNS = {"load": "series, hour_start_utc, load_mw", "weather": "station, hour_start_utc, temp_c"}
DAILY = "station, day::timestamp, coalesce(high_c, mean_c)"

pytestmark = needs_real_data


def read(timezone, paths, **keys):
    """The readings of (kind, path) pairs, by kind."""
    tables = {"timezone": timezone}
    for kind, path in paths:
        tables.setdefault(kind.removesuffix("_day"), []).append({"path": path, **keys})
    graph = Graph(Project(SHARED_DATA, validate(tables, "test")), bundled_catalog())
    kinds = {kind for kind, _ in paths}
    with built_in_memory(graph, [f"stage.{kind}_readings" for kind in kinds]) as (connection, _):
        return {
            kind: connection.execute(f"select {COLUMNS.get(kind, DAILY)} from stage.{kind}_readings").fetchall()
            for kind in kinds
        }


@pytest.mark.parametrize("row", EXPECTED, ids=lambda row: row["file"])
def test_expected_figures(row):
    kind = "load" if row["column"] == "load_mw" else "weather"
    found = read(row["timezone"], [(kind, f"formats/{row['file']}")])[kind]
    values = {hour: value for name, hour, value in found if value is not None and row["series"] in ("", name)}
    peak_hour = max(sorted(values), key=values.get)
    assert list(map(str, (min(values), max(values), peak_hour))) == [
        row[f"{n}_hour_utc"] for n in ("first", "last", "maximum")
    ]
    assert values[peak_hour] == pytest.approx(float(row["maximum"]), abs=1e-3)
    mean = MEANS.get(row["file"], float(row["mean"]))
    assert sum(values.values()) / len(values) == pytest.approx(mean, abs=0.002 * mean if kind == "load" else 0.1)


def test_every_other_file():
    # One project serves all: Lincoln's standard time is then an hour early, as it is taken for New York's.
    found = read("America/New_York", [(kind, path) for path, (kind, *_) in SPOT_CHECKS.items()])
    values = {(kind, name, hour): value for kind, rows in found.items() for name, hour, value in rows}
    for path, (kind, name, hour, expected) in SPOT_CHECKS.items():
        assert values[kind, name, datetime.fromisoformat(hour)] == pytest.approx(expected), path


@pytest.mark.parametrize(
    ("path", "timezone", "keys", "peak"),
    [
        ("nem12/*", "Australia/Brisbane", {"series_column": "channel", "keep": ["E1"]}, (3.019, "2023-03-29 00:00")),
        (
            "fluvius/*",
            "Europe/Brussels",
            {"series_column": "Register", "rename": {"Offtake Day": "in", "Offtake Night": "in"}, "keep": ["in"]},
            (3.398, "2023-11-05 17:00"),
        ),
    ],
)
def test_the_energy_that_was_delivered_alone(path, timezone, keys, peak):
    found = read(timezone, [("load", f"formats/{path}")], **keys)["load"]
    assert max((1000 * mw, hour) for _, hour, mw in found if mw) == (
        pytest.approx(peak[0], abs=1e-3),
        datetime.fromisoformat(peak[1]),
    )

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

pytestmark = needs_real_data


def read(timezone, paths):
    """The readings of (kind, path) pairs, by kind."""
    tables = {"timezone": timezone}
    for kind, path in paths:
        tables.setdefault(kind.removesuffix("_day"), []).append({"path": path})
    graph = Graph(Project(SHARED_DATA, validate(tables, "test")), bundled_catalog())
    kinds = {kind for kind, _ in paths}
    with built_in_memory(graph, [f"stage.{kind}_readings" for kind in kinds]) as (connection, _):
        return {
            kind: connection.execute(
                f"select {COLUMNS.get(kind, 'station, day::timestamp, high_c')} from stage.{kind}_readings"
            ).fetchall()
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

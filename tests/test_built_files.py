"""Faults that only a build finds: in daily weather, NOAA's flags, the timing of radiation, and load's clock."""

import math
import re
import tomllib
from datetime import date, datetime, timedelta

import pytest

import peakhouse
from layouts import table
from projects import hour_range, rows, write_project

ZONE = "America/New_York"
DAYS = [date(2020, 1, 1) + timedelta(days=n) for n in range(731)]
HOURS = hour_range("2021-04-09", 240)
NOON = 17.0
"""In UTC at 75 degrees west, in mid-April, when the sun keeps time."""


def high(day):
    return round(15 - 12 * math.cos(day.timetuple().tm_yday / 58) + day.toordinal() * 7 % 5)


def sun(hour, later=0.0):
    return round(max(800 * math.cos((hour.hour + hour.minute / 60 + later - NOON) * math.pi / 12), 0))


def open_meteo(latitude, later):
    return f"latitude,longitude,elevation,utc_offset_seconds\n{latitude},-75,9,0\n\n" + table(
        "time,temperature_2m (°C),shortwave_radiation (W/m²)",
        (f"{hour:%FT%R},{hour.hour / 2 + hour.day / 10},{sun(hour, later)}" for hour in HOURS),
    )


FILES = {
    "Hot_highs.csv": table("date,tmax_c", (f"{d},{126 if d == date(2021, 7, 9) else high(d)}" for d in DAYS)),
    "Hot_lows.csv": table("date,tmin_c", (f"{d},{high(d) - 8}" for d in DAYS)),
    "ghcn.csv": table(
        "STATION,DATE,TMAX,TMAX_ATTRIBUTES,TMIN,TMIN_ATTRIBUTES",
        (f'US1,{d},50,",,7",' + ('5,",S,7,0700"' if d.day == 9 else f'{30 + d.day % 2},",,7"') for d in DAYS[:20]),
    ),
    "elements.csv": table(
        "ID,DATE,ELEMENT,DATA_VALUE,M_FLAG,Q_FLAG",
        (
            f"US2,{d:%Y%m%d},{row}"
            for d in DAYS[:20]
            for row in ("PRCP,500,,", "TMAX,105,,", "TMIN,-90,,I" if d.day == 9 else f"TMIN,{d.day % 2},,")
        ),
    ),
    "lcd.csv": table(
        "STATION,DATE,HourlyDryBulbTemperature",
        (f"72,{h:%FT%H}:51:00,{'71s' if h == HOURS[30] else 60 + h.hour % 3}" for h in HOURS[:72]),
    ),
    "only.csv": table("date,Max Temperature (F)", (f"{d},{40 + d.day % 3}" for d in DAYS[:9])),
    "mean before.csv": open_meteo(40, -0.5),
    "an hour late.csv": open_meteo(41, -1.5),
    "instants.csv": "Source,Location ID,Longitude,Time Zone\nNSRDB,5,-75,0\n"
    + table(
        "Year,Month,Day,Hour,Minute,GHI,Temperature",
        (f"{t:%Y,%m,%d,%H,%M},{sun(t)},{t.hour / 2 + t.day / 10}" for h in HOURS for t in (h, h.replace(minute=30))),
    ),
}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    directory = write_project(tmp_path_factory.mktemp("weather"), '[[weather]]\npath = "*.csv"', FILES, ZONE)
    result = peakhouse.build(directory, select=["mart.data_issues", "mart.data_changes", "climate.design_temperature"])
    return directory, "\n".join(finding.message for finding in result.findings)


def test_a_day_of_126_degrees_reaches_no_design_temperature(built):
    directory, said = built
    july = "select high_c, low_c from core.weather_daily where station = 'Hot' and day = '2021-07-09'"
    assert rows(directory, july) == [
        ((high(date(2021, 7, 8)) + high(date(2021, 7, 10))) / 2, high(date(2021, 7, 9)) - 8)
    ]
    assert rows(directory, "select max(temp_c) from mart.design_temperature") == [(max(map(high, DAYS)),)]
    assert rows(directory, "select rule, original from mart.data_changes where series = 'Hot'") == [("impossible", 126)]
    assert "Hot: 1 daily temperature interpolated by the rule impossible, the first 126 C on 2021-07-09" in said


def test_what_noaa_marks_as_suspect_is_a_finding_and_is_not_used(built):
    directory, said = built
    assert rows(directory, "select series, original from mart.data_issues where rule = 'source_flag' order by 1") == [
        ("72", pytest.approx(39 / 1.8)),
        ("US1", pytest.approx(-15)),
        ("US2", -9),
    ]
    lows = "select min(low_c) from core.weather_daily where station like 'US_' group by station order by station"
    assert rows(directory, lows) == [(pytest.approx(-2 / 1.8),), (0,)]
    assert rows(directory, "select max(temp_f) from core.weather_hourly where station = '72'") == [(62,)]
    assert "US1: 1 temperature marked as suspect by the publisher" in said


def test_highs_alone_are_printed(built, cli):
    run = cli("read", built[0] / "only.csv", "--timezone", ZONE)
    assert run.out.startswith("station,day,high_c,") and "only,2020-01-01,5.0," in run.out


def test_highs_alone_are_told_what_they_need(built):
    assert re.findall(r"of (\w+) has only highs, and lows or means are needed", built[1]) == ["only"]


def test_radiation_centres_on_noon_or_is_warned_of(built):
    directory, said = built
    centres = (
        "select station, sum(total_solar_w_m2 * (hour(hour_start_utc) + 0.5)) / sum(total_solar_w_m2) "
        "from core.weather_hourly where total_solar_w_m2 > 0 and station <> '41 -75' group by 1"
    )
    assert dict(rows(directory, centres)) == pytest.approx({"40 -75": NOON, "5": NOON}, abs=0.02)
    [(path, minutes)] = re.findall(r"(?m)^(.*): the radiation of .* centres (\d+) minutes after solar noon", said)
    assert (path, int(minutes)) == ("an hour late.csv", pytest.approx(60, abs=2))


def test_temperature_stays_at_its_stamp_while_radiation_moves(built):
    noon = "select temp_c from core.weather_hourly where station = '40 -75' and hour_start_utc = '2021-04-10 12:00'"
    assert rows(built[0], noon) == [(7,)]


def test_local_midnights_in_utc_are_their_own_days(tmp_path):
    # Adelaide's clocks went forward on 3 October 2021. Each mean is its own day of the month.
    stamps = {"09-30T14:30": 1, "10-01T14:30": 2, "10-02T14:30": 3, "10-03T13:30": 4, "10-04T13:30": 5}
    files = {
        f"{name}.csv": table("time,temp_mean_c", (f"2021-{stamp}{mark},{day}" for stamp, day in stamps.items()))
        for name, mark in (("marked", "Z"), ("bare", ""))
    }
    write_project(tmp_path, '[[weather]]\npath = "*.csv"', files, "Australia/Adelaide")
    [warning] = peakhouse.build(tmp_path, select=["stage.weather_day_readings"]).warnings
    assert warning.startswith("bare.csv: the file states no clock, and its times are local midnights")
    assert rows(tmp_path, "select day(day) = mean_c, count(*) from stage.weather_day_readings group by 1") == [
        (True, 10)
    ]


def test_exports_real_zeros_and_a_steady_dial_survive_the_cleaning(tmp_path):
    # On one sunny day, solar passes the load for three hours.
    net = {h: 700 + n * n % 11 * (h.day != 12) - sun(h) * (h.day == 12) for n, h in enumerate(HOURS)}
    taken, sent = ({hour: max(sign * mw, 0) for hour, mw in net.items()} for sign in (1, -1))
    files = {
        "net.csv": table("start (UTC),MWh delivered,MWh received", (f"{h},{taken[h]},{sent[h]}" for h in HOURS)),
        "dial.csv": table("utc,register MWh", (f"{hour},{5 * n + 70}" for n, hour in enumerate(HOURS))),
    }
    sources = '[[load]]\npath = "*.csv"\n[[load]]\npath = "net.csv"\nvalues = ["MWh delivered"]'
    peakhouse.build(write_project(tmp_path, sources, files), select=["core.load_hourly"])
    assert rows(
        tmp_path, "select series, min(load_mw), count(load_mw) from core.load_hourly group by 1 order by 1"
    ) == [
        ("MWh delivered", 0, 240),
        ("dial", 5, 239),
        ("net", -100, 240),
    ]


def test_a_week_on_the_wrong_clock_is_not_fitted_until_the_offered_lines_mend_it(tmp_path):
    hours = hour_range("2021-01-04 05:00", 24 * 42)
    true = [round(500 - 100 * math.cos((n - 3) * math.pi / 12) + n * n % 7, 1) for n in range(len(hours))]
    loads = true[:406] + true[402:570] + true[574:]
    files = {"a.csv": table("start (UTC),mw", (f"{hour},{mw}" for hour, mw in zip(hours, loads, strict=True)))}
    source = '[[load]]\npath = "a.csv"\n'
    [warning] = peakhouse.build(write_project(tmp_path, source, files, ZONE), select=["core.load_hourly"]).warnings
    unfitted = (
        "select min(hour_start_utc), max(hour_start_utc), any_value(rule) from core.load_hourly where not is_fitted"
    )
    assert rows(tmp_path, unfitted) == [(hours[406], hours[573], "clock_shift")]

    lines = "\n".join(re.findall(r"(?m)^    (.*)", warning))
    assert tomllib.loads(lines)["clean"]["correct"][0]["first"] == datetime(2021, 1, 20, 22)
    peakhouse.build(write_project(tmp_path, source + lines, timezone=ZONE), select=["core.load_hourly"])
    mended = rows(tmp_path, "select load_mw from core.load_hourly where is_fitted order by hour_start_utc")
    assert [mw for (mw,) in mended[:570]] == true[:570]

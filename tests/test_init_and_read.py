"""`init` writes projects that build unedited, and `read` prints what a build would hold."""

import csv
import io

import peakhouse
from layouts import HOURS, WEATHER, ZONE
from peakhouse.project.file import load_project
from projects import edit, hour_range, load_csv, rows, value, write_files, write_project


def test_a_short_file_of_load_and_weather_builds(cli, tmp_path):
    write_files(tmp_path, {"both.csv": WEATHER["with load.csv"]})
    run = cli("init", tmp_path / "p", tmp_path / "both.csv", "--timezone", ZONE)
    assert [
        word
        for word in ("hour_ending", "unit MW", "unit F", "wall clock", "ending", "2021-03-11 00:00", "missing")
        if word not in run.out
    ] == []
    run = cli("build", tmp_path / "p")
    assert (run.code, "both gets no forecast" in run.out) == (0, True), run.err
    query = "select count(load_mw + temp_c) from core.load_hourly join core.weather_hourly using (hour_start_utc)"
    assert value(tmp_path / "p", query) == len(HOURS)
    edit(tmp_path / "p" / "peakhouse.toml", "allow_short = true", "")
    assert "too little history" in cli("build", tmp_path / "p").err


def test_daily_weather_alone_builds(cli, tmp_path):
    write_files(tmp_path, {"days.csv": "date,city,High (°F),Low (°F)\n2021-01-01,A,50,32\n2021-01-02,A,59,41\n"})
    assert "no forecast" in cli("init", tmp_path, tmp_path / "days.csv", "--timezone", ZONE).out
    assert "add a [[load]] source" in cli("build", tmp_path).out
    assert rows(tmp_path, "select station, round(high_c), round(low_c) from core.weather_daily") == [
        ("A", 10, 0),
        ("A", 15, 5),
    ]


def test_files_of_successive_years_are_one_series(cli, tmp_path):
    files = {f"north_{year}.csv": load_csv(hour_range(f"{year}-01-01", 48)) for year in (2020, 2021)}
    write_files(tmp_path, files)
    cli("init", tmp_path, tmp_path / "north_*.csv", "--timezone", "UTC", "--set", "unit=kW")
    [source] = load_project(tmp_path).settings.load
    assert (source.path, source.series, source.unit) == (list(files), "north", "kW")
    peakhouse.build(tmp_path, select="raw.load")
    assert value(tmp_path, "select count(*) from raw.load") == 96


def test_a_total_and_numbered_stations_are_noticed(cli, tmp_path):
    hours = list(enumerate(hour_range("2021-01-01", 48)))
    zones = "".join(
        f"{hour},{zone},{mw}\n" for n, hour in hours for zone, mw in (("1", 50 + n), ("2", 30), ("All zones", 80.2 + n))
    )
    stations = "".join(f"{hour},{station},{n % 7}\n" for n, hour in hours for station in (2, 3))
    write_files(tmp_path, {"a.csv": f"time,zone,load_mw\n{zones}", "b.csv": f"time,station,temp_c\n{stations}"})
    run = cli("init", tmp_path, tmp_path / "a.csv", tmp_path / "b.csv", "--timezone", "UTC")
    assert '"All zones" is the total of the other 2 series' in run.out
    assert load_project(tmp_path).settings.stations == {"2": "auto"}
    edit(tmp_path / "peakhouse.toml", "# skip_series", "skip_series")
    edit(tmp_path / "peakhouse.toml", "# groups.", "groups.")
    settings = load_project(tmp_path).settings
    assert (settings.skip_series, settings.groups) == (["All zones"], {"All zones": ["1", "2"]})


def test_read_prints_hours_and_notes_apart(cli, tmp_path):
    write_files(tmp_path, {"a.csv": "time,load,East load\n2021-01-01 00:00,1500,\n2021-01-01 01:00,1600,\n"})
    run = cli("read", tmp_path / "a.csv", "--timezone", "Asia/Tokyo", "--set", "unit=kW")
    found = [(row["series"], row["hour_start_utc"], row["load_mw"]) for row in csv.DictReader(io.StringIO(run.out))]
    assert found == [("a", "2020-12-31 15:00:00", "1.5"), ("a", "2020-12-31 16:00:00", "1.6")]
    assert "unit kW" in run.err and "Set `stamped`" in run.err and "not read: East load" in run.err
    assert cli("read", tmp_path / "a.csv", "--timezone", "UTC", "--set", "unti=kW").code == 2
    assert cli("read", tmp_path / "a.csv", "--timezone", "UTC", "--set", "unit=kV").code == 2


def test_renaming_keeping_and_precedence(tmp_path):
    settings = """
        [[load]]
        path = "revised.csv"
        precedence = 1
        [[load]]
        path = "old.csv"
        rename = { Old = "New" }
        keep = ["New"]
        [clean]
        repair = false
    """
    files = {
        "revised.csv": "hour start,New (MW)\n2021-01-01 01:00,20\n",
        "old.csv": "hour start,Old (MW),Other (MW)\n2021-01-01 00:00,11,5\n2021-01-01 01:00,12,5\n",
    }
    peakhouse.build(write_project(tmp_path, settings, files), select="core.load_hourly")
    assert rows(tmp_path, "select series, load_mw from core.load_hourly") == [("New", 11), ("New", 20)]


def test_names_that_never_share_an_hour_are_not_joined_silently(cli, tmp_path):
    numbered = enumerate(hour_range("2021-01-01", 48))
    hours = "".join(f"{hour},{'Old' if n < 24 else 'New'},{50 + n}\n" for n, hour in numbered)
    write_files(tmp_path, {"a.csv": f"hour start,zone,load_mw\n{hours}"})
    run = cli("init", tmp_path, tmp_path / "a.csv", "--timezone", "UTC")
    assert "'Old' and 'New' in column 'zone' are read as one. Set `series_column`" in run.out

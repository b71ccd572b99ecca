"""Bad files and bad settings get a message with the place, the cause and the remedy."""

import gzip

import duckdb
import pytest

import peakhouse
from projects import SOURCE, hour_range, load_csv, rows, write_project

YEAR = load_csv().splitlines(keepends=True)


def with_row_5(cell):
    return "".join([*YEAR[:4], f"2021-01-01 03:00,{cell}\n", *YEAR[5:]])


BAD_FILES = {
    "empty": ("", ["load.csv is empty", "Replace it"]),
    "header only": ("time,mw\n", ["load.csv is empty", "Replace it"]),
    "missing column": ("time,mws\n2021-01-01 00:00,1\n", ["load.csv has no column 'mw'", "'mws'", "Set `value`"]),
    "text among numbers": (with_row_5("12o.5"), ["load.csv, row 5", "'12o.5'", "not a number", "Correct it"]),
    "infinity": (with_row_5("inf"), ["load.csv, row 5", "not a number"]),
    "ragged": (with_row_5("1,2"), ["load.csv, row 5", "3 cells"]),
    "bad date": ("time,mw\n2021-02-30 00:00,1\n", ["load.csv, row 2", "not a date"]),
    "no values": ("time,mw\n2021-01-01 00:00,\n", ["load.csv has no load values", "`value`"]),
    "cut gzip": (gzip.compress(load_csv().encode())[:500], ["Could not read load.csv"]),
    "too little": (load_csv(hour_range("2021-01-01", 900)), ["load.csv", "too little history", "Give a whole year"]),
    "not positive": (with_row_5("-3"), ["load.csv, row 5", "must be positive", "Correct the value"]),
}


@pytest.mark.parametrize(("content", "words"), BAD_FILES.values(), ids=BAD_FILES)
def test_bad_file(cli, tmp_path, content, words):
    settings = f"{SOURCE}\n[clean]\nrepair = false\n[forecast]\nyears = [2022, 2022]"
    run = cli("build", write_project(tmp_path, settings, {"load.csv": content}))
    assert run.code == 1
    assert [word for word in words if word not in run.err] == [], run.err
    assert not (tmp_path / "warehouse.duckdb").exists()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('timezone = "America/New_Yrok"', ["peakhouse.toml, timezone", "Did you mean 'America/New_York'"]),
        ('timezone = "CST"', ["not a known time zone", "IANA"]),
        ("", ["timezone", "required"]),
        ("timezone = UTC", ["not valid TOML", "line 1", "quotes"]),
        ('timezone = "UTC"\n[forecast]\ngrowht_pct = 1', ["forecast.growht_pct", "Did you mean 'growth_pct'"]),
        ('timezone = "UTC"\n[shape]\nholidays = "US"', ["belongs at the top"]),
        ('timezone = "UTC"\nholidays = "XX"', ["not a known country"]),
        ('timezone = "UTC"\n[forecast]\nyears = [2030, 2020]', ["forecast.years", "first year, then the last"]),
        ('timezone = "UTC"\n[forecast]\npeak_mw.A = { 2030 = -1 }', ["peak_mw.A.2030", "greater than 0"]),
        ('timezone = "UTC"\n[load]\npath = "a.csv"', ["[[load]]"]),
        (f'timezone = "UTC"\n{SOURCE}', ["no file matches 'load.csv'"]),
    ],
)
def test_bad_project_file(cli, tmp_path, text, words):
    (tmp_path / "peakhouse.toml").write_text(text)
    run = cli("build", tmp_path)
    assert run.code == 1
    assert [word for word in words if word not in run.err] == [], run.err


def test_peak_for_an_unknown_series(cli, tmp_path):
    write_project(tmp_path, f"{SOURCE}\n[forecast]\npeak_mw.Nroth = {{ 2030 = 5 }}", {"load.csv": load_csv()})
    assert "there is no series 'Nroth'. The nearest is 'North'" in cli("build", tmp_path).err


def test_gaps_and_repeats_are_warned_of(tmp_path):
    text = "time,mw\n2021-01-01 00:00,1\n2021-01-01 00:00,2\n2021-01-01 03:00,3\n"
    write_project(tmp_path, f"{SOURCE}\n[clean]\nrepair = false", {"load.csv": text})
    warnings = " ".join(peakhouse.build(tmp_path, select=["core.load_hourly", "stage.load_superseded"]).warnings)
    assert "no load for 2 hours of North" in warnings
    assert "load.csv, row 2: 1 hour of North given again, 1 with another value" in warnings


def test_gzip_and_parquet_read_as_csv_does(tmp_path):
    text = "time,mw\n2021-01-01 00:00,1\n2021-01-01 01:00,1.6\n"
    write_project(tmp_path, "", {"a.csv": text, "b.csv.gz": gzip.compress(text.encode())})
    duckdb.read_csv(str(tmp_path / "a.csv")).write_parquet(str(tmp_path / "c.parquet"))
    names = ("a.csv", "b.csv.gz", "c.parquet")
    write_project(tmp_path, "".join(SOURCE.replace("load.csv", name).replace("North", name) for name in names))
    peakhouse.build(tmp_path, select="core.load_hourly")
    found = rows(tmp_path, "select series, list(load_mw order by hour_start_utc) from core.load_hourly group by 1")
    assert dict(found) == {name: [1, 1.6] for name in names}

"""Small projects for tests, and the real data that some tests read."""

import math
import os
import shutil
import subprocess
import sys
from datetime import datetime, timedelta
from pathlib import Path

import pytest

import peakhouse
from peakhouse.files import match_files
from peakhouse.project.file import load_project
from peakhouse.readers.raw_tables import read_sources

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
SHARED_DATA = ROOT.parent / "shared" / "data"
SOURCE = """
[[load]]
path = "load.csv"
series = "North"
timestamp = "time"
stamped = "start"
value = "mw"
unit = "MW"
"""

OLD_CLIENT = os.environ.get("PEAKHOUSE_OLD_DUCKDB_PYTHON", sys.executable)
"""In CI, a Python with DuckDB 1.4.0."""
READ_EVERYTHING = """
import sys, duckdb
connection = duckdb.connect(sys.argv[1], read_only=True)
names = connection.execute("select table_schema || '.' || table_name from information_schema.tables").fetchall()
for (name,) in names:
    connection.execute(f"select max(hash(each_row)) from {name} as each_row").fetchall()
    print(name)
"""

needs_real_data = pytest.mark.skipif(not SHARED_DATA.is_dir(), reason="the real data sets are not beside the checkout")


def write_project(directory, settings, files=None, timezone="UTC"):
    write_files(directory, {"peakhouse.toml": f'timezone = "{timezone}"\n{settings}\n', **(files or {})})
    return directory


def write_files(directory, files):
    for name, content in files.items():
        (directory / name).parent.mkdir(parents=True, exist_ok=True)
        (directory / name).write_bytes(content.encode() if isinstance(content, str) else content)


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def hour_range(start, count):
    return [datetime.fromisoformat(start) + timedelta(hours=n) for n in range(count)]


def load_csv(hours=None):
    """A simulated load with a daily wave and a slow one, by default for all of 2021."""
    rows = (
        f"{hour:%Y-%m-%d %H:%M},{100 + 20 * math.sin(hour.hour / 24 * math.tau) + 5 * math.sin(n / 50):.3f}\n"
        for n, hour in enumerate(hours or hour_range("2021-01-01", 8760))
    )
    return "time,mw\n" + "".join(rows)


def rows(directory, sql):
    with peakhouse.connect(directory) as connection:
        return connection.execute(sql).fetchall()


def value(directory, sql):
    [(only,)] = rows(directory, sql)
    return only


def column(directory, sql):
    return [only for (only,) in rows(directory, sql)]


def frame(directory, sql):
    with peakhouse.connect(directory) as connection:
        return connection.execute(sql).df()


def checksums(directory, names=None):
    """A hash of the named tables and views, or of all but the record of builds."""
    with peakhouse.connect(directory) as connection:
        listed = "select table_schema || '.' || table_name from information_schema.tables where table_schema <> 'meta'"
        return {
            name: connection.execute(f"select count(*), sum(hash(each_row)) from {name} as each_row").fetchall()
            for (name,) in connection.execute(listed).fetchall()
            if names is None or name in names
        }


def built_elsewhere(directory, tmp_path, selection=()):
    """A copy of a project, built afresh with more threads and in another zone and locale."""
    script = (
        "import sys, peakhouse, peakhouse.engine.warehouse as w; w._SESSION += '; set threads = 5';"
        "peakhouse.build(sys.argv[1], select=sys.argv[2:])"
    )
    again = shutil.copytree(directory, tmp_path / "again", ignore=shutil.ignore_patterns("*.duckdb", ".peakhouse"))
    elsewhere = {"TZ": "Pacific/Chatham", "LC_ALL": "th_TH.UTF-8", "LANG": "th_TH.UTF-8", "LANGUAGE": "th"}
    subprocess.run([sys.executable, "-c", script, again, *selection], env=os.environ | elsewhere, check=True)
    return again


def readings(directory, content, keys="", timezone="UTC", name="a.csv", kind="load"):
    """A file's tables as the readers give them, before any SQL."""
    write_project(directory, f'[[{kind.removesuffix("_day")}]]\npath = "{name}"\n{keys}', {name: content}, timezone)
    settings = load_project(directory).settings
    source = (settings.load or settings.weather)[0]
    return read_sources([(source, match_files(name, directory, ""))], kind, timezone)


def refusal(directory, content, *arguments, **keywords):
    with pytest.raises(peakhouse.PeakhouseError) as error:
        readings(directory, content, *arguments, **keywords)
    return str(error.value)

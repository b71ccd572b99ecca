"""A project that its user extended under release 0.2.0, in the words of that release's manual.

`python tests/extended_project.py PEAKHOUSE` made tests/releases/0.2.0-extended.tar.xz with that release's command.
"""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import simulated_weather
from projects import write_project

ARCHIVE = Path(__file__).parent / "releases" / "0.2.0-extended.tar.xz"
SETTINGS = """
[forecast]
years = [2022, 2022]
peak_mw.Town = { 2022 = 200 }

[response]
methods = ["weather"]

[risk]
least_draws = 14

[scenario.plant]
layer.plant = { kind = "large_load", size_mw = 30, start = 2022-01-01 }
"""
OWN = {
    "sql/macros/mine.sql": "{% macro hottest(table) %}select max(temp_c) as temp_c from {{ ref(table) }}{% endmacro %}",
    "sql/mine/hottest.sql": "{{ hottest('weather.series_hourly') }}",
    "sql/mine/added.sql": "select {{ exact_sum('load_mw') }} as added_mwh from {{ ref('layer_hourly') }}",
    "sql/mine/top.sql": "select max(load_mw) as top_mw from {{ ref('shape.hourly_forecast') }}",
    "sql/mine/gross.sql": "select count(*) as hours from {{ gross_load() }}",
    # Replacements: of a table that moved, of a mart that other models read, and with a macro that is now retired.
    "sql/risk/warming.csv": "series,warming_c_per_decade\nTown,0.5\n",
    "sql/mart/peak_trend.csv": "series,year,peak_mw\nTown,2022,177\n",
    "sql/mart/annual_forecast.sql": """
        with hours as (select *, year(hour_start_local) as year from {{ uncopied_hours() }}),
        years as ({{ extremes('hours', 'scenario, method, series, year') }})
        select * replace (round(peak_mw) as peak_mw) from ({{ with_copies('years') }})
    """,
}
NOTES = """
    create table notes as select 'As filed' as note;
    create view my_stations as select distinct series from weather.normal_year
"""


def write_extended(directory, command):
    hours = simulated_weather.simulate().query("local >= '2020-01-01'").round({"mw": 0, "temp": 0})
    files = simulated_weather.files(hours) | OWN
    write_project(directory, f'{simulated_weather.SETTINGS}keep = ["Near"]\n{SETTINGS}', files, simulated_weather.ZONE)
    for arguments in (["build"], ["query", "--write", NOTES], ["save", "filed"]):
        subprocess.run([command, *arguments], cwd=directory, check=True)


if __name__ == "__main__":
    assert not ARCHIVE.exists()
    with TemporaryDirectory() as folder:
        write_extended(Path(folder), sys.argv[1])
        shutil.make_archive(str(ARCHIVE).removesuffix(".tar.xz"), "xztar", folder)

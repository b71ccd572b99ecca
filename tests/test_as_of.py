"""`as_of`: a project with later data must give the tables of one whose files end on that day."""

import shutil
from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

import pandas as pd
import pytest

import layouts
import peakhouse
from peakhouse.engine.catalog import bundled_catalog
from peakhouse.engine.describe import project_graph
from peakhouse.engine.scratch import built_in_memory
from projects import SOURCE, checksums, edit, load_csv, write_project

AS_OF = "as_of = 2021-08-15\n"
ZONE = "America/Chicago"
FED = {name for name, model in bundled_catalog().models.items() if model.form == "raw"}
NOT_OBSERVED = {
    "the project file's own keys": """
        class_customers class_peak_equations design_areas design_equations design_temperatures end_use_months
        end_use_stock groups holidays layer_factors monthly_ratios peak_classes peak_seasons peaks plan_picks
        plan_targets sales_areas sales_equations scenarios seasons series_rates stations""",
    "assumptions about the future": """
        block_loads class_energy conservation direct_loads hourly_cases layer_profiles past_solar_profiles
        peak_reductions plan_target_files read_schedule""",
    "tables with no dates": "library_matrices library_months library_shapes meter_files meter_list meter_traits",
    "saved forecasts": "saved_figures saved_forecasts saved_hours",
}
EXEMPT = {name for names in NOT_OBSERVED.values() for name in names.split()}
# The other sums of meters are made from the same meter-days as these.
OBSERVED = sorted(name for name in FED if name.partition(".")[2] not in EXEMPT and not name.endswith("_sums"))


def hours(first, last, line):
    return "".join(line.format(hour, 50 + hour.hour) + "\n" for hour in pd.date_range(first, last, freq="h"))


# Each file's keys, its rows up to the day, and later ones. The first later row is the earliest that must be hidden.
FILES = {
    "load": (
        'unit = "MW"\nclock = "UTC"\nseries = "North"',
        "time,mw\n" + hours("2021-08-01 05:00", "2021-08-16 04:00", "{},{}"),
        hours("2021-08-16 05:00", "2021-08-20", "{},-{}000") + "2021-08-21 00:00:00,broken\n",
    ),
    "weather": (
        'unit = "F"\nclock = "local"\nstation = "North"',
        "time,temperature\n" + hours("2021-08-01", "2021-08-15 23:00", "{},{}"),
        hours("2021-08-16", "2021-08-20", "{},1{}"),
    ),
    "weather.daily": ('unit = "F"', "date,high,low\n2021-08-14,90,60\n2021-08-15,91,61\n", "2021-08-16,92,62\n"),
    "meters": (
        "",
        "meter,end_use,timestamp,kwh\n" + hours("2021-08-10", "2021-08-15 23:00", "a,house,{},{}"),
        hours("2021-08-16", "2021-09-02", "a,house,{},{}") + "b,pool,2021-08-17 00:00:00,broken\n",
    ),
    "sales": (
        'unit = "MWh"',
        "period,class,sales,price\n2021-07,homes,5,1\n2020,homes,,2\n",
        "2021-08,homes,6,1\n2021,homes,,2\n2021-09,HOMES,6,\n2021-10,HOMES,6,\n2021-11,HOMES,6,\n2021-12,HOMES,6,\n",
    ),
    "drivers": ("", "period,income,wages\n2020,1,\n2021 Q2,2,\n", "2021 Q3,3,\n2030,4,7\n"),
    "monthly_degree_days": ("", "period,cdd65\n2021-07,300\n", "2021-08,310\n"),
    "send_out": ('unit = "Dth"', "day,send_out\n2021-08-15,9\n", "2021-08-16,8\n"),
    "peak_history": ('unit = "MW"', "peak_date,peak\n2021-07-20,9\n", "2021-08-03,8\n"),
    "past_peaks": (
        "",
        "series,period,season,peak_mw\nA,2020,winter,7\nA,2020-07,,8\nB,2021-06,,8\nB,2021-07,,9\n",
        "A,2021,summer,9\nB,2021-08,,9\nC,2021-07,,9\nC,2021-08,,9\n",
    ),
    "history": (
        "",
        "series,period,peak_mw\nA,2020,5\nA,2020-winter,5\nA,2021-spring,4\nA,2021-07,6\n",
        "A,2021-summer,7\nA,2021-08,7\nA,2021,7\nA,2022-Winter,broken\n",
    ),
    "load_factors": ("", "year,class,load_factor\n,shops,0.5\n2020,homes,0.6\n", "2021,homes,0.7\n"),
}


def everything(directory, is_later, as_of=""):
    settings, files = as_of, {}
    for name, (keys, known, later) in FILES.items():
        settings += f'[[{name.partition(".")[0]}]]\npath = "{name}/*.csv"\n{keys}\n'
        files[f"{name}/a.csv"] = known + later * is_later
        if is_later and name in ("load", "weather", "weather.daily", "sales"):
            files[f"{name}/b.csv"] = known.partition("\n")[0] + "\n" + later
    settings += f"""
        [[clean.exclude]]
        first = 2021-08-14
        last = 2021-08-{18 if is_later else 15}
        [layer.roofs]
        kind = "solar"
        latitude = 40
        longitude = -90
        installed_mw = {{ 2020 = 1{", 2021 = 5" * is_later} }}
    """
    graph = project_graph(write_project(directory, settings, files, ZONE))
    assert [name for name in OBSERVED if graph.node(name).needs] == [], "add each to FILES or to NOT_OBSERVED"
    with built_in_memory(graph, OBSERVED, audited=False) as (connection, _):
        return {name: connection.execute(f"from {name} order by all").fetchall() for name in OBSERVED}


def test_every_input_is_as_if_its_files_ended_on_the_day(tmp_path):
    ended = everything(tmp_path / "ended", is_later=False)
    hidden = everything(tmp_path / "hidden", is_later=True, as_of=AS_OF)
    assert [name for name in OBSERVED if not ended[name]] == ["enduse.meter_faults"]
    for name in OBSERVED:
        assert hidden[name] == ended[name], name


def written(utc, clock):
    zone = {"local": ZONE, "standard": "Etc/GMT+6", "offsets": ZONE}.get(clock, clock)
    moment = utc.replace(tzinfo=ZoneInfo("UTC")).astimezone(ZoneInfo(zone))
    return moment.isoformat() if clock == "offsets" else f"{moment:%Y-%m-%d %H:%M}"


@pytest.mark.parametrize(
    ("clock", "stamped", "minutes", "is_stated"),
    [
        ("local", "end", 60, False),
        ("standard", "end", 60, False),
        ("standard", "start", 15, True),
        ("offsets", "end", 30, False),
        ("UTC", "start", 60, True),
        ("Asia/Tokyo", "end", 60, True),
    ],
)
def test_the_last_hour_is_the_days_last_on_any_clock(tmp_path, clock, stamped, minutes, is_stated):
    starts = [datetime(2021, 3, 1, 6) + timedelta(minutes=n) for n in range(0, 40 * 1440, minutes)]
    stamps = (written(start + timedelta(minutes=minutes * (stamped == "end")), clock) for start in starts)
    text = "time,mw\n" + "".join(f"{stamp},{100 + n**2 % 97}\n" for n, stamp in enumerate(stamps))
    keys = f'clock = "{clock}"\nstamped = "{stamped}"' * is_stated
    write_project(tmp_path, f'as_of = 2021-04-01\n[[load]]\npath = "a.csv"\n{keys}', {"a.csv": text}, ZONE)
    with built_in_memory(project_graph(tmp_path), ["stage.load_readings"], audited=False) as (connection, _):
        found = connection.execute("select count(*), max(hour_start_utc) from stage.load_readings").fetchone()
    # March has 743 hours, and 23:00 daylight time on 1 April is 04:00 UTC.
    assert found == (743 + 24, datetime(2021, 4, 2, 4))


def test_every_layout_is_cut_at_midnight(tmp_path):
    known = [hour for hour in layouts.HOURS if hour.local.month == 3][:-24]
    settings = f"as_of = {known[-1].local.date()}\n" + "".join(f'[[load]]\npath = "{name}"\n' for name in layouts.LOAD)
    graph = project_graph(write_project(tmp_path, settings, layouts.LOAD, layouts.ZONE))
    with built_in_memory(graph, ["stage.load_readings"], audited=False) as (connection, _):
        found = connection.execute("select distinct hour_start_utc from stage.load_readings where load_mw is not null")
        assert sorted(found.fetchall()) == [(hour.utc,) for hour in known]


@pytest.mark.parametrize(("day", "words"), [("2020-06-30", "no load file has a reading"), ("2021", "2017-12-31")])
def test_a_useless_date_is_refused(cli, tmp_path, day, words):
    result = cli("build", "-p", write_project(tmp_path, f"as_of = {day}\n{SOURCE}", {"load.csv": load_csv()}))
    assert (result.code, "as_of" in result.err, words in result.err) == (1, True, True)


@pytest.mark.slow
def test_no_table_of_the_demo_changes_with_later_values(demo, tmp_path):
    as_of, sums = date(2024, 12, 31), []
    for factor in (1, 3):
        directory = shutil.copytree(demo, tmp_path / str(factor), ignore=shutil.ignore_patterns("*.duckdb", ".*"))
        edit(directory / "peakhouse.toml", "timezone =", f"as_of = {as_of}\ntimezone =")
        for path in (directory / "data").rglob("*.csv"):
            table = pd.read_csv(path)
            dated = table.columns.intersection(["date", "day", "period", "month", "year", "gas_day", "timestamp"])
            if len(dated) and not any(word in path.name for word in ("conservation", "reads", "new_loads", "reduct")):
                is_later = table[dated[0]].astype(str).str[:4].astype(int) > as_of.year
                values = table.select_dtypes("number").columns.difference([*dated, "hour_ending"])
                table.loc[is_later, values] *= factor
                table.to_csv(path, index=False)
        peakhouse.build(directory)
        sums.append(checksums(directory))
    assert sums[0] == sums[1]

"""The formats for other models, and the options that they share, on loads that can be worked by hand."""

import csv
import json
import os
import subprocess
from importlib.util import find_spec
from sys import executable

import duckdb
import pytest

from hand_made import FORMULA, QUOTE, energy, make_warehouse

PYPSA = os.environ.get("PEAKHOUSE_PYPSA_PYTHON") or (executable if find_spec("pypsa") else None)
LOAD_IN_PYPSA = """
import json, sys, pypsa
pypsa.options.general.allow_network_requests = False
for folder in sys.argv[1:]:
    network = pypsa.Network()
    network.import_from_csv_folder(folder)
    assert set(network.loads.bus) == set(network.buses.index) and network.snapshots.is_unique
    loads = network.get_switchable_as_dense("Load", "p_set").mul(network.snapshot_weightings.objective, axis=0)
    print(json.dumps([network.snapshots[0].isoformat(), loads.sum().to_dict()]))
"""
DAY = [100.0 + hour for hour in range(24)]


@pytest.fixture(scope="module")
def chicago(tmp_path_factory):
    return make_warehouse(tmp_path_factory.mktemp("chicago"))


@pytest.fixture
def export(cli, chicago, tmp_path):
    """Writes into tmp_path, or to a name in it."""

    def run(format_, *flags, out="", project=chicago):
        result = cli("export", "-p", project, "--format", format_, "--out", tmp_path / out, *flags)
        assert result.code == 0, result.err
        return result.out

    return run


def table(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.reader(file))


def days(path):
    return {"-".join(row[:3]): [float(cell) for cell in row[3:]] for row in table(path)[1:]}


def total(rows, column):
    return sum(float(row[column]) for row in rows[1:])


def test_plexos_periods_in_columns(export, tmp_path):
    assert "(base, plan)" in export("plexos")
    assert table(tmp_path / "_1_1.csv")[0] == ["Year", "Month", "Day", *map(str, range(1, 25))]
    loads = days(tmp_path / "_1_1.csv")
    assert (len(loads), sum(map(sum, loads.values()))) == (731, energy(366) + energy(365))
    # In summer, midnight in standard time is 01:00 on the wall clock.
    assert (loads["2024-1-5"], loads["2024-6-5"]) == (DAY, [*DAY[1:], 100])
    assert days(tmp_path / "O_Brien_ --.csv")["2024-1-5"][0] == 200


def test_plexos_names_in_columns(export, tmp_path):
    export("plexos-names", "--year", 2025, "--scenario", "high", out="a.csv")
    rows = table(tmp_path / "a.csv")
    assert rows[:2] == [["Year", "Month", "Day", "Period", FORMULA, QUOTE], ["2025", "1", "1", "1", "110.0", "210.0"]]
    assert (rows[-1][:4], total(rows, 5)) == (["2025", "12", "31", "24"], energy(365, 2) + 87_600)


def test_the_wall_clock_has_24_values_where_it_changes(export, tmp_path):
    assert "repeated hour is the mean" in export("plexos", "--clock", "local", "--series", FORMULA, out="a.csv")
    loads = days(tmp_path / "a.csv")
    assert [loads[day] for day in ("2024-3-10", "2024-6-5", "2024-11-3")] == [DAY] * 3


def test_years_are_whole_and_keep_their_energy_on_every_clock(export, tmp_path):
    export("plexos", "--clock", "utc", "--series", FORMULA, "--year", 2024, out="utc.csv")
    loads = days(tmp_path / "utc.csv")
    assert (len(loads), sum(map(sum, loads.values())), loads["2024-1-1"]) == (366, energy(366), DAY[18:] + DAY[:18])
    # Sydney's year begins in daylight time, an hour before its standard year does.
    export("genx", "--year", 2025, project=make_warehouse(tmp_path / "sydney", "Australia/Sydney", 10))
    rows = table(tmp_path / "Demand_data.csv")
    assert (len(rows), rows[1][8], rows[-1][8], total(rows, 8)) == (8761, "101.0", "100.0", energy(365) + 1)


@pytest.mark.parametrize(("choice", "dropped"), [("drop", "2024-2-29"), ("drop-last", "2024-12-31")])
def test_leap_day(export, tmp_path, choice, dropped):
    assert "2,676 MWh" in export("plexos", "--leap-day", choice, "--series", FORMULA, out="a.csv")
    loads = days(tmp_path / "a.csv")
    assert (len(loads), dropped in loads, "2025-12-31" in loads) == (730, False, True)


def test_genx(export, tmp_path):
    export("genx", "--leap-day", "drop", "--voll", 9000, "--method", "decomposition")
    rows = table(tmp_path / "2024" / "Demand_data.csv")
    assert [",".join(row) for row in rows[:3]] == [
        "Voll,Demand_Segment,Cost_of_Demand_Curtailment_per_MW,Max_Demand_Curtailment,Rep_Periods,"
        "Timesteps_per_Rep_Period,Sub_Weights,Time_Index,Demand_MW_z1,Demand_MW_z2",
        "9000,1,1,1,1,8760,8760,1,101.0,201.0",
        ",,,,,,,2,102.0,203.0",
    ]
    assert (rows[-1][7], total(rows, 8)) == ("8760", energy(365) + 8760)
    assert table(tmp_path / "Demand_zones.csv")[1:] == [["Demand_MW_z1", f"'{FORMULA}"], ["Demand_MW_z2", QUOTE]]


def test_pypsa_files(export, tmp_path):
    (tmp_path / "buses.csv").write_text("mine")
    assert "buses.csv that was there is kept" in export("pypsa", "--year", 2025, "--clock", "utc")
    assert table(tmp_path / "loads.csv") == [["name", "bus"], [FORMULA, FORMULA], [QUOTE, QUOTE]]
    loads, snapshots = table(tmp_path / "loads-p_set.csv"), table(tmp_path / "snapshots.csv")
    assert loads[:2] == [["snapshot", FORMULA, QUOTE], ["2025-01-01 06:00:00", "100.0", "200.0"]]
    assert ([row[1] for row in snapshots], total(loads, 1)) == ([row[0] for row in loads], energy(365))
    assert (tmp_path / "buses.csv").read_text() == "mine"


@pytest.mark.skipif(not PYPSA, reason="PEAKHOUSE_PYPSA_PYTHON names no Python with PyPSA")
def test_pypsa_loads_the_export_with_equal_totals(export, tmp_path):
    export("pypsa", out="text")
    export("pypsa", out="codes", project=make_warehouse(tmp_path / "project", scales={"01": 1, "NA": 2}))
    command = [PYPSA, "-c", LOAD_IN_PYPSA, tmp_path / "text", tmp_path / "codes"]
    run = subprocess.run(command, capture_output=True, text=True)
    both = energy(366) + energy(365)
    assert [json.loads(line) for line in run.stdout.splitlines()] == [
        ["2024-01-01T00:00:00", {FORMULA: both, QUOTE: 2 * both}],
        ["2024-01-01T00:00:00", {"series 01": both, "series NA": 2 * both}],
    ], run.stderr


def test_typical_weeks_keep_each_months_energy(export, tmp_path):
    export("typical-weeks", "--year", 2024)
    weeks = f"'{tmp_path / 'typical_weeks.csv'}'"
    sums = f"select series, count(*), sum(hours * load_mw), sum(hours * ranked_mw) from {weeks} group by 1 order by 1"
    assert duckdb.sql(sums).fetchall() == [
        (name, 12 * 168, *[pytest.approx(energy(366, scale))] * 2) for name, scale in ((f"'{FORMULA}", 1), (QUOTE, 2))
    ]
    # 15 July 2024 is one of five Mondays. Its noon, 162 MW, makes that hour's mean 122, which ranks among the 22:00s.
    july = f"from {weeks} where month = 7 and series <> $name"
    noon = duckdb.execute(f"select hours, load_mw, highest_mw {july} and hour_of_week = 36", {"name": QUOTE}).fetchall()
    assert noon == [(5, 122, 162)]
    # The last of the 23:00s, Saturday's, has four hours, and takes the month's top four.
    assert duckdb.execute(f"select max(ranked_mw) {july}", {"name": QUOTE}).fetchall() == [((162 + 3 * 123) / 4,)]


@pytest.mark.parametrize("format_", ["csv", "parquet"])
def test_tables_take_the_options(export, tmp_path, format_):
    export(format_, out=f"all.{format_}")
    assert duckdb.sql(f"from '{tmp_path}/all.{format_}'").shape == (3 * 2 * 731 * 24, 8)
    flags = ["--scenario", "high", "--method", "plan", "--series", QUOTE, "--year", 2024, "--leap-day", "drop"]
    export(format_, *flags, "--clock", "standard", out="some")
    summary = "select count(*), sum(load_mw), max(hour(hour_start_standard)) filter (load_mw > 300), max(series)"
    assert duckdb.sql(f"{summary} from '{tmp_path}/some/hourly_forecast.{format_}'").fetchall() == [
        (8760, energy(365, 2) + 87_600, 11, QUOTE)
    ]
    assert duckdb.sql(f"select peak_mw from '{tmp_path}/some/annual_forecast.{format_}'").fetchall() == [(334,)]


def test_eei_takes_the_options(export, tmp_path):
    said = export("eei", "--scenario", "high", "--year", 2024, "--leap-day", "drop")
    assert (f"365 days of {FORMULA} in" in said, f"365 days of {QUOTE} in" in said) == (True, True)
    assert (tmp_path / "_1_1.eei").read_text()[20:30] == "  110  111"


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        (["plexos", "--scenario", "hihg"], 2, "Did you mean 'high'"),
        (["plexos", "--scenario", "high", "--method", "decomposition"], 2, "has no hours"),
        (["pypsa", "--year", "2030"], 2, "2024, 2025"),
        (["csv", "--series", "North"], 2, "no series 'North'"),
        (["csv", "--table", "annual_forecast", "--clock", "utc"], 2, "do not apply"),
        (["genx", "--weather-year", "2011"], 1, "no weather draws"),
        (["genx", "--voll", "0"], 2, "above 0"),
        (["eei", "--clock", "utc"], 2, "no mark for UTC"),
        (["xlsx", "--leap-day", "drop"], 2, "not for the workbook"),
        (["xlsx", "--method", "plen"], 2, "Did you mean 'plan'"),
    ],
)
def test_mistakes_write_nothing(cli, chicago, tmp_path, arguments, code, words):
    run = cli("export", "-p", chicago, "--out", tmp_path, "--format", *arguments)
    assert (run.code, words in run.err, list(tmp_path.iterdir())) == (code, True, []), run.err


def test_gaps_and_names_that_plexos_would_misread_are_refused(cli, tmp_path):
    make_warehouse(tmp_path, scales={"Value": 1, "North": 1})
    command = ["export", "-p", tmp_path, "--out", tmp_path / "out", "--format"]
    assert "take the series 'Value' for a field" in cli(*command, "plexos-names").err
    gap = "delete from mart.hourly_forecast where series = 'North' and hour_start_local = '2025-01-09 10:00'"
    cli("query", "-p", tmp_path, "--write", gap)
    for format_ in ("plexos", "pypsa", "genx"):
        assert "North lacks some hours in standard time, first in 2025-01-09" in cli(*command, format_).err
    assert not (tmp_path / "out").exists()

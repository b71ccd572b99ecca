"""Do stations chosen from GEFCom2012's load of 2004-2006 predict 2007 better than one station, or than all?"""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

import peakhouse
from common import data_folder

TEST_YEAR = 2007
PROJECT = """timezone = "UTC"
holidays = "US"

[[load]]
path = "load.csv"
series_column = "name"
timestamp = "time"
stamped = "start"
value = "value"
unit = "kW"

[[weather]]
path = "weather.csv"
station_column = "name"
timestamp = "time"
temperature = "value"
unit = "F"
"""


def read_hours(path: Path, key: str) -> pd.DataFrame:
    """A file of one row a day, as one column for each zone or station."""
    cells = pd.read_csv(path, thousands=",").melt([key, "year", "month", "day"])
    hours = pd.to_timedelta(cells.variable.str[1:].astype(int) - 1, unit="h")
    cells = cells.assign(time=pd.to_datetime(cells[["year", "month", "day"]]) + hours)
    return cells.pivot(index="time", columns=key, values="value").add_prefix(key[0])[: str(TEST_YEAR)]


def error_pct(load: pd.Series, temperature: pd.Series) -> float:
    """The test year's absolute error over its load, by a regression other than the one that chose the stations."""
    years, scaled = np.arange(len(load)) / 8766, (temperature - 60) / 20
    waves = [wave(2 * np.pi * cycles * years) for cycles in (1, 2, 3) for wave in (np.sin, np.cos)]
    terms = [years, *waves, *(load.index.day_of_week == day for day in range(7))]
    smoothed = (scaled, scaled.ewm(halflife=3).mean(), scaled.ewm(halflife=24).mean())
    terms += [each**power for each in smoothed for power in (1, 2, 3)]
    terms += [scaled**power * wave for power in (1, 2) for wave in waves[:2]]
    design, logs, is_test = np.column_stack(terms), np.log(load.clip(1).to_numpy()), load.index.year == TEST_YEAR
    predicted = np.zeros(len(load))
    for hour in range(24):
        rows = load.index.hour == hour
        fitted = rows & ~is_test & np.isfinite(logs)
        estimates = np.linalg.solve(design[fitted].T @ design[fitted], design[fitted].T @ logs[fitted])
        predicted[rows] = np.exp(design[rows] @ estimates)
    return float(100 * abs(predicted - load)[is_test].sum() / load[is_test].sum())


def main() -> None:
    folder = data_folder(__doc__)
    loads = read_hours(folder / "Load_history.csv.gz", "zone_id")
    weather = read_hours(folder / "temperature_history.csv.gz", "station_id")
    with tempfile.TemporaryDirectory() as name:
        project = Path(name)
        (project / "peakhouse.toml").write_text(PROJECT, encoding="utf-8")
        for file, table in (("load.csv", loads), ("weather.csv", weather)):
            table[: str(TEST_YEAR - 1)].melt(var_name="name", ignore_index=False).dropna().to_csv(project / file)
        peakhouse.build(project, select=["climate.station_fit"])
        with peakhouse.connect(project) as connection:
            fits = connection.sql("from climate.station_fit order by rank").df()
    errors = {
        zone: {
            "all stations": error_pct(loads[zone], weather.mean(axis=1)),
            "best one": error_pct(loads[zone], weather[fit.station.iloc[0]]),
            "chosen": error_pct(loads[zone], weather[fit.station[fit.is_chosen]].mean(axis=1)),
        }
        for zone, fit in fits.groupby("series")
    }
    print(pd.DataFrame(errors).mean(axis=1).round(2).to_string())


if __name__ == "__main__":
    main()

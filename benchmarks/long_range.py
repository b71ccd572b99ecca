"""Score the default forecast one to ten years ahead, on the series and origins of cases.csv.

A case sees load and weather up to the end of its last year, and has no other setting. `flat` is last year's energy, or
the mean of the last three peaks. `trend` is a line through the logs of the last ten years.
"""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pandas as pd

import peakhouse
from common import data_parser

AHEAD = 10
FORECAST = """
    unpivot (
        select series, year, 'forecast' as figure, peak_mw as peak, energy_mwh as energy from mart.annual_forecast
        where method = 'plan'
        union all
        select series, year, 'p' || percentile, peak_mw, energy_mwh from mart.forecast_range
        where period = 'annual' and uncertainty = 'all' and percentile in (10, 90)
    ) on peak, energy into name measure value value
"""


def actuals(load: pd.DataFrame, zone: str) -> pd.DataFrame:
    """Each nearly whole year's energy and peak, leaving out one-hour spikes and dropouts."""
    rows = []
    for name, hours in load.items():
        known = hours.dropna()
        ratio = known / known.rolling(3, center=True, min_periods=1).median()
        kept = known[ratio.between(0.8, 1.08)]
        for year, part in kept.groupby(kept.index.tz_convert(zone).year):
            whole = 8784 if year % 4 == 0 else 8760
            if len(part) > 0.93 * whole:
                rows += [(name, year, "energy", part.mean() * whole), (name, year, "peak", part.max())]
    return pd.DataFrame(rows, columns=["series", "year", "measure", "actual"])


def forecast(case: Any, load: pd.DataFrame, weather: pd.DataFrame, last: int) -> pd.DataFrame:
    """The plan's peak and energy, with their ranges, from files that end with the year `last`."""
    end = pd.Timestamp(f"{last + 1}-01-01", tz=case.timezone)
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        past = load[load.index < end].rename_axis(columns="series").stack().dropna().rename("load_mw").reset_index()
        past.to_parquet(folder / "load.parquet", index=False)
        is_past = pd.to_datetime(weather.iloc[:, 1], utc=True) < end - pd.Timedelta(hours=12)
        weather[is_past].to_csv(folder / "weather.csv", index=False)
        (folder / "peakhouse.toml").write_text(
            f'timezone = "{case.timezone}"\nholidays = "{case.holidays}"\n'
            f"[forecast]\nyears = [{last + 1}, {last + AHEAD}]\n"
            '[[load]]\npath = "load.parquet"\nseries_column = "series"\nvalue = "load_mw"\nunit = "MW"\n'
            'stamped = "start"\n[[weather]]\npath = "weather.csv"\nstation_column = "station"\nunit = "C"\n',
            encoding="utf-8",
        )
        peakhouse.build(folder)
        with peakhouse.connect(folder) as connection:
            rows = connection.execute(FORECAST).df()
    return rows.pivot_table("value", ["series", "year", "measure"], "figure").reset_index()


def baselines(truth: pd.DataFrame, last: int) -> pd.DataFrame:
    """The flat and trend forecasts."""
    rows = []
    for (name, measure), part in truth[truth.year <= last].groupby(["series", "measure"]):
        recent = part.sort_values("year").tail(10)
        line = np.polyfit(recent.year - last, np.log(recent.actual), 1)
        flat = recent.actual.tail(1 if measure == "energy" else 3).mean()
        rows += [(name, measure, last + h, flat, np.exp(np.polyval(line, h))) for h in range(1, AHEAD + 1)]
    return pd.DataFrame(rows, columns=["series", "measure", "year", "flat", "trend"])


def run_cases(data: Path, systems: list[str]) -> Iterator[pd.DataFrame]:
    """Each origin's forecasts beside what came."""
    for case in pd.read_csv(data / "cases.csv").itertuples():
        if systems and case.system not in systems:
            continue
        names = case.series.split()
        load = pd.read_csv(data / f"{case.system}.csv.gz", index_col=0, parse_dates=True)[names]
        weather = pd.read_csv(data / f"{case.system}_weather.csv.gz").query("station in @names")
        truth = actuals(load, case.timezone)
        for last in map(int, str(case.last_years).split()):
            rows = baselines(truth, last).merge(truth).merge(forecast(case, load, weather, last), how="left")
            yield rows.assign(system=case.system, last_year=last)


def scores(rows: pd.DataFrame) -> pd.DataFrame:
    """Mean absolute error in percent, the share of rows with a range, and how many lie from P10 to P90."""
    table = pd.DataFrame({name: 100 * (rows[name] / rows.actual - 1).abs() for name in ("forecast", "flat", "trend")})
    table["bias"] = 100 * (rows.forecast / rows.actual - 1)
    table["has_range"] = 100.0 * rows.p10.notna()
    table["inside"] = (100.0 * rows.actual.between(rows.p10, rows.p90)).where(rows.p10.notna())
    table["width"] = 100 * (rows.p90 - rows.p10) / rows.actual
    groups = table.groupby(
        [rows.measure, pd.cut(rows.year - rows.last_year, [0, 2, 5, 10], labels=["1-2", "3-5", "6-10"])], observed=True
    )
    return groups.mean().assign(rows=groups.size()).rename_axis(["measure", "years_ahead"])


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("--systems", nargs="+", default=[], help="the systems to score; by default all")
    options = parser.parse_args()
    rows = pd.concat(run_cases(options.data, options.systems), ignore_index=True)
    print(scores(rows).round(1).to_string())
    print(f"Mean error of all rows: {100 * (rows.forecast / rows.actual - 1).abs().mean(skipna=False):.2f}%")


if __name__ == "__main__":
    main()

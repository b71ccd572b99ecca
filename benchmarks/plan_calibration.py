"""Score the plan on New England in 2015 to 2017, as it is and calibrated to each month's true energy and peak."""

from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd

import peakhouse
from common import data_parser, new_england_source, write_new_england

TEST_YEARS = (2015, 2016, 2017)
TRAIN_YEARS = 3
SCENARIOS = {"base": "uncalibrated", "energy": "monthly energy", "both": "monthly energy and peaks"}
SETTINGS = """
[plan]
energy = "shape"
peaks = "shape"

[scenario.energy]
energy = "typed"

[scenario.both]
parent = "energy"
peaks = "typed"

[[plan_targets]]
path = "targets.csv"
scenario = "energy"
"""
SCORES = """
    with hours as (
        select
            scenario, series, hour_start_local, plan.load_mw, shape.load_mw as shape_mw, truth.load_mw as true_mw,
            date_trunc('month', hour_start_local) as month,
            abs(ln(plan.load_mw / shape_mw) - lag(ln(plan.load_mw / shape_mw)) over in_time) as step,
            plan.load_mw < lag(plan.load_mw) over in_order - 1e-9 as is_out_of_order
        from layers.hourly_forecast as plan
        inner join (select * exclude (scenario, hour_start_local) from plan.gross_hourly where scenario = 'base')
            as shape using (series, hour_start_utc)
        left join truth using (series, hour_start_utc)
        window
            in_time as (partition by scenario, series order by hour_start_utc),
            in_order as (partition by scenario, series, month order by shape_mw, plan.load_mw)
    )
    select
        scenario, series, 100 * avg(abs(load_mw / true_mw - 1)) as mape_pct,
        100 * max(step) filter (hour_start_local = month) as step_pct,
        12 - count(distinct month) filter (is_out_of_order) as ordered_months
    from hours group by all
"""


def true_hours(directory: Path, pattern: Path) -> pd.DataFrame:
    """The load as Peakhouse reads it."""
    peakhouse.build(write_new_england(directory, new_england_source("load", pattern)), select="core.load_hourly")
    with peakhouse.connect(directory) as connection:
        return connection.sql("select series, hour_start_utc, hour_start_local, load_mw from core.load_hourly").df()


def scores(directory: Path, readings: pd.DataFrame, truth: pd.DataFrame, year: int, weather: bool) -> pd.DataFrame:
    """One test year, from the years before it and under normal weather."""
    past = directory / "past.csv"
    sources = [new_england_source(kind, past) for kind in ("load", "weather")[: 1 + weather]]
    write_new_england(directory, *sources, f"[forecast]\nyears = [{year}, {year}]", SETTINGS)
    readings[readings["date"].between(f"{year - TRAIN_YEARS}-01-01", f"{year - 1}-12-31")].to_csv(past, index=False)
    tested = truth[truth["hour_start_local"].dt.year == year]
    months = tested.groupby(["series", tested["hour_start_local"].dt.strftime("%Y-%m").rename("period")])["load_mw"]
    months.agg(energy_mwh="sum", peak_mw="max").to_csv(directory / "targets.csv")
    peakhouse.build(directory, select=["layers.hourly_forecast", "mart.plan_targets"])
    with peakhouse.connect(directory) as connection:
        connection.register("truth", tested.drop(columns="hour_start_local"))
        return connection.sql(SCORES).df().assign(year=year)


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("--weather", action="store_true", help="use the weather model's shape, not the decomposition")
    arguments = parser.parse_args()
    readings = pd.concat(pd.read_csv(path) for path in sorted(arguments.data.glob("*.csv.gz")))
    with TemporaryDirectory() as scratch:
        readings[readings["date"] >= f"{TEST_YEARS[0]}"].to_csv(tested := Path(scratch, "tested.csv"), index=False)
        truth = true_hours(Path(scratch, "truth"), tested)
        cases = pd.concat(
            scores(Path(scratch, str(year)), readings, truth, year, arguments.weather) for year in TEST_YEARS
        ).set_index(["scenario", "series", "year"])
    cases = cases.sort_index()
    for scenario, label in SCENARIOS.items():
        own = cases.loc[scenario]
        better = (own["mape_pct"] - cases.loc["base", "mape_pct"] < 0).sum()
        print(
            f"{label}: hourly MAPE {own['mape_pct'].mean():.2f}%, lower in {better} of {len(own)} cases; largest step "
            f"{own['step_pct'].max():.4f}%; exact order in {own['ordered_months'].sum()} of {12 * len(own)} months"
        )


if __name__ == "__main__":
    main()

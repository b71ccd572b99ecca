"""Holdout errors of the sales equations: the default on 48 states in several periods, Washington, and Massachusetts."""

from pathlib import Path
from tempfile import TemporaryDirectory

import peakhouse
from common import data_folder, write_new_england
from peakhouse.engine.backtest import backtest_project
from sales_common import all_states, massachusetts_gas, state_tables, washington

SCORES = """
    select class, {period} as period, avg(mape_pct), avg(repeated_mape_pct)
    from mart.backtest_sales_scores where target = 'sales' group by all order by all
"""
CASES = """
    select year, scenario, sum(billed_sales) / 1000 from mart.sales_total
    where year in (2025, 2044) group by all order by 1, 3
"""


def report(title: str, directory: Path, tables: str, years: list[int], period: str) -> None:
    """Backtest a project, and print its mean errors up to three years ahead."""
    backtest_project(write_new_england(directory, tables), years=years)
    print(f"{title}: monthly MAPE, and that of the last year repeated")
    with peakhouse.connect(directory) as connection:
        for name, label, error, repeated in connection.execute(SCORES.format(period=period)).fetchall():
            print(f"  {name:12} {label:14} {error:6.3f} {repeated:6.2f}")


def main() -> None:
    data = data_folder(__doc__)
    states = state_tables(data, all_states(data), range(2008, 2025), ["residential", "commercial", "industrial"])
    with TemporaryDirectory() as scratch:
        folder, ahead = Path(scratch), "years_ahead || ' years ahead'"
        report("48 states", folder / "us", states, [2014, 2017, 2020, 2022], "test_year || '-' || test_year + 2")
        report("Massachusetts gas", folder / "ma", massachusetts_gas(data), [2015, 2018, 2021], ahead)
        report("Washington", folder / "wa", washington(data), [2016, 2019, 2022], ahead)
        for warning in peakhouse.build(folder / "wa").warnings:
            print(warning)
        with peakhouse.connect(folder / "wa") as connection:
            for year, scenario, gwh in connection.execute(CASES).fetchall():
                print(f"  {year} {scenario:5} {gwh:,.0f} GWh")


if __name__ == "__main__":
    main()

"""Holdout errors of the peak hour in New England and its zones, and of the peak day in Great Britain."""

from pathlib import Path
from tempfile import TemporaryDirectory

import peakhouse
from common import data_folder, new_england_source, write_new_england
from peakhouse.engine.backtest import backtest_project
from sales_common import source

ZONES = ["CT", "ME", "NEMA", "NH", "RI", "SEMA", "VT", "WCMA"]
SCORES = """
    select
        if(area in ('ISONE', 'System'), 'system', 'zones') || if(is_coincident, ', coincident', ''),
        avg(mape_pct), avg(given_load_mape_pct), avg(repeated_mape_pct),
        avg(abs(annual_error_pct)), avg(abs(given_load_annual_error_pct)), avg(abs(repeated_annual_error_pct))
    from mart.backtest_design_peak_scores group by all order by 1
"""
PEAKS = """
    select year, basis, design_temp_c, peak, unit, covered_pct, record_years from mart.design_peak
    where area in ('ISONE', 'System') and period = 'annual' qualify year = min(year) over () order by peak
"""


def new_england(directory: Path, data: Path, preset: str) -> Path:
    """The hourly load and weather of the system, and of the zones that make it up."""
    sources = [new_england_source(kind, data / "isone" / "*.csv.gz") for kind in ("load", "weather")]
    return write_new_england(directory, *sources, f'[design_peaks]\npreset = "{preset}"\nareas.ISONE = {ZONES}')


def great_britain(directory: Path, data: Path, preset: str) -> Path:
    """The daily gas of homes and businesses, with the temperature of Central England since 1960."""
    tables = [
        'timezone = "Europe/London"\nholidays = "GB-ENG"\n',
        source("send_out", data / "gas" / "nts_offtake_daily.csv", 'columns.send_out = "ldz_kwh"\nunit = "kWh"'),
        source("weather", data / "gas" / "hadcet_daily_1960_on.csv.gz", 'unit = "C"'),
        f'[design_peaks]\npreset = "{preset}"\n',
    ]
    directory.mkdir(parents=True, exist_ok=True)
    (directory / "peakhouse.toml").write_text("\n".join(tables), encoding="utf-8")
    return directory


def report(title: str, directory: Path, years: list[int]) -> None:
    """Backtest a project on up to ten years of training, and print its errors and its first design peaks."""
    backtest_project(directory, years=years, train_years=10)
    peakhouse.build(directory, select=["mart.design_peak"])
    print(f"{title}, {years[0]}-{years[-1]}: monthly, then annual errors in percent; predicted, given load, repeated")
    with peakhouse.connect(directory) as connection:
        for name, *errors in connection.execute(SCORES).fetchall():
            print(f"  {name:18}", *(f"{error:6.2f}" for error in errors))
        for year, basis, temp_c, peak, unit, covered, count in connection.execute(PEAKS).fetchall():
            covers = f", covering {covered:.0f}% of {count} years" if count else ""
            print(f"  {year} {basis:9} {temp_c:5.1f} C: {peak:,.0f} {unit}{covers}")


def main() -> None:
    data = data_folder(__doc__)
    with TemporaryDirectory() as scratch:
        for preset in ("default", "classic"):
            folder = Path(scratch) / preset
            report(f"Great Britain, {preset}", great_britain(folder / "gb", data, preset), [2023, 2024, 2025])
            report(f"New England, {preset}", new_england(folder / "ne", data, preset), [2015, 2016, 2017])


if __name__ == "__main__":
    main()

"""What the sales benchmarks share: projects on the monthly figures of the United States."""

from pathlib import Path

from peakhouse.init.writing import toml_text


def source(key: str, path: Path, *lines: str) -> str:
    """The TOML table for one file."""
    return "\n".join([f"[[{key}]]", f"path = {toml_text(path.as_posix())}", *lines, ""])


def state_tables(data: Path, states: list[str], years: range, classes: list[str]) -> str:
    """Electric sales of some states, with their degree days up to the last of the years."""
    sales = f'where = {{ state = {states}, class = {classes}, year = {list(years)} }}\nunit = "MWh"'
    weather = f"where = {{ state = {states}, year = {list(range(years[0] - 22, years[-1] + 1))} }}"
    return source("sales", data / "eia861m_state_class.csv.gz", sales) + source(
        "monthly_degree_days", data / "noaa_degree_days.csv.gz", weather
    )


def all_states(data: Path) -> list[str]:
    """The 48 states that have degree days."""
    import pandas as pd

    return sorted(pd.read_csv(data / "noaa_degree_days.csv.gz")["state"].unique())


def washington(data: Path) -> str:
    """Washington's three classes, from jobs, population and prices, which run on at assumed rates."""
    state = 'where.state = "WA"'
    return f"""
{state_tables(data, ["WA"], range(2008, 2025), ["residential", "commercial", "industrial"])}
{source("drivers", data / "bls_laus_monthly.csv.gz", state, 'columns.adults = "civ_noninst_pop_16plus"')}
{source("drivers", data / "bea_sainc1_annual.csv", state)}
{source("drivers", data / "cpi_monthly.csv", 'columns.price_index = "cpi_u_sa"')}
[[sales_equation]]
class = "residential"
formula = "log(use_per_customer) ~ month + hdd65 + cdd65 + calendar_hdd65 + pdl(log(real_price), 12, 1)"
arma = [1, 0]

[[sales_equation]]
class = ["residential", "commercial"]
formula = "growth(customers) ~ 0 + growth(population)"

[[sales_equation]]
class = "commercial"
formula = "log(use_per_customer) ~ month + hdd65 + cdd65 + log(employment / adults) + trend"
anchor_months = 12

[sales_forecast]
loss_pct = 6
driver_growth_pct = {{ population = 0.9, adults = 1, employment = 0.9, price_index = 2.3, price = 2.8 }}
"""


def massachusetts_gas(data: Path) -> str:
    """Massachusetts's gas by month, with customers that are counted once a year."""
    kept = f'where = {{ state = "MA", year = {list(range(2005, 2024))} }}'
    tables = [source("monthly_degree_days", data / "noaa_degree_days.csv.gz", 'where.state = "MA"')]
    for name in ("residential", "commercial"):
        series = f'fuel = "gas"\narea = "MA"\nclass = "{name}"'
        sales = f'columns.sales = "{name}_mmcf"\nunit = "MMcf"'
        tables.append(source("sales", data / "gas_state_monthly.csv.gz", series, kept, sales))
        counts = f'columns.customers = "{name}_customers"'
        tables.append(source("sales", data / "ma_customers_annual.csv", series, counts))
    return "\n".join(tables)

"""Simulated bills, customers and drivers. The zones are counties, and electric sales are their load, less losses."""

import numpy as np
import pandas as pd

from peakhouse.demo import classes, load
from peakhouse.demo.utility import FIRST_YEAR, HORIZON_YEAR, LAST_YEAR, Utility

READ_DAYS = (4, 11, 18, 25)
CUSTOMERS_PER_MW = {"residential": 900.0, "commercial": 110.0, "industrial": 2.0}
OUTLOOK_GROWTH_PCT = {"population": 1.0, "employment": 0.9}

SETTINGS = f"""
# Sales by class. The zones are counties, and System is their sum. Gas is for the whole system.

[[sales]]
path = "data/sales/simulated_electric.csv"
unit = "MWh"

[[sales]]
path = "data/sales/simulated_gas.csv"
unit = "Dth"

[[drivers]]
path = "data/sales/simulated_economy.csv"

[[read_schedule]]
path = "data/sales/simulated_reads.csv"

[[conservation]]
path = "data/sales/simulated_conservation.csv"

[[sales_equation]]
class = "residential"
area = "System"
formula = "log(customers) ~ log(population)"
anchor_months = 12

[[sales_equation]]
fuel = "electric"
class = "commercial"
formula = "log(sales / billing_days) ~ log(employment) + hdd55 + cdd65"
anchor_months = 12

[sales_forecast]
areas.System = ["Lakes", "Metro", "Mill"]
constant_customers = ["interruptible", "transport"]
loss_pct = {{ electric = {classes.ELECTRIC_LOSS_PCT}, gas = {classes.GAS_LOSS_PCT} }}
draws = 100
"""


def simulate(utility: Utility, random: np.random.Generator) -> dict[str, pd.DataFrame]:
    """The tables that a billing system and an economist would supply."""
    hours = utility.hours
    levels = pd.DataFrame({zone.name: load.level(zone, hours) for zone in load.ZONES}, hours.local)
    levels = levels.groupby(hours.local.to_period("M")).mean()
    years = np.arange(len(levels)) / 12
    settling = np.exp(random.normal(0, 0.0012, len(years)).cumsum())
    electric, homes = [], 0.0
    for zone in load.ZONES:
        daily = classes.class_load_mw(utility, zone).resample("D").sum() * (1 - classes.ELECTRIC_LOSS_PCT / 100)
        size = zone.level_mw * (1 + zone.growth_pct / 100) ** years * settling
        shares = zip(classes.CLASSES, classes.SHARES[zone.name], strict=True)
        customers = pd.DataFrame({name: size * share * CUSTOMERS_PER_MW[name] for name, share in shares}, levels.index)
        electric.append(_bills(daily, customers, random).assign(county=zone.name))
        homes += customers["residential"]
    gas = classes.daily_gas_dth(utility) * (1 - classes.GAS_LOSS_PCT / 100)
    gas_customers = classes.gas_customers(gas.index).groupby(gas.index.to_period("M")).mean()

    jobs = sum(levels[zone.name] * classes.SHARES[zone.name][1] for zone in load.ZONES) * 1500
    past = pd.DataFrame({"population": 2.4 * homes, "employment": jobs})
    ahead = np.arange(1, HORIZON_YEAR - LAST_YEAR + 1)
    outlook = {name: past[name].iloc[-1] * (1 + pct / 100) ** (ahead - 0.5) for name, pct in OUTLOOK_GROWTH_PCT.items()}
    economy = pd.concat([past.set_axis(past.index.astype(str)), pd.DataFrame(outlook, LAST_YEAR + ahead)])
    reads = [(cycle, f"{month}-{day:02}") for month in levels.index for cycle, day in enumerate(READ_DAYS, start=1)]
    return {
        "electric": pd.concat(electric),
        "gas": _bills(gas, gas_customers, random),
        "economy": economy.round().astype(int).reset_index(names="period"),
        "reads": pd.DataFrame(reads, columns=["cycle", "read_date"]),
        "conservation": pd.DataFrame(
            {"year": LAST_YEAR + ahead, "fuel": "electric", "class": "residential", "savings": 20_000 * ahead}
        ),
    }


def _bills(daily: pd.DataFrame, customers: pd.DataFrame, random: np.random.Generator) -> pd.DataFrame:
    """Equal cycles, each billed for its use since its last read. The first month's bills reach back too far."""
    used = daily.cumsum()
    read = sum(used[used.index.day == day].to_period("M") for day in READ_DAYS) / len(READ_DAYS)
    billed = pd.DataFrame(read).diff().loc[f"{FIRST_YEAR}-02" :]
    billed *= np.exp(random.normal(0, 0.004, billed.shape))
    table = pd.DataFrame({"sales": billed.stack(), "customers": customers.loc[billed.index].stack()})
    return table.round().astype(int).reset_index(names=["month", "class"])

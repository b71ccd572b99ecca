"""A simulated utility with planted equations. The example project `sales` has the same files."""

import numpy as np
import pandas as pd

from projects import write_project

PRICE_WEIGHTS = -0.3 * np.array([7, 6, 5, 4, 3, 2, 1]) / 28
INCOME_ELASTICITY, HEATING, COOLING, AR, MA = 0.4, 0.0005, 0.0008, 0.6, 0.3
READS = {"A": (6, 0.5), "B": (15, 0.3), "C": (25, 0.2)}
"""Each cycle's day of the month, and its share of customers."""


def cycle_degree_days(monthly):
    """A bill has the days of its own month up to the read, and the rest of the month before."""
    per_day = monthly / monthly.index.days_in_month
    return sum(share * (per_day * day + (monthly - per_day * day).shift()) for day, share in READS.values())


def simulate(first_year=2015, noise=0.008, seed=3):
    """The tables of a utility with history to 2024 and drivers to 2044, by file name."""
    random = np.random.default_rng(seed)
    months = pd.period_range(f"{first_year - 1}-01", "2044-12", freq="M")
    count, is_past = len(months), months.year <= 2024
    cycle = np.sin(np.arange(count) / 9)

    def wander(growth, spread):
        steps = growth / 12 + is_past * (spread * random.normal(size=count) + spread * 0.4 * cycle)
        return pd.Series(np.exp(steps.cumsum()), months)

    def error():
        shocks, errors = random.normal(0, noise, count), np.zeros(count)
        for n in range(1, count):
            errors[n] = AR * errors[n - 1] + shocks[n] + MA * shocks[n - 1]
        return errors

    index = (100 * wander(0.025, 0.001)).round(2)
    income, employment = (52 * wander(0.012, 0.006)).round(3), (95 * wander(0.008, 0.003)).round(3)
    population = (210 * wander(0.011, 0.0008)).round(3)
    price = (0.1 * index * wander(0.003, 0.012)).round(3)
    temp_f = 53 - 19 * np.cos((months.month.to_numpy() - 1.2) * np.pi / 6) + random.normal(0, 2.5, count)
    hdd, cdd = (pd.Series(150 * np.logaddexp(0, side * (temp_f - 65) / 5), months).round() for side in (-1, 1))
    heating, cooling = cycle_degree_days(hdd), cycle_degree_days(cdd)

    log_price = np.log(price / index)
    lagged_price = sum(weight * log_price.shift(lag) for lag, weight in enumerate(PRICE_WEIGHTS))
    home = np.exp(-2.6 + lagged_price + INCOME_ELASTICITY * np.log(income) + HEATING * heating + COOLING * cooling)
    homes, shops = 410 * population * np.exp(error() / 20), 90 * employment * np.exp(error() / 10)
    home, shop = home * np.exp(error()), (6 + 0.001 * heating + 0.005 * cooling) * np.exp(error())
    north = 0.6 + 0.0002 * np.arange(count)
    series = [
        ("electric", "North", "residential", homes * north, home * 1.05),
        ("electric", "South", "residential", homes * (1 - north), home * (1 - 1.05 * north) / (1 - north)),
        ("electric", "North", "commercial", shops * 0.7, shop),
        ("electric", "South", "commercial", shops * 0.3, shop),
        ("gas", "System", "residential", homes * 0.5, (1.5 + 0.011 * heating) * np.exp(error())),
        ("gas", "System", "transport", homes * 0 + 12, (5000 + heating) * np.exp(error())),
    ]
    is_history = is_past & (months.year >= first_year)
    tables = {}
    for fuel, area, name, customers, use in series:
        rows = pd.DataFrame({"area": area, "class": name, "sales": customers * use, "customers": customers})
        rows = rows.round().loc[is_history].astype({"sales": int, "customers": int})
        tables[fuel] = pd.concat([tables.get(fuel), rows])
    economy = pd.DataFrame({"income": income, "employment": employment, "population": population, "price_index": index})
    reads = [
        (month, name, f"{month}-{day:02}", round(100 * share))
        for month in months[months.year == 2024]
        for name, (day, share) in READS.items()
    ]
    tables |= {
        "prices": price[is_past].to_frame("price"),
        "economy": economy[is_past],
        "outlook": economy[~is_past].groupby(months[~is_past].asfreq("Y")).mean().round(2),
        "degree_days": pd.DataFrame({"hdd65": hdd, "cdd65": cdd})[is_past].astype(int),
        "reads": pd.DataFrame(reads, columns=["period", "cycle", "read_date", "customers"]).set_index("period"),
    }
    return {f"simulated_{name}.csv": table.to_csv(index_label="period") for name, table in tables.items()}


def write_sales(directory, settings="", sales=None, **files):
    """A project with three years of flat sales in one class, unless others are given."""
    months = pd.period_range("2021-01", "2023-12", freq="M")
    flat = "month,class,sales,customers\n" + "".join(f"{m},homes,{10 * m.days_in_month},5\n" for m in months)
    source = '[[sales]]\npath = "sales.csv"\nunit = "MWh"\n'
    named = {f"{name}.csv": text for name, text in files.items()}
    return write_project(directory, source + settings, {"sales.csv": sales or flat, **named})

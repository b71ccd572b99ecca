"""Simulated weather, send-out and peaks with planted equations."""

import numpy as np
import pandas as pd

from projects import write_project

GAS_BASE, GAS_SLOPE = 20_000, 3_000
"""Dth a day, and for each degree below 15 C."""
RATIO, PER_DEGREE, EL_NINO_MW, STEP_MW, AR = 1.3, -0.012, -25.0, 40.0, 0.6
NORTH_SHARE, TOWN_SHARE = 0.7, 0.2
SOURCES = """
[[weather]]
path = "weather.csv"
unit = "C"
[[send_out]]
path = "send_out.csv"
unit = "Dth"
"""


def spells(days, spread, random):
    """Departures from normal that last some days."""
    departures = pd.Series(random.normal(size=len(days)), days).ewm(alpha=0.35).mean()
    return spread * departures / departures.std()


def southern_weather(first_year=1985):
    """Daily means with their winter in July."""
    days = pd.date_range(f"{first_year}-01-01", "2024-12-31")
    usual = 6 + 8 * np.cos(2 * np.pi * (days.day_of_year.to_numpy() - 20) / 365.25)
    return (usual + spells(days, 3, np.random.default_rng(1))).round(1)


def send_out(mean_c):
    return GAS_BASE + GAS_SLOPE * (15 - mean_c).clip(lower=0)


def monthly_peaks(mean_c):
    """A winter-peaking system with AR(1) errors, a large customer from 2010, and lower peaks under El Nino."""
    random = np.random.default_rng(2)
    months = mean_c.groupby(mean_c.index.to_period("M"))
    table = pd.DataFrame({"temp_c": months.min(), "peak_date": months.idxmin()})
    normal = months.mean()["1995":].groupby(lambda month: month.month).mean()
    table["deviation_c"] = table["temp_c"] - normal[table.index.month].to_numpy()
    table["average_load"] = 800 * 1.01 ** (np.arange(len(table)) / 12) - 12 * months.mean()
    table["el_nino"] = (table.index.year % 4 == 2) * 1.0
    table["step"] = (table.index.year >= 2010) * 1.0
    errors = np.zeros(len(table))
    for n, shock in enumerate(random.normal(0, 3, len(table))):
        errors[n] = AR * errors[n - 1] + shock
    weather = table["average_load"] * (RATIO + PER_DEGREE * table["deviation_c"])
    return table.assign(peak=weather + EL_NINO_MW * table["el_nino"] + STEP_MW * table["step"] + errors)


def write_gas(directory, settings="", first_year=2021, weather_from=2019, **files):
    """Daily weather and send-out, and no sales."""
    mean_c = southern_weather()[str(weather_from) :]
    tables = {
        "weather": mean_c.to_csv(index_label="date", header=["mean_c"]),
        "send_out": send_out(mean_c[str(first_year) :]).round().to_csv(index_label="date", header=["send_out"]),
        **files,
    }
    named = {f"{name}.csv": text for name, text in tables.items()}
    return write_project(directory, SOURCES + settings, named, timezone="Pacific/Auckland")


def peak_tables():
    """The system's peaks, fixed shares of them in two halves and a town, and El Nino."""
    table = monthly_peaks(southern_weather())
    table["energy"] = table["average_load"] * 24 * table.index.days_in_month
    # The halves are metered 5% low, so that they need scaling.
    shares = {"System": 1, "North": 0.95 * NORTH_SHARE, "South": 0.95 * (1 - NORTH_SHARE), "Town": 0.95 * TOWN_SHARE}
    areas = [
        table[["peak_date", "temp_c"]].assign(area=area, peak=share * table["peak"], energy=share * table["energy"])
        for area, share in shares.items()
    ]
    return {"peaks": pd.concat(areas).to_csv(index=False), "ocean": table["el_nino"].to_csv(index_label="period")}

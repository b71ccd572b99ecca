"""The meter job in plain pandas, written apart from Peakhouse's SQL: a yardstick for its speed and its results.

It is told the interval and the seasons, and takes local stamps in the default columns.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

SEASONS = dict(enumerate(["winter"] * 2 + ["spring"] * 3 + ["summer"] * 4 + ["fall"] * 2 + ["winter"], start=1))
MONTH_DAYS = dict(enumerate([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31], start=1))
UNIT = ["meter", "end_use"]


def read_hours(path: Path, zone: str, interval_minutes: int) -> pd.DataFrame:
    """Each meter's hours, with their day's length and the minutes observed."""
    readings = pd.read_parquet(path, read_dictionary=UNIT).dropna(subset="kwh")
    stamps = pd.DatetimeIndex(readings["timestamp"].unique())
    first, second = (stamps.tz_localize(zone, np.full(len(stamps), flag), "NaT") for flag in (True, False))
    is_repeat = readings.duplicated([*UNIT, "timestamp"], keep="last")
    is_repeat &= ~readings["timestamp"].isin(stamps[first != second])
    readings = readings[~is_repeat & ~readings["timestamp"].isin(stamps[first.isna()])]
    by_hour = readings.groupby([*UNIT, readings["timestamp"].dt.floor("h").rename("hour")], observed=True)
    hours = by_hour["kwh"].agg(kwh="sum", minutes="count").reset_index()
    hours["minutes"] *= interval_minutes
    hours["day"] = hours["hour"].dt.floor("D")
    days = pd.DatetimeIndex(hours["day"].unique())
    lengths = ((days + pd.Timedelta(days=1)).tz_localize(zone) - days.tz_localize(zone)) / pd.Timedelta(minutes=1)
    hours["day_minutes"] = hours["day"].map(pd.Series(lengths, days))
    return hours


def seasonal_factors(hours: pd.DataFrame) -> pd.DataFrame:
    """By end use and season."""
    days = hours.groupby([*UNIT, "day", "day_minutes"], observed=True)[["kwh", "minutes"]].sum().reset_index()
    days["kwh"] *= days["day_minutes"] / days["minutes"]
    when = [days["day"].dt.year.rename("year"), days["day"].dt.month.rename("month")]
    meter_months = days.groupby([*UNIT, *when], observed=True)["kwh"].agg(["mean", "count"])
    each_year = meter_months[meter_months["count"] >= 5].groupby(["end_use", "year", "month"])["mean"].mean()
    months = each_year.groupby(["end_use", "month"]).mean().reset_index()
    months["days"], months["season"] = months["month"].map(MONTH_DAYS), months["month"].map(SEASONS)
    months["kwh"] = months["mean"] * months["days"]
    seasons = months.groupby(["end_use", "season"])[["kwh", "days"]].sum()
    seasons["annual_kwh"] = seasons.groupby("end_use")["kwh"].transform("sum")
    seasons["seasonal_factor"] = seasons["kwh"] / seasons["days"] / (seasons["annual_kwh"] / 365)
    return seasons[["seasonal_factor", "annual_kwh"]].reset_index()


def shapes(hours: pd.DataFrame) -> pd.DataFrame:
    """By end use, period (month, season or annual), day type and hour."""
    observed = hours.groupby([*UNIT, "day"], observed=True)["minutes"].transform("sum")
    whole = hours[(observed == 1440) & (hours["day_minutes"] == 1440)]
    whole = whole.assign(
        month=whole["day"].dt.month,
        is_weekend=whole["day"].dt.day_of_week >= 5,
        hour_ending=whole["hour"].dt.hour + 1,
        square=whole["kwh"] ** 2,
    )
    merges = {"days": "sum", "kwh": "sum", "square": "sum", "minimum_kw": "min", "maximum_kw": "max"}
    cells = whole.groupby([*UNIT, "month", "is_weekend", "hour_ending"], observed=True).agg(
        days=("kwh", "count"),
        kwh=("kwh", "sum"),
        square=("square", "sum"),
        minimum_kw=("kwh", "min"),
        maximum_kw=("kwh", "max"),
    )
    cells = cells.reset_index()
    keys, tables = ["end_use", "period", "day_type", "hour_ending"], []
    for period in (cells["month"].astype(str), cells["month"].map(SEASONS), "annual"):
        for day_type in (cells["is_weekend"].map({True: "weekend", False: "weekday"}), "all"):
            meters = cells.assign(period=period, day_type=day_type).groupby([*keys, "meter"], observed=True).agg(merges)
            table = meters.groupby(keys).agg(merges)
            table["meters"] = count = meters.groupby(keys).size()
            table["mean_kw"] = table["kwh"] / table["days"]
            table["share"] = table["kwh"] / table.groupby(keys[:-1])["kwh"].transform("sum")
            table["std_dev_kw"] = np.sqrt((table["square"] - table["kwh"] * table["mean_kw"]) / (table["days"] - 1))
            pooled = meters.groupby(keys)[["kwh", "days"]].transform("sum")
            misses = (meters["kwh"] - pooled["kwh"] / pooled["days"] * meters["days"]) ** 2
            table["std_error_kw"] = np.sqrt(misses.groupby(keys).sum() * count / (count - 1)) / table["days"]
            tables.append(table.drop(columns=["kwh", "square"]).reset_index())
    return pd.concat(tables)


def class_hours(hours: pd.DataFrame) -> pd.DataFrame:
    """Mean whole-house load by hour of the wall clock."""
    homes = hours[(hours["end_use"] == "whole_house") & (hours["minutes"] % 60 == 0)]
    return (homes["kwh"] * 60 / homes["minutes"]).groupby(homes["hour"]).agg(mean_kw="mean", meters="count")


if __name__ == "__main__":
    folder, zone, minutes, out = sys.argv[1:]
    all_hours = read_hours(Path(folder), zone, int(minutes))
    for job in (seasonal_factors, shapes, class_hours):
        job(all_hours).to_parquet(Path(out) / f"{job.__name__}.parquet")

"""The `weather` method beside LightGBM and Prophet, on the cases of a project's backtest.

Each gets the same cleaned load, stations and holidays. The rivals need `pip install ".[benchmarks]"`.
"""

import argparse
import logging
from collections.abc import Callable
from pathlib import Path
from time import process_time
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from threadpoolctl import threadpool_limits

import peakhouse
from peakhouse.engine.backtest import backtest_project
from peakhouse.fits import response_steps
from peakhouse.fits.response import FIT_COLUMNS
from peakhouse.project.response import Response
from peakhouse.sqltext import literal
from peakhouse.text_table import text_table

TRAIN_YEARS = 3
HOURS = """
select hours.*, days.day, days.year, days.is_weekend, days.holiday
from weather.response_hours as hours
inner join core.calendar_day as days on hours.hour_start_local::date = days.day
where hours.series = {series} and days.year between {year} - {train_years} and {year}
order by hours.hour_start_utc
"""


def add_options(parser: argparse.ArgumentParser, years: list[int]) -> None:
    """The options that limit the cases."""
    parser.add_argument("--years", nargs="+", type=int, default=years, help="the test years")
    parser.add_argument("--series", nargs="+", help="only these series")
    parser.add_argument("--rivals", nargs="*", choices=list(RIVALS), default=list(RIVALS), help="only these rivals")


def lightgbm(hours: pd.DataFrame, is_test: pd.Series) -> np.ndarray:
    """The test hours by LightGBM."""
    model, features = fit_lightgbm(hours, is_test)
    return np.exp(model.predict(features[is_test]))


def fit_lightgbm(hours: pd.DataFrame, is_test: pd.Series) -> tuple[Any, pd.DataFrame]:
    """800 trees of 63 leaves on log load, from lags and running means of the weather, and the calendar."""
    from lightgbm import LGBMRegressor

    local, temp = hours.hour_start_local.dt, hours.temp_c
    is_holiday = hours.holiday.notna().astype(float)
    features = pd.DataFrame(
        {
            "time": np.arange(len(hours)),
            "hour": local.hour,
            "weekday": local.day_of_week,
            "day_of_year": local.dayofyear,
            "month": local.month,
            "holiday": hours.holiday.astype("category"),
            "day_off": hours.is_weekend | hours.holiday.notna(),
            "after_holiday": is_holiday.shift(24),
            "before_holiday": is_holiday.shift(-24),
            "high": temp.groupby(hours.day).transform("max"),
            "low": temp.groupby(hours.day).transform("min"),
            "dew_point": hours.dew_point_c,
            "dew_point_mean": hours.dew_point_c.ewm(halflife=12).mean(),
            **{f"lag_{lag}": temp.shift(lag) for lag in (0, 1, 2, 3, 6, 24)},
            **{f"mean_{life}": temp.ewm(halflife=life).mean() for life in (3, 12, 24, 72)},
        }
    )
    is_training = ~is_test & hours.load_mw.notna()
    model = LGBMRegressor(n_estimators=800, num_leaves=63, learning_rate=0.04, n_jobs=1, verbose=-1)
    return model.fit(features[is_training], np.log(hours.load_mw[is_training])), features


def prophet(hours: pd.DataFrame, is_test: pd.Series) -> np.ndarray:
    """Degree hours, holidays, and a daily shape for working days and for days off. Changepoints would make it drift."""
    from prophet import Prophet

    logging.getLogger("cmdstanpy").disabled = True
    temp = hours.temp_c.interpolate(limit_direction="both")
    regressors = {}
    for name, values in (("now", temp), ("day", temp.ewm(halflife=24).mean())):
        for kind, degrees in (("heating", 15 - values), ("cooling", values - 18)):
            regressors |= {f"{kind}_{name}_{power}": degrees.clip(lower=0) ** power for power in (1, 2)}
    if hours.dew_point_c.notna().any():
        regressors["muggy"] = (hours.dew_point_c - 12).clip(lower=0).fillna(0)
    day_off = hours.is_weekend | hours.holiday.notna()
    frame = pd.DataFrame(
        {"ds": hours.hour_start_local, "y": np.log(hours.load_mw), "off": day_off, "on": ~day_off, **regressors}
    )
    holidays = hours[["day", "holiday"]].dropna().drop_duplicates().rename(columns={"day": "ds"})
    model = Prophet(n_changepoints=0, daily_seasonality=False, holidays=holidays, uncertainty_samples=0)
    for condition in ("on", "off"):
        model.add_seasonality(f"daily_{condition}", 1, 8, condition_name=condition)
    for name in regressors:
        model.add_regressor(name)
    return np.exp(model.fit(frame[~is_test]).predict(frame[is_test]).yhat.to_numpy())


RIVALS: dict[str, Callable[[pd.DataFrame, pd.Series], np.ndarray]] = {"lightgbm": lightgbm, "prophet": prophet}


def weather_seconds(hours: pd.DataFrame, is_test: pd.Series, calendar: pa.Table) -> float:
    """The time of the two steps that a build runs, from rows of load and weather to the test year's hours."""
    training, test = (pa.Table.from_pandas(part) for part in (hours[~is_test], hours[is_test]))
    started = process_time()
    fit = response_steps.fit(training, calendar, pa.table({"first_day": [0]}), Response().half_life_years)
    response_steps.predict(test, calendar, pa.table(fit, pa.schema(FIT_COLUMNS)))
    return process_time() - started


def errors_pct(hours: pd.DataFrame, predicted: np.ndarray) -> list[float]:
    """Hourly, monthly peak and annual peak error, as in mart.backtest_scores."""
    scored = hours.assign(predicted_mw=predicted).dropna(subset="load_mw")
    peaks = scored.groupby(scored.hour_start_local.dt.month)[["load_mw", "predicted_mw"]].max()
    return [100 * np.mean(np.abs(each.predicted_mw / each.load_mw - 1)) for each in (scored, peaks, peaks.max())]


def compare(project: Path, years: list[int], rivals: list[str]) -> str:
    """A table of every method's mean errors, and of the CPU time that fitting and predicting take on one thread."""
    backtest_project(project, years=years, train_years=TRAIN_YEARS)
    peakhouse.build(project, select=["weather.response_hours", "weather.response_calendar"])
    errors: dict[str, list[list[float]]] = {}
    seconds: dict[str, list[float]] = {name: [] for name in ("weather", *rivals)}
    with peakhouse.connect(project) as connection, threadpool_limits(1):
        calendar = connection.sql("from weather.response_calendar").to_arrow_table()
        columns = "method, series, test_year, hourly_mape_pct, monthly_peak_error_pct, annual_peak_error_pct"
        for method, series, year, *figures in connection.sql(f"select {columns} from mart.backtest_scores").fetchall():
            errors.setdefault(method, []).append(figures)
            if method != "weather":
                continue
            hours = connection.sql(HOURS.format(series=literal(series), year=year, train_years=TRAIN_YEARS)).df()
            is_test = hours.year == year
            seconds["weather"].append(weather_seconds(hours, is_test, calendar))
            for name in rivals:
                __import__(name)
                started = process_time()
                predicted = RIVALS[name](hours.assign(load_mw=hours.load_mw.mask(is_test)), is_test)
                seconds[name].append(process_time() - started)
                errors.setdefault(name, []).append(errors_pct(hours[is_test], predicted))
    # Prophet fits in a process of its own, which this clock does not see.
    ratios = {name: np.sum(each) / np.sum(seconds["weather"]) for name, each in seconds.items() if name != "prophet"}
    rows = [
        (name, len(cases), *np.mean(cases, axis=0).round(2), round(ratios[name], 1) if name in ratios else None)
        for name, cases in errors.items()
    ]
    names = ["method", "cases", "hourly_mape_pct", "monthly_peak_error_pct", "annual_peak_error_pct", "time_ratio"]
    return text_table(names, sorted(rows, key=lambda row: row[2]))

"""Faults to plant in a table of days by 24 hours, and a score of what cleaning makes of them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow.csv import write_csv

import peakhouse
from common import write_new_england

Change = Callable[[np.ndarray, np.random.Generator], object]
LATE = pd.Timedelta(days=15)


@dataclass(frozen=True)
class Fault:
    """The rules that may fairly name it, and a change to some hours or else a way to misplace a day."""

    rules: str
    hours: int = 24
    change: Change | None = None
    move: str = ""


MISPLACED = {
    "day's rows repeated": Fault("duplicate", move="repeat"),
    "day copied from the next": Fault("copied_day", move="copy next"),
    "day copied from 15 days off": Fault("copied_day", move="copy far"),
    "day dated 15 days off": Fault("misdated_day duplicate gap", move="redate"),
    "days 15 apart swapped": Fault("misdated_day misfit_day", move="swap"),
}
LOAD = {
    "300,000 MW too high": Fault("spike unit_flip", 1, lambda mw, _: mw + 300_000),
    "an hour 1.4 to 4 times too high": Fault("spike", 1, lambda mw, draw: mw * draw.uniform(1.4, 4)),
    "3 hours doubled": Fault("spike", 3, lambda mw, _: mw * 2),
    "an hour halved": Fault("spike", 1, lambda mw, _: mw / 2),
    "a zero": Fault("zero", 1, lambda mw, _: 0),
    "30 zeros": Fault("zero", 30, lambda mw, _: 0),
    "sentinels": Fault("sentinel", 2, lambda mw, draw: draw.choice([-9999, -999, 99999, 999999])),
    "stuck 6 hours": Fault("stuck", 6, lambda mw, _: mw[0]),
    "stuck 40 hours": Fault("stuck", 40, lambda mw, _: mw[0]),
    "kW for an hour": Fault("unit_flip spike", 1, lambda mw, _: mw * 1000),
    "kW for a day": Fault("unit_flip", 24, lambda mw, _: mw * 1000),
    "GW for a day": Fault("unit_flip", 24, lambda mw, _: mw / 1000),
    "a day 10 times too high": Fault("unit_flip spike", 24, lambda mw, _: mw * 10),
    "a day's sign flipped": Fault("sign_flip", 24, lambda mw, _: -mw),
    **MISPLACED,
}
LASTING_LOAD = {
    "kW for a month": Fault("unit_flip", 720, lambda mw, _: mw * 1000),
    "kW for a year": Fault("unit_flip", 8760, lambda mw, _: mw * 1000),
    "a month 10 times too high": Fault("unit_flip", 720, lambda mw, _: mw * 10),
    "a month's sign flipped": Fault("sign_flip", 720, lambda mw, _: -mw),
    "level 20% off for 90 days": Fault("level_shift", 2160, lambda mw, draw: mw * draw.choice([0.8, 1.2])),
    "level 50% off for 10 days": Fault("level_shift outage", 240, lambda mw, draw: mw * draw.choice([0.5, 1.5])),
    "clock an hour off for 120 days": Fault("clock_shift", 2880, lambda mw, draw: np.roll(mw, draw.choice([-1, 1]))),
}
WEATHER = {
    "an hour 25 to 50 F off": Fault(
        "spike impossible unit_flip", 1, lambda f, draw: f + draw.choice([-1, 1]) * draw.uniform(25, 50)
    ),
    "sentinels": Fault("sentinel", 2, lambda f, draw: draw.choice([-9999, -99, 999.9, 9999])),
    "30 zeros": Fault("stuck zero", 30, lambda f, _: 0),
    "stuck 48 hours": Fault("stuck", 48, lambda f, _: f[0]),
    "a day in tenths": Fault("impossible unit_flip spike level_shift", 24, lambda f, _: f * 10),
    "C for a day": Fault("unit_flip level_shift", 24, lambda f, _: (f - 32) / 1.8),
    **MISPLACED,
}
LASTING_WEATHER = {
    "C for a month": Fault("unit_flip", 720, lambda f, _: (f - 32) / 1.8),
    "converted to F twice for a month": Fault("unit_flip", 720, lambda f, _: f * 1.8 + 32),
    "level 20 F off for 90 days": Fault("level_shift", 2160, lambda f, draw: f + draw.choice([-20, 20])),
    "clock an hour off for 120 days": LASTING_LOAD["clock an hour off for 120 days"],
}


@dataclass
class Trial:
    """One series, true and with faults. Each entry of `planted` has a fault's place, name, rules and hours."""

    name: str
    truth: pd.DataFrame
    draw: np.random.Generator
    planted: list[tuple[str, str, str, pd.DatetimeIndex]] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.values = np.array(self.truth, float, order="C")
        self.rows = [(day, number) for number, day in enumerate(self.truth.index)]

    def plant(self, place: str, name: str, fault: Fault, day: int, hour: int | None = None) -> None:
        """Put a fault on the day with that number: by default at midnight if it lasts whole days, else at any hour."""
        flat, dates = self.values.reshape(-1), self.truth.index
        if hour is None or fault.move:
            hour = int(self.draw.integers(24)) if fault.hours % 24 else 0
        first = min(24 * day + hour, flat.size - fault.hours)
        hours = dates[0] + pd.to_timedelta(np.arange(first, first + fault.hours), "h")
        away = 1 if fault.move == "copy next" else LATE.days
        other = day + away if day + away < len(dates) else day - away
        if fault.change:
            flat[first : first + fault.hours] = fault.change(flat[first : first + fault.hours].copy(), self.draw)
        elif fault.move == "repeat":
            self.rows.append((dates[day], day))
        elif fault.move == "redate":
            self.rows[day] = (dates[other], day)
        elif fault.move == "swap":
            self.values[[day, other]] = self.values[[other, day]]
        else:
            self.values[day] = self.truth.iloc[other]
        if fault.move in ("redate", "swap"):
            hours = hours.union(hours + (dates[other] - dates[day]))
        self.planted.append((place, name, fault.rules, hours))

    def table(self) -> pd.DataFrame:
        """The faulty series as a file would have it."""
        dates, numbers = zip(*self.rows, strict=True)
        return pd.DataFrame(
            {
                "name": self.name,
                "date": np.repeat(pd.DatetimeIndex(dates).strftime("%Y-%m-%d"), 24),
                "hour_ending": np.tile(np.arange(1, 25), len(dates)),
                "value": self.values[list(numbers)].reshape(-1).round(6),
            }
        )


def published_days(path: Path, column: str) -> pd.DataFrame:
    """A column of one of ISO New England's files, as a table of days."""
    return pd.read_csv(path, parse_dates=["date"]).pivot(index="date", columns="hour_ending", values=column)


def build_trials(directory: Path, kind: str, trials: Iterable[Trial], settings: str = "") -> Path:
    """Write the trials as one file, and build its clean hours and findings."""
    keys = {
        "load": 'series_column = "name"\nvalue = "value"\nunit = "MW"',
        "weather": 'station_column = "name"\ntemperature = "value"\nunit = "F"',
    }
    source = f'[[{kind}]]\npath = "trials.csv"\ndate = "date"\nhour_ending = "hour_ending"\n{keys[kind]}'
    write_new_england(directory, source, settings)
    write_csv(pa.table(pd.concat([trial.table() for trial in trials], ignore_index=True)), directory / "trials.csv")
    peakhouse.build(directory, select=[f"core.{kind}_hourly", "mart.data_issues", "mart.data_changes"])
    return directory


def score(directory: Path, kind: str, trials: Iterable[Trial]) -> pd.DataFrame:
    """A row for each fault: whether a fair rule found it, and how far from the truth its hours are afterwards.

    Errors are in percent of the true load, or in F. `error` is the mean over hours that are fitted or filled, and
    `worst_fitted` the largest that a fit would see.
    """
    columns = {
        "load": "series, load_mw as value, is_fitted, is_fitted or quality in ('filled', 'interpolated') as is_used",
        "weather": "station as series, temp_f as value, true as is_fitted, true as is_used",
    }
    with peakhouse.connect(directory) as connection:
        hours = connection.sql(
            f"""
            with clean as (select hour_start_utc, {columns[kind]} from core.{kind}_hourly),
            named as (
                select series, rule,
                    unnest(generate_series(first_hour_utc, last_hour_utc, interval 1 hour)) as hour_start_utc
                from mart.data_issues
            )
            select series, hour_start_local, value, is_fitted, is_used, rule
            from clean full join named using (series, hour_start_utc) join stage.clock_hours using (hour_start_utc)
            """
        ).df()
    by_series = dict(list(hours.set_index("hour_start_local").groupby("series")))
    scores = []
    for trial in trials:
        own, truth = by_series[trial.name], trial.truth.to_numpy(float).reshape(-1)
        for place, name, rules, span in trial.planted:
            met = own[own.index.isin(span)]
            # A lasting change is reported on the day that it ends, too.
            named = own[own.index.isin(span + pd.Timedelta(days=1))] if len(span) > 168 else met
            found = set(met.rule.dropna()) | set(named.rule.dropna())
            # The files write hour 2 of a clock change in ways of their own.
            met = met[(met.index.hour != 1) | (met.index.day_name() != "Sunday")]
            true = truth[(met.index - trial.truth.index[0]) // pd.Timedelta(hours=1)]
            error = (met.value - true).abs() * (100 / abs(true) if kind == "load" else 1)
            scores.append(
                {
                    **{"series": trial.name, "place": place, "fault": name, "first": span[0]},
                    **{"rules": " ".join(sorted(found)), "is_found": bool(found & set(rules.split()))},
                    "error": error[met.is_used.fillna(False).astype(bool)].mean(),
                    "worst_fitted": error[met.is_fitted.fillna(False).astype(bool)].max(),
                }
            )
    return pd.DataFrame(scores)

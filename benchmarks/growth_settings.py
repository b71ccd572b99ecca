"""Choose the growth rule's settings with one whole system left out, and score them on that system.

It forecasts yearly energy one to ten years ahead from every second year, by the rule alone: without cleaning, weather
or dated steps. The systems are every zone of four grids, NERC's six areas, and the states' retail sales.
"""

from collections.abc import Iterator
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd

from common import data_folder
from peakhouse.fits.growth import Rule, by_year, weigh

AHEAD = np.arange(1, 11)
RULES = list(product((2, 3, 5, 10), (3, 4, 6), (3, 5, 8, 12, 100)))
"""The memory in years, the spreads that make a step, and the half-life of growth."""
SPREADS = list(product((0, 0.01), (0.5, 0.75, 1), (0.005, 0.01, 0.015), (0, 0.25, 0.5, 0.75)))
"""The walk's floor and its share of the changes' spread; the drift's floor and its share of the rate."""
SHIPPED = ((Rule().memory_years, Rule().step_spreads, 8), (0.01, 0.75, 0.01, 0.5))
LUCK = 0.015


def records(data: Path) -> Iterator[tuple[str, pd.DataFrame]]:
    """Each series' system, and its load by year and month, or by year alone."""
    for case in pd.read_csv(data / "long" / "cases.csv").itertuples():
        load = pd.read_csv(data / "long" / f"{case.system}.csv.gz", index_col=0)
        times = pd.to_datetime(load.index, format="%Y-%m-%dT%H:%MZ", utc=True).tz_convert(case.timezone)
        months = load.groupby([times.year, times.month])
        yield from ((case.system, each.unstack()) for _, each in months.mean().where(months.count() > 600).items())
    areas = pd.read_csv(data / "long" / "nerc_actual.csv").query("measure == 'energy_gwh'")
    yield from (("nerc", each.set_index("year")[["actual"]]) for _, each in areas.groupby("area"))
    sales = pd.read_csv(data / "monthly" / "eia861m_state_class.csv.gz").query("`class` == 'total'")
    yield from (("states", each.pivot_table("sales_mwh", "year", "month")) for _, each in sales.groupby("state"))


def main() -> None:
    systems, changes, outcomes = [], [], []
    for system, table in records(data_folder(__doc__)):
        logs = np.log(table.mean(axis=1, skipna=False).dropna())
        for last in logs.index[3:-1:2]:
            systems.append(system)
            changes.append(np.log(table.loc[:last]).diff().dropna(how="all").to_numpy())
            outcomes.append(logs.reindex(last + AHEAD).to_numpy() - logs[last])
    names, came = np.array(systems), np.array(outcomes)
    years = {spreads: [by_year(each, Rule(step_spreads=spreads)) for each in changes] for spreads in (3, 4, 6)}
    fits = {
        (memory, spreads): [weigh(-np.arange(len(each.changes), dtype=float), each, Rule(memory)) for each in listed]
        for memory in (2, 3, 5, 10)
        for spreads, listed in years.items()
    }

    def by_system(values: np.ndarray) -> pd.Series:
        return pd.Series({name: 100 * np.nanmean(values[names == name]) for name in dict.fromkeys(systems)})

    def misses(rule: tuple[float, ...]) -> np.ndarray:
        rates = [fit.rate for fit in fits[rule[:2]]]
        return np.outer(rates, np.cumsum(0.5 ** ((AHEAD - 1) / rule[2]))) - came

    def half_widths(rule: tuple[float, ...], spreads: tuple[float, ...]) -> np.ndarray:
        rates, scatter = np.array([(fit.rate, fit.spread) for fit in fits[rule[:2]]]).T[:, :, None]
        walk, drift = np.hypot(spreads[0], spreads[1] * scatter), np.hypot(spreads[2], spreads[3] * rates)
        return 1.2816 * np.sqrt(LUCK**2 + walk**2 * AHEAD + (drift * (AHEAD - 0.5)) ** 2)

    def best_without(scores: dict[tuple[float, ...], pd.Series], system: str) -> tuple[float, ...]:
        others = pd.DataFrame(scores).drop(system)
        return tuple(others.div(others.min(axis=1), axis=0).mean().idxmin())

    def inside(rule: tuple[float, ...], spreads: tuple[float, ...]) -> pd.Series:
        return by_system(np.where(np.isnan(came), np.nan, np.abs(misses(rule)) < half_widths(rule, spreads)))

    errors = {rule: by_system(np.abs(np.expm1(misses(rule)))) for rule in RULES}
    rows = {}
    for system in dict.fromkeys(systems):
        rule = best_without(errors, system)
        miss, widths = np.abs(misses(rule)), {each: half_widths(rule, each) for each in SPREADS}
        # The interval score of an 80% range: its width, and ten times any miss.
        losses = {each: by_system(2 * half + 10 * np.maximum(miss - half, 0)) for each, half in widths.items()}
        spreads = best_without(losses, system)
        rows[system] = {
            "rule": " ".join(f"{each:g}" for each in rule),
            "spreads": " ".join(f"{each:g}" for each in spreads),
            "no growth": by_system(np.abs(np.expm1(-came)))[system],
            "left out": errors[rule][system],
            "shipped": errors[SHIPPED[0]][system],
            "inside, left out": inside(rule, spreads)[system],
            "inside, shipped": inside(*SHIPPED)[system],
        }
    print(pd.DataFrame.from_dict(rows, orient="index").round(2).to_string())


if __name__ == "__main__":
    main()

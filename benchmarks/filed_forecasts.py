"""Score forecasts from [[history]] alone against those that six areas filed with NERC, from the same origins.

An origin sees the energy and summer peaks up to its year, and the winters that had ended by then. Series are forecast
apart, so one project holds every area and origin.
"""

from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd

import peakhouse
from common import data_folder

PERIODS = {"energy_gwh": "annual", "summer_peak_mw": "summer", "winter_peak_mw": "winter"}
RANGES = """
    select series, year, period, percentile, if(period = 'annual', energy_mwh / 1000, peak_mw) as value
    from mart.forecast_range where uncertainty = 'all' and percentile in (10, 50, 90)
"""


def seen(actual: pd.DataFrame, origins: pd.DataFrame) -> pd.DataFrame:
    """The table for [[history]]: what each origin knew."""
    rows = origins.merge(actual)
    rows = rows[rows.year + (rows.period == "winter") <= rows.last_year]
    is_energy = rows.period == "annual"
    return pd.DataFrame(
        {
            "series": rows.series,
            "period": rows.year.astype(str) + ("-" + rows.period).where(~is_energy, ""),
            "energy_mwh": 1000 * rows.actual.where(is_energy),
            "peak_mw": rows.actual.where(~is_energy),
        }
    )


def main() -> None:
    data = data_folder(__doc__)
    actual, filed = (pd.read_csv(data / f"nerc_{name}.csv") for name in ("actual", "filed"))
    actual["period"] = actual.measure.map(PERIODS)
    filed["series"] = filed.area + " " + filed.last_year.astype(str)
    with TemporaryDirectory() as scratch:
        project = Path(scratch)
        seen(actual, filed[["series", "area", "last_year"]].drop_duplicates()).to_csv(project / "past.csv", index=False)
        (project / "peakhouse.toml").write_text(
            f'timezone = "America/New_York"\n[forecast]\nyears = [{filed.year.min()}, {filed.year.max()}]\n'
            '[[history]]\npath = "past.csv"\n',
            encoding="utf-8",
        )
        peakhouse.build(project)
        with peakhouse.connect(project) as connection:
            ranges = connection.execute(RANGES).df()
    ours = ranges.pivot_table("value", ["series", "year", "period"], "percentile").reset_index()
    rows = filed.merge(actual).merge(ours, how="left")
    scores = pd.DataFrame(
        {
            "filed": 100 * (rows.forecast / rows.actual - 1).abs(),
            "ours": 100 * (rows[50] / rows.actual - 1).abs(),
            "filed_bias": 100 * (rows.forecast / rows.actual - 1),
            "our_bias": 100 * (rows[50] / rows.actual - 1),
            "p10_to_p90": 100.0 * rows.actual.between(rows[10], rows[90]),
        }
    )
    assert scores.notna().all(axis=None), "Some filed forecast has none of ours beside it."
    for keys in (rows.measure, [rows.measure, rows.area]):
        means = scores.groupby(keys).mean()
        print(means.assign(ratio=means.ours / means.filed, rows=scores.groupby(keys).size()).round(2).to_string(), "\n")
    print("These were mostly years of flat load, which favour a damped forecast.")


if __name__ == "__main__":
    main()

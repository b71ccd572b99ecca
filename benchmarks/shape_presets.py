"""Score both presets of the decomposition on New England's 2015 to 2017, fitted on the years before.

Each forecast year is scaled to its true energy, so the score is of shape alone. No weather is used.
"""

from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

import peakhouse
from common import data_folder, new_england_source, write_new_england
from peakhouse.sqltext import literal
from peakhouse.text_table import text_table

SCORE = """
with hours as (
    select
        series,
        year(actual.hour_start_local) as year,
        actual.load_mw as actual_mw,
        forecast.load_mw * sum(actual.load_mw) over whole_year / sum(forecast.load_mw) over whole_year as scaled_mw
    from mart.hourly_forecast as forecast
    inner join read_parquet({actual}) as actual using (series, hour_start_utc)
    where forecast.method = 'decomposition'
    window whole_year as (partition by series, year(actual.hour_start_local))
),
cases as (
    select 100 * avg(abs(scaled_mw / actual_mw - 1)) as hourly, 100 * (max(scaled_mw) / max(actual_mw) - 1) as peak
    from hours
    group by series, year
)
select avg(hourly), avg(abs(peak)), avg(peak) from cases
"""


def score_presets(pattern: Path, scratch: Path, presets: dict[str, str]) -> dict[str, tuple[float, ...]]:
    """Hourly MAPE, annual peak error and annual peak bias for each `[shape]` table, in percent."""
    whole = write_new_england(scratch / "whole", new_england_source("load", pattern), "[clean]\nrepair = false")
    peakhouse.build(whole, select="core.load_hourly")
    actual, earlier = scratch / "actual.parquet", scratch / "earlier.parquet"
    with peakhouse.connect(whole) as connection:
        connection.sql("from core.load_hourly").write_parquet(str(actual))
    duckdb.sql(f"from read_csv({literal(str(pattern))}) where year(date) < 2015").write_parquet(str(earlier))
    scores = {}
    for name, shape in presets.items():
        tables = f"[forecast]\nyears = [2015, 2017]\n[shape]\n{shape}"
        project = write_new_england(scratch / "fit", new_england_source("load", earlier), tables)
        peakhouse.build(project, select="mart.hourly_forecast")
        with peakhouse.connect(project) as connection:
            [scores[name]] = connection.execute(SCORE.format(actual=literal(str(actual)))).fetchall()
    return scores


def main() -> None:
    presets = {"classic": 'preset = "classic"', "default": "", "default, extremes not kept": "keep_extremes = false"}
    with TemporaryDirectory() as scratch:
        scores = score_presets(data_folder(__doc__) / "*.csv.gz", Path(scratch), presets)
    rows = [(name, *(round(figure, 2) for figure in figures)) for name, figures in scores.items()]
    print(text_table(["preset", "hourly_mape_pct", "annual_peak_error_pct", "annual_peak_bias_pct"], rows))


if __name__ == "__main__":
    main()

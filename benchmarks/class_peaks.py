"""Class peaks on New England, with its eight zones as classes; monthly ratios out of sample; and what they cost."""

from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd

import peakhouse
from common import data_folder, new_england_source, write_new_england

TEST_YEARS = range(2011, 2018)
FIRST_YEAR = 2004
RATIO_YEARS = [2004, 2010]

ENERGY = f"""
    select series as class, year, energy_mwh from mart.annual_history where series <> 'ISONE' and year >= {FIRST_YEAR}
"""
PEAK = """
    select actual_peak_mw as actual, load_factor_peak_mw as factors, median_peak_mw as median_weather,
        fitted_peak_mw as true_weather,
        (select peak_mw from mart.past_peak where series = 'ISONE' and season = 'summer' and year = $1 - 1) as last_peak
    from mart.class_peak_weather_check where year = $1
"""
# Each month's peak from its season's true one, in the seasons that start after the sample's.
RATIO_ERRORS = f"""
    select season, count(*) as months,
        100 * avg(abs(ratios.ratio / actual.ratio - 1)) as ranked,
        100 * avg(abs(ratios.month_ratio / actual.ratio - 1)) as by_month,
        100 * avg(abs(last.ratio / actual.ratio - 1)) as last_season,
        100 * avg(ratios.ratio / actual.ratio - 1) as ranked_bias
    from all_ratios as actual
    join mart.monthly_peak_ratio as ratios using (series, season, month)
    join (from all_ratios where season_year = {RATIO_YEARS[1]}) as last using (series, season, month)
    where actual.season_year > {RATIO_YEARS[1]}
    group by rollup (season) order by all
"""
SECONDS = """
    select model, seconds from meta.build_models
    where build_id = (select max(build_id) from meta.build_models) and status = 'built' order by seconds desc
"""


def query(directory: Path, sql: str, *parameters: object) -> pd.DataFrame:
    with peakhouse.connect(directory) as connection:
        return connection.execute(sql, parameters).df()


def score_ratios(directory: Path, sources: list[str]) -> None:
    peakhouse.build(write_new_england(directory, *sources), select=["mart.monthly_peak_ratio", "mart.annual_history"])
    runs = query(directory, SECONDS).set_index("model")["seconds"]
    own = runs[["peaks.months", "peaks.month_ratios", "mart.monthly_peak_ratio"]].sum()
    print(f"The ratios of nine series take {own / runs.sum():.3f} of the time to read and summarise their load.")
    all_ratios = query(directory, "from peaks.month_ratios")
    write_new_england(directory, *sources, f"[monthly_peaks]\nyears = {RATIO_YEARS}")
    peakhouse.build(directory, select="mart.monthly_peak_ratio")
    with peakhouse.connect(directory) as connection:
        connection.register("all_ratios", all_ratios)
        print(f"Monthly MAPE of ratios from {RATIO_YEARS}\n{connection.execute(RATIO_ERRORS).df().round(2)}")


def score_peaks(directory: Path, sources: list[str], factor_years: int) -> None:
    peaks = []
    for year in TEST_YEARS:
        settings = f"""
            [[class_energy]]
            path = "energy.csv"
            [class_peaks]
            series = "ISONE"
            factor_years = [{year - factor_years}, {year - 1}]
            weather_check.sample = [{FIRST_YEAR}, {year - 1}]
        """
        peakhouse.build(write_new_england(directory, *sources, settings), select="mart.class_peak_weather_check")
        peaks.append(query(directory, PEAK, year).set_axis([year]))
    table = pd.concat(peaks)
    errors = 100 * (table.drop(columns="actual").div(table["actual"], axis=0) - 1)
    errors.loc["mean absolute"] = errors.abs().mean()
    print(f"Errors of the summer peak in percent, with factors from {factor_years} year(s) before\n{errors.round(2)}")


def main() -> None:
    files = data_folder(__doc__) / "*.csv.gz"
    sources = [new_england_source("load", files), new_england_source("weather", files.with_name("ISONE.csv.gz"))]
    zones = sorted(path.name.partition(".")[0] for path in files.parent.glob(files.name))
    sources.append("[stations]\n" + "".join(f'{zone} = "ISONE"\n' for zone in zones))
    with TemporaryDirectory() as scratch:
        directory = Path(scratch)
        score_ratios(directory, sources)
        energy = query(directory, ENERGY)
        # The method wants a year to forecast. It takes no part in the scores.
        ahead = energy[energy["year"] == TEST_YEARS[-1]].assign(year=TEST_YEARS[-1] + 1)
        pd.concat([energy, ahead]).to_csv(directory / "energy.csv", index=False)
        for factor_years in (1, 5):
            score_peaks(directory, sources, factor_years)


if __name__ == "__main__":
    main()

"""Time the weather draws on New England, against LightGBM predicting as many hours.

The draws' time is that of a whole `peakhouse build` of mart.peak_distribution from the fitted weather model: start-up,
weather effects, errors, every hour, and the percentiles. LightGBM's is scaled from a sample, and leaves out its fit and
its features. Both are CPU time. It needs a Unix system, and `pip install ".[benchmarks]"`.
"""

import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time

import peakhouse
from common import PEAKHOUSE, data_folder, new_england_source, write_new_england
from peakhouse.text_table import text_table

FITTED = ["plan.weather_trend", "weather.response_residual"]
DRAWN_HOURS = """
select count(distinct series) * (select max(draw_count) from simulate.draws)
    * (select count(*) from core.calendar_hour semi join core.forecast_years using (year))
from risk.levels
"""


def measured_build(project: Path, *models: str) -> tuple[float, float]:
    """The CPU seconds and the peak memory, in MB, of a build in a process of its own."""
    selected = [word for model in models for word in ("--select", model)]
    with subprocess.Popen([*PEAKHOUSE, "build", str(project), *selected], stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit("The build failed.")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def lightgbm_seconds_per_hour(project: Path) -> float:
    """The time that the rival of the hourly benchmark takes to predict a row, over four years of rows."""
    from rivals import HOURS, fit_lightgbm

    with peakhouse.connect(project) as connection:
        hours = connection.sql(HOURS.format(series="'ISONE'", year=2017, train_years=3)).df()
    model, features = fit_lightgbm(hours, hours.year == 2017)
    started = process_time()
    model.predict(features)
    return (process_time() - started) / len(features)


def main() -> None:
    pattern = data_folder(__doc__) / "*.csv.gz"
    with TemporaryDirectory() as scratch:
        project = write_new_england(Path(scratch), *(new_england_source(kind, pattern) for kind in ("load", "weather")))
        measured_build(project, *FITTED)
        seconds, memory_mb = measured_build(project, "mart.peak_distribution")
        with peakhouse.connect(project) as connection:
            [(hours,)] = connection.sql(DRAWN_HOURS).fetchall()
        rival_seconds = hours * lightgbm_seconds_per_hour(project)
    row = (hours, round(seconds, 1), round(memory_mb), round(rival_seconds), round(rival_seconds / seconds))
    print(text_table(["hours", "cpu_seconds", "peak_memory_mb", "lightgbm_cpu_seconds", "times_faster"], [row]))


if __name__ == "__main__":
    main()

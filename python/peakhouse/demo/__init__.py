"""The demo: a simulated utility with planted, known structure, generated from a seed."""

from importlib.resources import files
from pathlib import Path

import numpy as np

from peakhouse.demo import load, weather
from peakhouse.demo.clock import Hours, as_24_row_days
from peakhouse.errors import PeakhouseError
from peakhouse.project.file import PROJECT_FILE

FIRST_YEAR = 2017
LAST_YEAR = 2024
TIMEZONE = "America/Chicago"


def write_demo(directory: Path, seed: int) -> None:
    """Write the demo's project file and data. Only an empty folder or an earlier demo is written to."""
    text = files(__name__).joinpath(PROJECT_FILE).read_text(encoding="utf-8")
    project_file = directory / PROJECT_FILE
    is_demo = project_file.is_file() and project_file.read_bytes().startswith(text.partition("\n")[0].encode())
    if directory.exists() and any(directory.iterdir()) and not is_demo:
        raise PeakhouseError(f"{directory} is not empty, and is not an earlier demo. Choose another folder.")
    (directory / "data").mkdir(parents=True, exist_ok=True)
    # An earlier demo's project file may have been edited, so it stays.
    if not is_demo:
        project_file.write_text(text, encoding="utf-8")

    random = np.random.default_rng(seed)
    hours = Hours.of_years(FIRST_YEAR, LAST_YEAR, TIMEZONE)
    temperature = weather.simulate_temperature(hours, random)
    for zone in load.ZONES:
        temp_f = temperature + zone.warmer_f
        table = as_24_row_days(
            hours,
            summed={"load_mw": load.simulate_load(zone, hours, temp_f, random)},
            averaged={"temp_f": temp_f},
        )
        table.insert(0, "zone", zone.name)
        path = directory / "data" / f"simulated_{zone.name.lower()}.csv"
        table.round({"load_mw": 2, "temp_f": 1}).to_csv(path, index=False, lineterminator="\n")

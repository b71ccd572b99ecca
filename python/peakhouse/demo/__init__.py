"""The demo: a simulated utility with planted, known structure, generated from a seed.

Each method that needs more than hourly load and weather has a module in `parts`, which is found by being there.
"""

import pkgutil
import zlib
from importlib import import_module
from importlib.resources import files
from pathlib import Path

import numpy as np

from peakhouse.demo import parts
from peakhouse.demo.clock import as_24_row_days
from peakhouse.demo.utility import simulate_utility
from peakhouse.errors import PeakhouseError
from peakhouse.project.file import PROJECT_FILE


def write_demo(directory: Path, seed: int) -> None:
    """Write the demo's project file and data. Only an empty folder or an earlier demo is written to."""
    modules = [import_module(f"{parts.__name__}.{each.name}") for each in pkgutil.iter_modules(parts.__path__)]
    text = files(__name__).joinpath(PROJECT_FILE).read_text(encoding="utf-8")
    project_file = directory / PROJECT_FILE
    is_demo = project_file.is_file() and project_file.read_bytes().startswith(text.partition("\n")[0].encode())
    if directory.exists() and any(directory.iterdir()) and not is_demo:
        raise PeakhouseError(f"{directory} is not empty, and is not an earlier demo. Choose another folder.")
    (directory / "data").mkdir(parents=True, exist_ok=True)
    # An earlier demo's project file may have been edited, so it stays.
    if not is_demo:
        project_file.write_text(text + "".join(module.SETTINGS for module in modules), encoding="utf-8")

    utility = simulate_utility(seed)
    for zone, load_mw in utility.load_mw.items():
        weather = {"temp_f": utility.temp_f[zone], "solar_w_m2": utility.solar_w_m2}
        table = as_24_row_days(utility.hours, summed={"load_mw": load_mw}, averaged=weather)
        table.insert(0, "zone", zone)
        path = directory / "data" / f"simulated_{zone.lower()}.csv"
        table.round({"load_mw": 2, "temp_f": 1}).to_csv(path, index=False, lineterminator="\n")
    for module in modules:
        part = module.__name__.rpartition(".")[2]
        (directory / "data" / part).mkdir(exist_ok=True)
        for name, table in module.simulate(utility, np.random.default_rng([seed, zlib.crc32(part.encode())])).items():
            table.to_csv(directory / "data" / part / f"simulated_{name}.csv", index=False, lineterminator="\n")

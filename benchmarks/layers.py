"""Time scenarios with every kind of layer on New England, and score the stand-ins for measured radiation."""

from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time

import pvlib

import peakhouse
from common import data_folder, new_england_source, write_new_england
from peakhouse.engine.builder import BuildResult

# The amounts are made up, in about the region's proportions.
LAYERS = """
[layer]
cars = { kind = "vehicles", fleet = { 2018 = 30_000, 2037 = 3_000_000 }, managed_pct = 30 }
heat = { kind = "heat_pumps", homes = { 2018 = 20_000, 2037 = 1_000_000 } }
campus = { kind = "large_load", size_mw = 500, start = 2025-01-01, ramp_months = 36, likelihood_pct = 50 }
savings = { kind = "efficiency", savings_pct = { 2018 = 0.5, 2037 = 6 } }
events = { kind = "demand_response", capacity_mw = 600, event_hours = [16, 17, 18, 19] }

[layer.roofs]
kind = "solar"
latitude = 42.3
longitude = -71.8
installed_mw = { 2009 = 0, 2017 = 1400 }
capacity_mw = { 2037 = 9000 }
"""
SCENARIOS = """
[scenario]
high.growth_pct = 1.5
sunny.layer.roofs.capacity_mw.2037 = 15_000
electric.layer.heat.homes.2037 = 3_000_000
boom.layer.campus.size_mw = 2000
"""
FITS = {"shape.decomposition", "weather.response_fit", "weather.profile_fit", "layers.past_factors"}
TYPICAL_YEARS = {"Greensboro, North Carolina": "723170TYA.CSV", "Sand Point, Alaska": "703165TY.csv"}
DAILY_OUTPUT = """
    select month, standard_day, sum(factor_value) as kwh from layers.normal_year
    where (month, standard_day) <> (2, 29) group by all order by all
"""


def timed_build(directory: Path) -> tuple[float, BuildResult]:
    started = process_time()
    result = peakhouse.build(directory)
    return process_time() - started, result


def time_scenarios(folder: Path, data: Path) -> None:
    sources = [new_england_source(kind, data / "ISONE.csv.gz") for kind in ("load", "weather")]
    peakhouse.build(write_new_england(folder / "warm", *sources), select=["weather.response_fit"])
    one, _ = timed_build(write_new_england(folder / "one", *sources, LAYERS))
    five, _ = timed_build(write_new_england(folder / "five", *sources, LAYERS, SCENARIOS))
    print(f"one scenario: {one:.1f} CPU s; five: {five:.1f}, or {five / one:.2f} times (target: at most 3)")
    again, result = timed_build(write_new_england(folder / "five", *sources, LAYERS.replace("9000", "8000"), SCENARIOS))
    print(f"a new solar path: {again:.1f} CPU s; fits rebuilt: {sorted(FITS & set(result.built))} (target: none)")


def score_stand_in(folder: Path, place: str, name: str) -> None:
    """A typical year's output from its temperatures alone, against that from its radiation."""
    hours, site = pvlib.iotools.read_tmy3(Path(pvlib.__file__).parent / "data" / name, coerce_year=2001)
    table = hours[["temp_air", "ghi", "dni"]].assign(mw=100 + hours["temp_air"]).tz_convert("UTC").tz_localize(None)
    source = 'path = "hours.csv"\ntimestamp = "time"\nstamped = "end"\nclock = "UTC"\n'
    settings = f"""timezone = "Etc/GMT+{-site["TZ"]:.0f}"
        layer.x = {{ kind = "solar", capacity_mw = 1, latitude = {site["latitude"]}, longitude = {site["longitude"]} }}
        [[load]]\n{source}value = "mw"\nunit = "MW"\n[[weather]]\n{source}temperature = "temp_air"\nunit = "C"\n"""
    days = []
    for columns in (["temp_air", "ghi", "dni", "mw"], ["temp_air", "mw"]):
        directory = folder / f"{name}_{len(columns)}"
        directory.mkdir()
        table[columns].to_csv(directory / "hours.csv", index_label="time")
        radiation = 'total_solar = "ghi"\ndirect_solar = "dni"' * ("ghi" in columns)
        (directory / "peakhouse.toml").write_text(settings + radiation, encoding="utf-8")
        peakhouse.build(directory, select=["layers.normal_year"])
        with peakhouse.connect(directory) as connection:
            days.append(connection.sql(DAILY_OUTPUT).df()["kwh"])
    measured, assumed = days
    print(
        f"{place}: {measured.sum():,.0f} kWh a kW from radiation, {assumed.sum():,.0f} from temperature; "
        f"days correlate by {measured.corr(assumed):.2f}"
    )


def main() -> None:
    data = data_folder(__doc__)
    with TemporaryDirectory() as scratch:
        for place, name in TYPICAL_YEARS.items():
            score_stand_in(Path(scratch), place, name)
        time_scenarios(Path(scratch), data)


if __name__ == "__main__":
    main()

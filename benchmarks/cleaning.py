"""Count the faults planted in New England's load and weather that cleaning finds, and what it does to the true ones."""

from collections.abc import Iterator
from itertools import cycle
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

import peakhouse
import planted_faults as faults
from common import data_parser, new_england_source, write_new_england
from planted_faults import Fault, Trial

KINDS = {
    "load": ("demand_mw", faults.LOAD, faults.LASTING_LOAD),
    "weather": ("dry_bulb_f", faults.WEATHER, faults.LASTING_WEATHER),
}
UNTOUCHED = """
    with years as (
        select series, year(hour_start_local), count(*) as hours,
            count(*) filter (original_mw is not null and rule is not null) as altered,
            count(*) filter (not is_fitted) as not_fitted,
            arg_max(not is_fitted, if(rule is null, load_mw, coalesce(original_mw, load_mw))) as is_peak_lost
        from core.load_hourly group by all
    )
    select sum(hours)::bigint as hours, sum(altered)::bigint as altered, sum(not_fitted)::bigint as not_fitted,
        count(*) as peaks, count(*) filter (is_peak_lost) as peaks_altered_or_not_fitted,
        (select count(*) from mart.data_changes where source = 'weather') as weather_values_altered
    from years
"""


def trials(zones: list[pd.DataFrame], brief: dict[str, Fault], lasting: dict[str, Fault], seed: int) -> Iterator[Trial]:
    """Stretches of the zones in turn, with each fault scattered, at both ends, at clock changes and beside others."""
    draw, turns, listed = np.random.default_rng(seed), cycle(zones), list(brief.items())

    def stretch(name: str, days: int) -> Trial:
        zone = next(turns)
        first = draw.integers(len(zone) - days)
        return Trial(name, zone.iloc[first : first + days], draw)

    for number in range(len(zones)):
        trial = stretch(f"scattered {number}", 40 * len(listed) + 40)
        for turn, index in enumerate(draw.permutation(len(listed))):
            trial.plant("scattered", *listed[index], 20 + 40 * turn + int(draw.integers(15)))
        yield trial
    for number, (name, fault) in enumerate(listed):
        trial = stretch(f"ends {number}", 90)
        trial.plant("at an end", name, fault, 0, hour=0)
        trial.plant("at an end", name, fault, 89, hour=23)
        yield trial
        trial = stretch(f"clock {number}", 400)
        offsets = (trial.truth.index + pd.Timedelta(hours=12)).tz_localize("America/New_York").strftime("%z")
        for day in np.flatnonzero(offsets[1:] != offsets[:-1]) + 1:
            trial.plant("at a clock change", name, fault, int(day), hour=int(draw.choice([0, 0, 3])))
        for day in range(30, 370, 80):
            if len(set(offsets[day - 20 : day + 20])) == 1:
                neighbour = listed[draw.integers(len(listed))]
                trial.plant("beside another", name, fault, day, hour=-fault.hours % 24)
                trial.plant("beside another", *neighbour, day + -(-fault.hours // 24), hour=0)
        yield trial
    for number, (name, fault) in enumerate(lasting.items()):
        days = fault.hours // 24
        for turn, place in enumerate(["scattered"] * 3 + ["at an end"] * 2):
            length = 1200 if "clock" in name else 2 * days + 200
            trial = stretch(f"lasting {number} {turn}", length)
            trial.plant(place, name, fault, [100, 100, 100, 0, length - days][turn])
            yield trial


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("--seed", type=int, default=0, help="chooses the dates and sizes")
    arguments = parser.parse_args()
    pattern = arguments.data.resolve() / "*.csv.gz"
    with TemporaryDirectory() as scratch:
        for kind, (column, brief, lasting) in KINDS.items():
            zones = [faults.published_days(path, column) for path in sorted(pattern.parent.glob(pattern.name))]
            planted = list(trials(zones, brief, lasting, arguments.seed))
            scores = faults.score(faults.build_trials(Path(scratch, kind), kind, planted), kind, planted)
            for key in ("fault", "place"):
                table = scores.groupby(key, sort=False).agg(
                    planted=("is_found", "size"), found=("is_found", "sum"), median_error=("error", "median")
                )
                print(f"{kind}, errors in {'percent' if kind == 'load' else 'F'}\n{table.round(1).to_string()}\n")
        project = write_new_england(Path(scratch, "untouched"), *(new_england_source(kind, pattern) for kind in KINDS))
        peakhouse.build(project, select=["core.load_hourly", "mart.data_changes"])
        with peakhouse.connect(project) as connection:
            print(f"untouched\n{connection.sql(UNTOUCHED).df().iloc[0].to_string()}")


if __name__ == "__main__":
    main()

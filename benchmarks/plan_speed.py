"""Time nine series and 20 years with one scenario and with five, and a change to one of the five."""

import resource
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

import peakhouse
from common import PEAKHOUSE, data_parser, new_england_source, write_new_england


def scenarios(count: int, last_growth_pct: float = 2.0) -> str:
    """Base picks nothing. Each other scenario has its own growth of energy and of peaks, so all are calibrated."""
    rates = [0.0, 0.5, 1.0, last_growth_pct][: count - 1]
    return "[forecast]\nyears = [2020, 2039]\n" + "".join(
        f"[scenario.s{number}]\ngrowth_pct = {rate}\npeak_growth_pct = {rate + 0.3}\n"
        for number, rate in enumerate(rates)
    )


def build_seconds(project: Path) -> tuple[float, float]:
    """The wall and CPU time of a build, start-up included."""
    used, started = resource.getrusage(resource.RUSAGE_CHILDREN), perf_counter()
    subprocess.run([*PEAKHOUSE, "build", str(project)], check=True, capture_output=True)
    now = resource.getrusage(resource.RUSAGE_CHILDREN)
    return perf_counter() - started, now.ru_utime + now.ru_stime - used.ru_utime - used.ru_stime


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("--weather", action="store_true", help="add the weather, and so its models and draws")
    arguments = parser.parse_args()
    kinds = ("load", "weather")[: 1 + arguments.weather]
    sources = [new_england_source(kind, arguments.data.resolve() / "*.csv.gz") for kind in kinds]
    with TemporaryDirectory() as scratch:
        one = build_seconds(write_new_england(Path(scratch, "one"), *sources, scenarios(1)))
        five = build_seconds(project := write_new_england(Path(scratch, "five"), *sources, scenarios(5)))
        changed = build_seconds(write_new_england(project, *sources, scenarios(5, last_growth_pct=2.5)))
        with peakhouse.connect(project) as connection:
            rebuilt = connection.sql(
                "select model, seconds from meta.build_models where build_id = 2 and status = 'built' order by 2 desc"
            ).fetchall()
            refitted = connection.sql(
                "select model from meta.models where build_id = 2 and not starts_with(model, 'audits.') "
                "and split_part(model, '.', 1) not in ('plan', 'mart', 'raw') order by 1"
            ).fetchall()
    print(f"one scenario: {one[0]:.1f} s, {one[1]:.1f} s of CPU")
    print(f"five: {five[0]:.1f} s, {five[0] / one[0]:.2f} times; of CPU, {five[1] / one[1]:.2f} (target: at most 3)")
    print(f"one of them changed: {changed[0]:.1f} s, {changed[0] / five[0]:.2f} of a full build")
    print(f"  slowest: {', '.join(f'{name} {seconds:.1f} s' for name, seconds in rebuilt[:6])}")
    print(f"  rebuilt outside raw, plan and mart: {', '.join(name for (name,) in refitted) or 'nothing'}")


if __name__ == "__main__":
    main()

"""Time a full build of the demo and four edits of it, against an earlier release, whole process."""

import argparse
import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from common import PEAKHOUSE, best_seconds

EDITS = {
    "a description": ("moves the summer peak later", "moves the summer peak later, {}", 0.15),
    "a layer": ("2045 = 300_000", "2045 = 300_00{}", 0.3),
    "a scenario's peak": ("peak_mw.Metro.2035 = 2400", "peak_mw.Metro.2035 = 241{}", 0.3),
    "a [forecast] peak": ("2026 = 2000,", "2026 = 201{},", 0.3),
}
FULL, FULL_TARGET = "a full build", 0.6


def seconds(command: list[str], project: Path, case: str, number: int) -> float:
    """One build: from nothing, or after an edit that the project has not had before."""
    settings = project / "peakhouse.toml"
    if case == FULL:
        (project / "warehouse.duckdb").unlink(missing_ok=True)
        shutil.rmtree(project / ".peakhouse", ignore_errors=True)
    else:
        old, new, _ = EDITS[case]
        text = settings.read_text(encoding="utf-8")
        assert old in text
        settings.write_text(text.replace(old, new.format(number)), encoding="utf-8")
    return best_seconds([*command, "build", str(project)], rounds=1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("earlier", help="the `peakhouse` command of release 0.2.0, in an environment of its own")
    parser.add_argument("--rounds", type=int, default=2)
    options = parser.parse_args()
    commands = {"earlier": [options.earlier], "now": PEAKHOUSE}
    best: dict[tuple[str, str], float] = {}
    with TemporaryDirectory() as scratch:
        demo = Path(scratch, "demo")
        subprocess.run([options.earlier, "demo", demo], check=True, capture_output=True)
        (demo / "warehouse.duckdb").unlink()
        for number in range(1, options.rounds + 1):
            projects = {name: shutil.copytree(demo, Path(scratch, f"{name}{number}")) for name in commands}
            for case in (FULL, *EDITS):
                for name, command in commands.items():
                    taken = seconds(command, projects[name], case, number)
                    best[case, name] = min(taken, best.get((case, name), taken))
    for case in (FULL, *EDITS):
        earlier, now = best[case, "earlier"], best[case, "now"]
        target = EDITS[case][2] if case in EDITS else FULL_TARGET
        print(f"{case}: {now:.1f} s against {earlier:.1f} s, {now / earlier:.2f} (target: at most {target})")


if __name__ == "__main__":
    main()

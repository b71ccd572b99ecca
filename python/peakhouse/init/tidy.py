"""`peakhouse read`: one file through a build's own models, printed as CSV."""

import shutil
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from peakhouse.engine.catalog import bundled_catalog
from peakhouse.engine.graph import Graph
from peakhouse.engine.scratch import built_in_memory
from peakhouse.init.recognise import checked_zone, describe, parse_keys, recognise
from peakhouse.project.file import Project, validate
from peakhouse.sqltext import literal, run

_TABLES = {"load": "core.load_hourly", "weather": "core.weather_hourly", "weather_day": "core.weather_daily"}


def print_tidy(path: Path, timezone: str, kind: str | None, pairs: Sequence[str], *, repair: bool = True) -> None:
    """Print a file's load, or else its weather; and on standard error, how it was read."""
    (found, *others), notes = recognise(path, checked_zone(timezone), parse_keys(pairs), kind)
    source = {"path": found.file.label, **found.told}
    if found.table == "weather":
        source["daily"] = found.kind == "weather_day"
    settings = validate({"timezone": timezone, found.table: [source], "clean": {"repair": repair}}, "read")
    graph, table = Graph(Project(Path(), settings), bundled_catalog()), _TABLES[found.kind]
    with built_in_memory(graph, [table, "stage.reading_issues", "stage.load_superseded"]) as (connection, findings):
        notes = [*describe(connection, timezone), *notes]
        notes += [f"{'Warning' if each.severity == 'warn' else 'Note'}: {each}" for each in findings]
        notes += ["Note: the file holds weather too, which --kind weather prints."] * len(others)
        print("\n".join(notes), file=sys.stderr)
        if found.kind == "weather_day" and not run(connection, f"from {table} limit 1"):
            # Highs alone, or lows alone, make no whole day.
            table = "stage.weather_day_clean"
        with TemporaryDirectory() as scratch:
            out = Path(scratch, "tidy.csv")
            run(connection, f"copy (from {table}) to {literal(str(out))} (format csv, header)")
            with out.open(encoding="utf-8") as text:
                shutil.copyfileobj(text, sys.stdout)

"""What the forecast was made from."""

from peakhouse.archive.snapshot import flat_settings
from peakhouse.report import words
from peakhouse.report.exhibits import SERIES, Exhibit, Rows, Section, Table, View
from peakhouse.report.words import count

_MOST_RECORDS = 5000


def sources(rows: Rows) -> View:
    """Where each scenario's gross load comes from."""
    rows = sorted(rows, key=lambda row: row["scenario"] != "base")
    columns = ("scenario", "description", "energy_source", "peak_source", "shape", "holds")
    first = {name: words.method(rows[0][name] or "the shape") for name in columns[2:5]}
    return View(
        f"The scenario {rows[0]['scenario']} takes its energy from “{first['energy_source']}”, its peaks from "
        f"“{first['peak_source']}” and its hours from “{first['shape']}”.",
        table=Table(
            ["Scenario", "Stands for", "Energy", "Peaks", "Hours", "Already holds"],
            [[row[name] or "" for name in columns] for row in rows],
        ),
    )


def settings(rows: Rows) -> View:
    """A row for each table of the project file."""
    flat, tables = flat_settings(rows[0]["settings"]), dict[str, list[str]]()
    for key, value in flat.items():
        table, _, name = key.rpartition(".")
        tables.setdefault(table or "(top level)", []).append(f"{name} = {value}")
    return View(
        f"The last build used {count(len(flat), 'setting')}, defaults included.",
        table=Table(["Table", "Settings"], [[name, ";  ".join(each)] for name, each in tables.items()], (), _MOST_RECORDS),
    )


def inputs(rows: Rows) -> View:
    """The files and their hashes."""
    lines = [[row["path"], f"{row['bytes']:,}", row["sha256"]] for row in rows]
    return View(
        f"The tables rest on {count(len(rows), 'file')} of {sum(row['bytes'] for row in rows):,} bytes in all.",
        table=Table(["File", "Bytes", "SHA-256"], lines, (), _MOST_RECORDS),
    )


def own_models(rows: Rows) -> View:
    """The project's changes to the method."""
    replaced = sum(row["origin"] == "replaced" for row in rows)
    lines = [[row["model"], "Replaced" if row["origin"] == "replaced" else "Added", row["sha256"] or ""] for row in rows]
    return View(
        f"The project replaces {count(replaced, 'model')} of Peakhouse's, and adds {len(rows) - replaced}.",
        table=Table(["Model", "Change", "SHA-256 of its SQL"], lines),
    )


SECTION = Section(
    "Assumptions and inputs",
    [
        Exhibit("Sources of the plan", "sources", sources, SERIES, is_wide=True),
        Exhibit("Own models", "own_models", own_models, is_wide=True),
        Exhibit("Settings", "settings", settings, needs="a run of peakhouse build", is_wide=True),
        Exhibit("Input files", "inputs", inputs, is_wide=True),
    ],
)

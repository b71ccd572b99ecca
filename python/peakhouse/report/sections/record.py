"""What the forecast was made from."""

from peakhouse.archive.snapshot import flat_settings
from peakhouse.report.exhibits import Exhibit, Rows, Section, Table, View, split
from peakhouse.report.words import count

_MOST_RECORDS = 5000
_ENERGY = {"typed": "entered figures", "sales": "the sales forecast", "shape": "the peaks", "growth": "a growth rate"}
_PEAKS = {
    "typed": "entered figures",
    "growth": "a growth rate",
    "weather median": "the 50/50 of past weather",
    "design peak": "design weather",
    "shape": "the hourly shape",
}
_SOURCES = {"typed": "entered", "weather median": "50/50"}
_HOURS = {"weather": "the weather model", "decomposition": "the decomposition", "profile": "the profile model"}


def scenarios(rows: Rows) -> View | None:
    """What each scenario stands for."""
    firsts = sorted((each[0] for each in split(rows, "scenario").values()), key=lambda row: row["scenario"] != "base")
    if len(firsts) < 2:
        return None
    lines = [[row["scenario"], row["parent"] or "", row["description"] or ""] for row in firsts]
    return View(
        f"The plan has {count(len(firsts) - 1, 'scenario')} besides base.",
        table=Table(["Scenario", "Starts from", "Stands for"], lines),
    )


def sources(rows: Rows) -> View:
    """Where each series' gross load comes from."""
    columns = ("series", "energy_source", "peak_source", "shape", "holds")
    energy, peaks, hours = (
        " or ".join(meanings.get(name, name) for name in split(rows, column))
        for column, meanings in zip(columns[1:4], (_ENERGY, _PEAKS, _HOURS), strict=True)
    )
    return View(
        f"Energy comes from {energy}; peaks from {peaks}; and hours from {hours}.",
        table=Table(
            ["Series", "Energy", "Peaks", "Hours", "Gross load already holds"],
            [[row["series"], *(_SOURCES.get(row[name], row[name] or "") for name in columns[1:])] for row in rows],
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
        table=Table(
            ["Table", "Settings"], [[name, ";  ".join(each)] for name, each in tables.items()], (), _MOST_RECORDS
        ),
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
    lines = [
        [row["model"], "Replaced" if row["origin"] == "replaced" else "Added", row["sha256"] or ""] for row in rows
    ]
    return View(
        f"The project replaces {count(replaced, 'model')} of Peakhouse's, and adds {len(rows) - replaced}.",
        table=Table(["Model", "Change", "SHA-256 of its SQL"], lines),
    )


SECTION = Section(
    "Assumptions and inputs",
    [
        Exhibit("Scenarios", "sources", scenarios, is_wide=True),
        Exhibit("Sources of the plan", "sources", sources, ("scenario",), is_wide=True),
        Exhibit("Own models", "own_models", own_models, is_wide=True),
        Exhibit("Settings", "settings", settings, needs="a run of peakhouse build", is_wide=True),
        Exhibit("Input files", "inputs", inputs, is_wide=True),
    ],
)

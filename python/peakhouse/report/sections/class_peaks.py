"""The class peak table: from each class's energy to the planning peak."""

from peakhouse.report import words
from peakhouse.report.exhibits import (
    SERIES_AND_SCENARIO,
    Exhibit,
    Row,
    Rows,
    Section,
    Table,
    View,
    having,
    highest,
    split,
)


def _label(row: Row) -> str:
    kind = row["kind"].replace("_", " ")
    if row["kind"] == "class_total":
        return f"Total {row['class']}"
    if row["kind"] == "energy":
        return " / ".join(dict.fromkeys(filter(None, (row["class"], row["name"]))))
    names = " / ".join(filter(None, (row["class"], row["name"])))
    return f"{names} ({kind})" if names else kind.capitalize()


def class_peaks(rows: Rows) -> View | None:
    """A line for each class and reduction, and a column for each year."""
    peaks = [row for row in having(rows, "peak_mw") if row["kind"] == "planning_peak"]
    if not peaks:
        return None
    first, last = peaks[0], peaks[-1]
    years, lines = sorted(split(rows, "year")), list(split(rows, "line").values())
    # A class of one line needs no total.
    parts = split((line[0] for line in lines if line[0]["kind"] in ("energy", "direct_load", "new_load")), "class")
    lines = [line for line in lines if line[0]["kind"] != "class_total" or len(parts.get(line[0]["class"], ())) != 1]
    cells = []
    for line in lines:
        by_year = {row["year"]: row["peak_mw"] for row in line}
        cells.append([_label(line[0]), *(words.number(by_year.get(year), last["peak_mw"] / 10) for year in years)])
    path = words.path(first["peak_mw"], first["year"], last["peak_mw"], last["year"], "MW")
    reading = f"The planning peak of {last['area']} {path}, in the {last['sales_case']} case."
    if classes := [
        row for row in having(rows, "peak_mw") if row["kind"] == "class_total" and row["year"] == last["year"]
    ]:
        reading += f" The largest class is then {highest(classes, 'peak_mw')['class']}."
    totals = {place for place, line in enumerate(lines) if line[0]["is_total"]}
    return View(
        reading, table=Table(["Demand at the generator in the peak hour (MW)", *map(str, years)], cells, totals)
    )


SECTION = Section(
    "Class peaks",
    [
        Exhibit(
            "Class peak table",
            "class_peaks",
            class_peaks,
            SERIES_AND_SCENARIO,
            "class energy with load factors, under [class_peaks]",
            lacking="There are no class peaks for {series}. Choose the system that they are for.",
            is_wide=True,
        )
    ],
    claim=2,
)

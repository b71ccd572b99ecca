"""The tables that are filed: seasonal peaks beside history, and the two bridges."""

from collections.abc import Iterable

from peakhouse.report import charts, words
from peakhouse.report.exhibits import (
    SERIES_AND_SCENARIO,
    Exhibit,
    Rows,
    Section,
    Table,
    View,
    highest,
    some_years,
    split,
)
from peakhouse.report.sections.bridge import NO_LAYERS
from peakhouse.report.words import number

_DASHES = {"at normal weather": "dot", "90/10": "dash", "P90": "dash"}
_NOTE = (
    "Weather alone passes the 50/50 peak one year in two, and the 90/10 one year in ten. P10, P50 and P90 also hold "
    "growth uncertainty and uncertain loads. A season that crosses New Year is under the year in which it starts."
)


def _columns(rows: Rows) -> dict[tuple[str, str], Rows]:
    """The rows of each season and figure. Beside a 50/50, P50 says nothing more."""
    figures = {row["figure"] for row in rows}
    columns: dict[tuple[str, str], Rows] = {}
    for row in sorted(rows, key=lambda row: (row["period"], row["place"], row["year"])):
        if row["figure"] != "P50" or "50/50" not in figures:
            columns.setdefault((row["period"], row["figure"]), []).append(row)
    return columns


def _middle_and_high(columns: Iterable[tuple[str, str]]) -> tuple[str, str]:
    return ("50/50", "90/10") if any(figure == "50/50" for _, figure in columns) else ("P50", "P90")


def seasonal_chart(rows: Rows) -> View | None:
    """Each season's history, middle and high peak."""
    columns = _columns(rows)
    middle, high = _middle_and_high(columns)
    periods = [period for period, figure in columns if figure == middle and (period, high) in columns]
    if not periods:
        return None
    inks = {period: charts.colour(place ^ 1) for place, period in enumerate(periods)}
    traces = [
        charts.line(
            f"{period.capitalize()} {figure}",
            charts.broken(each),
            "year",
            "peak_mw",
            inks[period],
            dash=_DASHES.get(figure, ""),
            dots=figure == "measured",
        )
        for (period, figure), each in columns.items()
        if period in inks and figure in ("measured", middle, high)
    ]
    ends = [
        f"the {period} {middle} is {number(columns[period, middle][-1]['peak_mw'])} MW and the {high} "
        f"{number(columns[period, high][-1]['peak_mw'])} MW"
        for period in periods
    ]
    return View(
        f"In {highest(rows, 'year')['year']} {'; '.join(ends)}.",
        charts.figure(traces, charts.years(rows), charts.amounts("Peak (MW)"), showlegend=True),
    )


def seasonal_table(rows: Rows) -> View | None:
    """A row for each year, and a column for each season and figure."""
    columns = _columns(rows)
    middle, high = _middle_and_high(columns)
    margins = [
        f"{words.percent(100 * (columns[period, high][0]['peak_mw'] / each[0]['peak_mw'] - 1))} in {period}"
        for (period, figure), each in columns.items()
        if figure == middle and (period, high) in columns and each[0]["peak_mw"] > 0
    ]
    if not margins:
        return None
    top = highest(rows, "peak_mw")["peak_mw"]
    peaks = [{row["year"]: row["peak_mw"] for row in each} for each in columns.values()]
    lines = [[str(year), *(number(each.get(year), top) for each in peaks)] for year in sorted(split(rows, "year"))]
    first = min(row["year"] for row in rows if row["scenario"])
    return View(
        f"Peaks in MW. In {first} the {high} lies above the {middle} by {words.listed(margins)}.",
        table=Table(["Year", *(f"{period.capitalize()} {figure}" for period, figure in columns)], lines),
    )


def energy_bridge(rows: Rows) -> View:
    """A line for each step, and a column for some of the years."""
    years, total = some_years(rows), rows[-1]["energy_mwh"]
    unit, per = words.energy_unit(total)
    steps: dict[tuple[str, str], dict[int, float]] = {}
    for row in rows:
        steps.setdefault((row["kind"], row["line"]), {})[row["year"]] = row["energy_mwh"] / per
    lines = [
        [f"Layer: {line}" if kind == "layer" else line[0].upper() + line[1:]]
        + [number(each.get(year), total / per) for year in years]
        for (kind, line), each in steps.items()
    ]
    last = split((row for row in rows if row["year"] == years[-1]), "kind")
    sums = {kind: number(sum(row["energy_mwh"] for row in each) / per, total / per) for kind, each in last.items()}
    if "sales" in sums:
        reading = f"In {years[-1]}, sales of {sums['sales']} {unit} become the plan's {sums['total']} {unit}."
    else:
        reading = f"In {years[-1]} the plan's energy is {sums['total']} {unit}. There are no sales to walk it from."
    if "layer" in sums:
        reading += f" The layers add {sums['layer']} {unit}."
    if "unexplained" in sums:
        reading += f" The plan's energy is not taken from the sales, and {sums['unexplained']} {unit} is unexplained."
    if "entered" in sums:
        reading += f" Entered figures set the plan's energy, and differ from the sales by {sums['entered']} {unit}."
    return View(reading, table=Table([f"Energy ({unit})", *map(str, years)], lines, {len(lines) - 1}))


def peak_bridge(rows: Rows) -> View:
    """The same for the hour of a period's net peak."""
    years = some_years(rows)
    first, *layers, last = sorted(split(rows, "component").values(), key=lambda each: each[-1]["step"])
    gross, net = first[-1], last[-1]
    labels = ["Gross load", *(f"Layer: {each[0]['component']}" for each in layers), "Net peak"]
    lines = [
        [label, *(number(loads.get(year), net["load_mw"]) for year in years)]
        for label, each in zip(labels, [first, *layers, last], strict=True)
        for loads in [{row["year"]: row["load_mw"] for row in each}]
    ]
    return View(
        f"At the {net['period']} peak of {net['year']} ({words.hour(net['peak_hour_local'])}), "
        f"{number(gross['load_mw'])} MW of gross load becomes {number(net['load_mw'])} MW.",
        table=Table(["Load in the net peak's hour (MW)", *map(str, years)], lines, {len(lines) - 1}),
    )


SECTION = Section(
    "Filed tables",
    [
        Exhibit("Seasonal peaks", "filed_peaks", seasonal_chart, SERIES_AND_SCENARIO, note=_NOTE, is_wide=True),
        Exhibit(
            "Seasonal peaks by year",
            "filed_peaks",
            seasonal_table,
            SERIES_AND_SCENARIO,
            "ranges of the peak, from a build by this release of Peakhouse",
            is_wide=True,
        ),
        Exhibit(
            "Energy bridge",
            "energy_bridge",
            energy_bridge,
            SERIES_AND_SCENARIO,
            note="A layer is a load modifier, such as solar or vehicles. The workbook has every year.",
            is_wide=True,
        ),
        Exhibit(
            "Peak bridge",
            "peak_bridge",
            peak_bridge,
            (*SERIES_AND_SCENARIO, "period"),
            note="In the year of normal weather.",
            lacking=NO_LAYERS,
            is_wide=True,
        ),
    ],
)

"""From gross to net load."""

from peakhouse.report import charts, words
from peakhouse.report.exhibits import SERIES_AND_SCENARIO, Exhibit, Rows, Section, Table, View
from peakhouse.report.words import number

NO_LAYERS = "This scenario has no layers for {series}, so net load is gross load."


def bridge(rows: Rows) -> View:
    """A bar for gross load, each layer and net load."""
    gross, *layers, net = rows
    steps = [
        {"place": place, "from": row["running_mw"] - row["load_mw"] if row["layer_kind"] else 0, "mw": row["load_mw"]}
        for place, row in enumerate(rows)
    ]
    inks = [charts.GREY, *(charts.ORANGE if row["load_mw"] >= 0 else charts.GREEN for row in layers), charts.BLUE]
    signs = ["+" if row["layer_kind"] and row["load_mw"] > 0 else "" for row in rows]
    trace = charts.bars("Load", steps, "place", "mw", inks) | {
        "base": [step["from"] for step in steps],
        "text": [sign + number(row["load_mw"], net["load_mw"]) for sign, row in zip(signs, rows, strict=True)],
        "textposition": "outside",
        "cliponaxis": False,
        "hovertemplate": "%{x}: %{text} MW<extra></extra>",
    }
    largest = max(layers, key=lambda row: abs(row["load_mw"]))
    reading = (
        f"At the net peak of {net['year']} ({words.hour(net['peak_hour_local'])}), "
        f"{number(gross['load_mw'])} MW of gross load becomes {number(net['load_mw'])} MW. "
        f"The largest layer is {largest['component']}, at {number(largest['load_mw'], net['load_mw'])} MW."
    )
    labels = ["Gross", *(row["component"] for row in layers), "Net"]
    levels = [0, *(row["running_mw"] for row in rows)]
    y = charts.amounts("Load (MW)", range=[1.12 * min(levels), 1.12 * max(levels)])
    return View(reading, charts.figure([trace], charts.labelled("Step", labels), y, hovermode="closest"))


def net_load(rows: Rows) -> View:
    """The peak before and after layers."""
    last = rows[-1]
    lines = [
        [
            str(row["year"]),
            number(row["gross_peak_mw"], last["peak_mw"]),
            words.hour(row["gross_peak_hour_local"]),
            number(row["peak_mw"], last["peak_mw"]),
            words.hour(row["peak_hour_local"]),
            number(row["minimum_mw"], last["peak_mw"]),
        ]
        for row in rows
    ]
    change = last["peak_mw"] - last["gross_peak_mw"]
    hours = [words.hour(last[name]) for name in ("gross_peak_hour_local", "peak_hour_local")]
    moves = f"move it from {hours[0]} to {hours[1]}" if hours[0] != hours[1] else "leave its hour as it is"
    size = number(abs(change), last["peak_mw"])
    effect = f"{'raise' if change > 0 else 'lower'} the peak by {size} MW" if change else "don't change the peak"
    return View(
        f"In {last['year']} the layers {effect}, and {moves}.",
        table=Table(["Year", "Gross peak (MW)", "Its hour", "Net peak (MW)", "Its hour", "Net minimum (MW)"], lines),
    )


SECTION = Section(
    "Gross to net",
    [
        Exhibit(
            "Gross-to-net bridge",
            "bridge",
            bridge,
            SERIES_AND_SCENARIO,
            "a layer, such as solar or vehicles",
            lacking=NO_LAYERS,
        ),
        Exhibit("Peaks before and after layers", "net_load", net_load, SERIES_AND_SCENARIO, lacking=NO_LAYERS),
    ],
)

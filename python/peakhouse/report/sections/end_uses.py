"""End uses: their peak days, shapes and time-temperature matrices."""

from peakhouse.report import charts
from peakhouse.report.exhibits import Exhibit, Rows, Section, View, having, highest, split
from peakhouse.report.words import number, percent

_NEEDS = "end uses, with meter readings or library shapes"
_HOURS = charts.axis("Hour ending", tickvals=[1, 6, 12, 18, 24])
_INDICES = {"thi": "Temperature-humidity index (°F)", "daily_mean": "Daily mean temperature (°F)"}


def peak_day(rows: Rows) -> View:
    """A peak day's hours, stacked by end use."""
    hours = max(split(rows, "hour_ending").values(), key=lambda each: sum(row["load_kw"] for row in each))
    total, top = sum(row["load_kw"] for row in hours), highest(hours, "load_kw")
    unit, per = ("MW", 1000) if total >= 10_000 else ("kW", 1)
    return View(
        f"In {top['year']} this day peaks at {number(total / per)} {unit} in the hour ending {top['hour_ending']}, "
        f"of which {top['end_use']} is {number(top['load_kw'] / per)} {unit}.",
        charts.figure(
            charts.stack(split(rows, "end_use"), "hour_ending", "load_kw", per=per),
            _HOURS,
            charts.amounts(f"Load ({unit})"),
            barmode="relative",
            bargap=0.08,
            showlegend=True,
        ),
    )


def shapes(rows: Rows) -> View:
    """One end use's day in each season: in kW, unless its set has only shares."""
    has_loads = having(rows, "mean_kw") == rows
    column, unit = ("mean_kw", "Load of a unit (kW)") if has_loads else ("share_pct", "Share of the day (%)")
    top = highest(rows, column)
    return View(
        f"The highest hour of {top['end_use']} is the one ending {top['hour_ending']} in {top['season']}, with "
        f"{percent(top['share_pct'])} of that day's energy. The shapes come from the set “{top['shape_set']}”.",
        charts.figure(
            charts.lines(split(rows, "season"), "hour_ending", column),
            _HOURS,
            charts.amounts(unit, rangemode="tozero"),
            showlegend=True,
        ),
    )


def matrix(rows: Rows) -> View:
    """A unit's load by hour and degree."""
    loads = {(row["index_f"], row["hour_ending"]): row["mean_kw"] for row in rows}
    top = highest(rows, "mean_kw")
    in_use = [row["index_f"] for row in rows if row["mean_kw"] >= top["mean_kw"] / 200] or [top["index_f"]]
    degrees, hours = range(min(in_use), max(in_use) + 1), range(1, 25)
    grid = [[loads.get((degree, hour)) for hour in hours] for degree in degrees]
    return View(
        f"A unit draws most, {number(top['mean_kw'])} kW, at {top['index_f']} °F "
        f"in the hour ending {top['hour_ending']}.",
        charts.figure(
            [charts.heat(hours, degrees, grid, "Load of a unit (kW)", "Hour ending %{x}, %{y} °F<br>%{z:.2f} kW")],
            _HOURS,
            charts.axis(_INDICES.get(top["weather_index"], "Temperature (°F)")),
            hovermode="closest",
        ),
    )


SECTION = Section(
    "End uses",
    [
        Exhibit("Peak day by end use", "end_use_peak_day", peak_day, ("peak_day",), _NEEDS),
        Exhibit(
            "End-use shapes",
            "end_use_shapes",
            shapes,
            ("end_use",),
            _NEEDS,
            note="Weekdays, where the set tells days apart.",
        ),
        Exhibit(
            "Time-temperature matrices",
            "end_use_matrices",
            matrix,
            ("matrix",),
            "an end use that follows the weather",
            note="The surface is smoothed, and runs on beyond the measured cells. Degrees with no load are left off.",
            is_detailed=True,
        ),
    ],
    claim=2,
)

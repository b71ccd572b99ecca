"""The hours of a year: heat maps and duration curves."""

from datetime import timedelta

from peakhouse.report import charts, words
from peakhouse.report.exhibits import SERIES, SERIES_AND_SCENARIO, Exhibit, Rows, Section, View
from peakhouse.report.words import number


def heat_map(rows: Rows) -> View:
    """Load by day and hour. A day without load is a gap."""
    loads = {row["day"]: row["load_mw"] for row in rows}
    days = [min(loads) + timedelta(days=n) for n in range((max(loads) - min(loads)).days + 1)]
    cells = [(mw, day, hour) for day, hours in loads.items() for hour, mw in sorted(hours.items())]
    high, low = (
        f"{number(mw)} MW on {words.day(day)} at {hour:02}:00"
        for mw, day, hour in (end(cells, key=lambda cell: cell[0]) for end in (max, min))
    )
    grid = [[loads.get(day, {}).get(hour) for day in days] for hour in range(24)]
    x = charts.axis(f"Day of {days[0].year}", tickformat="%b" if len(days) > 200 else "%-d %b")
    return View(
        f"Load is highest at {high}, and lowest at {low}.",
        charts.figure(
            [charts.heat(days, range(24), grid, "Load (MW)", "%{x|%a %-d %b %Y}, %{y}:00<br>%{z:,} MW")],
            x,
            charts.axis("Hour of the day", dtick=6),
            hovermode="closest",
        ),
    )


def durations(rows: Rows) -> View:
    """Load against the share of hours that pass it."""
    rows = sorted(rows, key=lambda row: (bool(row["scenario"]), row["year"]))
    traces = []
    for row in rows:
        steps = len(row["load_mw"]) - 1
        points = [{"share": 100 * step / steps, "mw": mw} for step, mw in enumerate(row["load_mw"])]
        name = f"{row['year']}, {'forecast' if row['scenario'] else 'history'}"
        name += "" if row["hours"] >= 8600 else f" ({row['hours']:,} hours)"
        ink = charts.INK if not row["scenario"] else charts.BLUE if row is rows[-1] else charts.GREEN
        traces.append(charts.line(name, points, "share", "mw", ink))
    loads = rows[-1]["load_mw"]
    steps = len(loads) - 1
    top = number(loads[0] - loads[steps // 100], loads[0])
    return View(
        f"In {rows[-1]['year']} the highest 1% of hours hold the top {top} MW of a "
        f"{number(loads[0])} MW peak, and half of all hours pass {number(loads[steps // 2])} MW.",
        charts.figure(
            traces, charts.axis("Share of hours at or above the load (%)"), charts.amounts("Load (MW)"), showlegend=True
        ),
    )


SECTION = Section(
    "Hours of the year",
    [
        Exhibit("Heat map of history", "past_days", heat_map, SERIES, "hourly load", is_detailed=True),
        Exhibit(
            "Heat map of the forecast",
            "future_days",
            heat_map,
            SERIES_AND_SCENARIO,
            "enough hourly load to forecast from",
            note="Each heat map has its own colour scale.",
            is_detailed=True,
        ),
        Exhibit("Load duration curves", "durations", durations, SERIES_AND_SCENARIO, "hourly load", is_detailed=True),
    ],
)

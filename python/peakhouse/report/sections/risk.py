"""Peak risk: the distribution of the peak over weather years."""

from peakhouse.report import charts, words
from peakhouse.report.exhibits import SERIES_AND_SCENARIO, Exhibit, Rows, Section, View, highest, split
from peakhouse.report.words import MONTHS, number

_NEEDS = "hourly load with some years of hourly weather"
_NOTE = (
    "The spread is that of weather and the model's errors, with growth uncertainty, which widens it in later years. "
    "Its percentile 90 is not the 90/10, which is of weather alone."
)


def distribution(rows: Rows) -> View | None:
    """The annual peak by percentile, in the first and last years."""
    if not (years := split((row for row in rows if row["period"] == "annual"), "year")):
        return None
    last = years[max(years)]
    middle, high = (min(last, key=lambda row: abs(row["percentile"] - wanted)) for wanted in (50, 90))
    traces = [
        charts.line(str(year), each, "percentile", "peak_mw", charts.BLUE if each is last else charts.GREEN, dots=True)
        for year, each in years.items()
    ]
    return View(
        f"In {high['year']}, percentile {high['percentile']:g} is {number(high['peak_mw'])} MW, which is "
        f"{number(high['peak_mw'] - middle['peak_mw'], high['peak_mw'])} MW above percentile {middle['percentile']:g}. "
        f"It rests on {words.count(high['weather_years'], 'weather year')}.",
        charts.figure(
            traces,
            charts.axis("Chance of a lower peak (%)", range=[0, 100], dtick=10),
            charts.amounts("Annual peak (MW)"),
            showlegend=True,
        ),
    )


def months(rows: Rows) -> View | None:
    """The monthly peaks of the last year."""
    year = highest(rows, "year")["year"]
    periods = split((row for row in rows if row["period"] != "annual" and row["year"] == year), "period")
    peaks = [
        {"month": int(period), **{f"p{row['percentile']:g}": row["peak_mw"] for row in each}}
        for period, each in periods.items()
    ]
    if not (peaks := [row for row in peaks if "p50" in row]):
        return None
    top = highest(peaks, "p50")
    traces = [
        *charts.band("P10 to P90", peaks, "month", "p10", "p90", charts.BLUE),
        charts.line("Median", peaks, "month", "p50", charts.BLUE, dots=True),
    ]
    return View(
        f"In {year} the highest median is that of {words.month(top['month'])}, at {number(top['p50'])} MW.",
        charts.figure(traces, charts.labelled(f"Month of {year}", MONTHS, 1), charts.amounts("Monthly peak (MW)")),
    )


def timing(rows: Rows) -> View:
    """The chance of the year's peak by month and hour."""
    chances = {(row["month"], row["hour_of_day"]): row["chance_pct"] for row in rows}
    grid = [[chances.get((month, hour)) for hour in range(24)] for month in range(1, 13)]
    top = highest(rows, "chance_pct")
    trace = charts.heat(range(24), range(1, 13), grid, "Chance (%)", "%{y}, %{x}:00<br>%{z:.1f}%")
    return View(
        f"The peak of {top['year']} is likeliest in {words.month(top['month'])} at {top['hour_of_day']:02}:00, "
        f"with a chance of {top['chance_pct']:.0f}%.",
        charts.figure(
            [trace | {"zmin": 0, "colorscale": [[0, "#d5e5f2"], [1, "#0b3c66"]], "xgap": 1, "ygap": 1}],
            charts.axis("Hour of the day", dtick=2),
            charts.labelled("Month", MONTHS, 1, autorange="reversed"),
            hovermode="closest",
        ),
    )


SECTION = Section(
    "Peak risk",
    [
        Exhibit("Peak distribution", "peak_percentiles", distribution, SERIES_AND_SCENARIO, _NEEDS, note=_NOTE),
        Exhibit("Monthly peaks", "peak_percentiles", months, SERIES_AND_SCENARIO),
        Exhibit("When the peak falls", "peak_timing", timing, SERIES_AND_SCENARIO),
    ],
)

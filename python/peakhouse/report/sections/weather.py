"""Weather, and how load follows it."""

from peakhouse.report import charts, words
from peakhouse.report.charts import BLUE, INK, ORANGE
from peakhouse.report.exhibits import SERIES, Exhibit, Rows, Section, View, highest, lowest, split
from peakhouse.report.words import MONTHS, number

_NEEDS = "hourly load, and weather for the same months"
_LAGS_NOTE = "The bands are 99% limits. Both load and temperature have a daily cycle, which makes the waves."
_SEASONS_NOTE = "These are years of whole seasons: one that crosses New Year counts in the year in which it starts."


def load_and_temperature(rows: Rows) -> View:
    """A point for each day."""
    unit, top = f"°{rows[0]['temp_unit']}", highest(rows, "peak_mw")
    traces = []
    for name, is_working, ink in (("Working days", True, BLUE), ("Weekends and holidays", False, ORANGE)):
        days = [row for row in rows if row["is_working_day"] == is_working]
        trace = charts.dots(name, days, "mean_temp", "peak_mw", ink, opacity=0.55)
        hover = "%{text}<br>%{x:.1f}°, %{y:,} MW<extra></extra>"
        traces.append(trace | {"text": [row["day"] for row in days], "hovertemplate": hover})
    return View(
        f"Of {words.count(len(rows), 'day')} to {words.day(rows[-1]['day'])}, the highest peak, "
        f"{number(top['peak_mw'])} MW, came at a daily mean of {top['mean_temp']:z.0f} {unit}.",
        charts.figure(
            traces,
            charts.axis(f"Daily mean temperature ({unit})"),
            charts.amounts("Daily peak (MW)"),
            hovermode="closest",
        ),
    )


def lags(rows: Rows) -> View:
    """Each season's correlations, with their limits."""
    seasons = split(rows, "season")
    bands = [
        trace
        for place, each in enumerate(seasons.values())
        for trace in charts.band("", each, "lag_hours", "lower_limit", "upper_limit", charts.colour(place))
    ]
    top = max(rows, key=lambda row: abs(row["correlation"]))
    when = f"{words.count(top['lag_hours'], 'hour')} earlier" if top["lag_hours"] else "of the same hour"
    return View(
        f"Load follows temperature most closely in {top['season']}: "
        f"a correlation of {top['correlation']:+.2f} with the temperature {when}.",
        charts.figure(
            [*bands, *charts.lines(seasons, "lag_hours", "correlation")],
            charts.axis("Lag of load behind temperature (hours)", dtick=6 if len(rows) < 80 * len(seasons) else 24),
            charts.axis("Correlation (-1 to 1)", range=[-1.02, 1.02], hoverformat=".2f"),
            showlegend=True,
        ),
    )


def normal_weather(rows: Rows) -> View:
    """The normal year's temperatures by month."""
    unit, cold, warm = f"°{rows[0]['temp_unit']}", lowest(rows, "mean_temp"), highest(rows, "mean_temp")
    first, last = min(row["first_record_year"] for row in rows), max(row["last_record_year"] for row in rows)
    traces = [
        *charts.band("Usual lowest to highest", rows, "month", "lowest_temp", "highest_temp", ORANGE),
        charts.line("Mean", rows, "month", "mean_temp", ORANGE, dots=True),
    ]
    return View(
        f"In the record of {first if first == last else f'{first} to {last}'}, the mean runs from "
        f"{cold['mean_temp']:z.1f} {unit} in {words.month(cold['month'])} "
        f"to {warm['mean_temp']:z.1f} {unit} in {words.month(warm['month'])}.",
        charts.figure(
            traces, charts.labelled("Month", MONTHS, 1), charts.axis(f"Temperature ({unit})", hoverformat=".1f")
        ),
    )


def normalised_peaks(rows: Rows) -> View:
    """Past peaks, as they came and at normal weather."""
    top = max(rows, key=lambda row: abs(row["actual_peak_mw"] - row["normal_peak_mw"]))
    effect = top["actual_peak_mw"] - top["normal_peak_mw"]
    traces = [
        charts.line("Measured", charts.broken(rows), "year", "actual_peak_mw", INK, dots=True),
        charts.line("At normal weather", charts.broken(rows), "year", "normal_peak_mw", BLUE, dots=True),
    ]
    return View(
        f"Weather moved the peak most in {top['year']}, when it was {number(abs(effect), top['actual_peak_mw'])} MW "
        f"{'above' if effect >= 0 else 'below'} that of normal weather.",
        charts.figure(traces, charts.years(rows), charts.amounts("Peak (MW)")),
    )


SECTION = Section(
    "Weather",
    [
        Exhibit(
            "Load against temperature", "load_and_temperature", load_and_temperature, SERIES, _NEEDS, is_detailed=True
        ),
        Exhibit("Lag correlations", "lags", lags, SERIES, _NEEDS, note=_LAGS_NOTE, is_detailed=True),
        Exhibit("Normal temperatures", "normal_weather", normal_weather, SERIES, "a year or more of weather"),
        Exhibit("Peaks at normal weather", "normalised_peaks", normalised_peaks, SERIES, note=_SEASONS_NOTE),
    ],
    claim=1,
)

"""The decomposition: load = trend x weekly index x hourly index x residual."""

from peakhouse.report import charts
from peakhouse.report.exhibits import SERIES, Exhibit, Rows, Section, View, having, highest, lowest, split
from peakhouse.report.words import MONTHS, month, number, percent

_NEEDS = "enough hourly load to forecast from"
_DAYS = ("Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat")
_SLOTS_A_MONTH = 5


def trend(rows: Rows) -> View | None:
    """Mean load by month, and the trend."""
    if not (rows := having(rows, "trend_mw", "growth_pct")):
        return None
    last = rows[-1]
    name = "Trend in mild weather" if last["is_weather_removed"] else "Trend"
    traces = [
        charts.line("Monthly mean", charts.broken(rows, "month"), "month", "load_mw", charts.GREY),
        charts.line(name, charts.broken(rows, "month"), "month", "trend_mw", charts.BLUE),
    ]
    return View(
        f"The {name.lower()} ends at {number(last['trend_mw'])} MW in {last['month']:%B %Y}. "
        f"Its own growth is {percent(last['growth_pct'], signed=True)} a year.",
        charts.figure(traces, charts.axis("Month", hoverformat="%b %Y"), charts.amounts("Load (MW)")),
    )


def _opening(rows: Rows, word: str) -> str:
    """A reading's first word, after a caution if the index is not that of the whole load."""
    return f"Without heating and cooling, {word}" if rows[0]["is_weather_removed"] else word.capitalize()


def weekly_index(rows: Rows) -> View:
    """The index through the year's slots."""
    ends = lowest(rows, "weekly_index"), highest(rows, "weekly_index")
    low, high = (row["weekly_index"] for row in ends)
    first, last = (month((row["slot"] - 1) // _SLOTS_A_MONTH + 1) for row in ends)
    reading = f"week's load runs from {low:.2f} times the trend in {first} to {high:.2f} times in {last}."
    return View(
        f"{_opening(rows, 'a')} {reading if high - low >= 0.01 else 'week differs from any other by under 1%.'}",
        charts.figure(
            [charts.line("Weekly index", rows, "slot", "weekly_index", charts.BLUE, dots=True)],
            charts.labelled("Week of the year", MONTHS, 3, _SLOTS_A_MONTH),
            charts.axis("Index (trend = 1)", hoverformat=".3f", autorangeoptions={"include": [0.9, 1.1]}),
        ),
    )


def hourly_index(rows: Rows) -> View:
    """The hours of a week in each season."""
    top = highest(rows, "share_of_mean")
    day, hour = divmod(top["hour_of_week"], 24)
    return View(
        f"{_opening(rows, 'the')} sharpest hour is {_DAYS[day]} {hour:02}:00 in {top['season']}, "
        f"at {top['share_of_mean']:.2f} times that season's mean.",
        charts.figure(
            charts.lines(split(rows, "season"), "hour_of_week", "share_of_mean"),
            charts.labelled("Hour of the week", _DAYS, 12, 24),
            charts.axis("Index (week's mean = 1)", hoverformat=".3f"),
        ),
    )


def residuals(rows: Rows) -> View:
    """What the indices leave unexplained."""
    return View(
        f"The standard error of an hour is {percent(rows[0]['standard_error_pct'])} of its load, "
        f"over {sum(row['hours'] for row in rows):,} fitted hours.",
        charts.figure(
            [charts.bars("Hours", rows, "residual_pct", "hours", charts.BLUE)],
            charts.axis("Load above the fit (%)", hoverformat=".2f"),
            charts.amounts("Hours"),
            bargap=0.08,
        ),
    )


SECTION = Section(
    "Decomposition",
    [
        Exhibit("Trend", "trend", trend, SERIES, _NEEDS),
        Exhibit("Through the year", "weekly_index", weekly_index, SERIES, _NEEDS),
        Exhibit("Through the week", "hourly_index", hourly_index, SERIES, _NEEDS, is_detailed=True),
        Exhibit("Residuals", "residuals", residuals, SERIES, _NEEDS, note="The outermost bars hold all beyond them."),
    ],
)

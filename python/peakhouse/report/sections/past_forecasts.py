"""Past forecasts: the whole plan, made from earlier origins, over what then happened."""

from peakhouse.report import charts, words
from peakhouse.report.exhibits import Exhibit, Rows, Section, Table, View, having, split
from peakhouse.report.words import percent

_BY = ("series", "figure")
_RIVALS = {"plan": "mape_pct", "no growth": "no_growth_mape_pct", "plain trend": "trend_mape_pct"}


def fan(rows: Rows) -> View | None:
    """Each origin's forecast and range, and the record."""
    origins = split(rows, "as_of")
    record, scored = origins.pop(None, []), having(rows, "forecast", "actual")
    if not scored:
        return None
    per, title = (1000, "Energy (GWh)") if rows[0]["figure"].endswith("energy") else (1, "Peak (MW)")
    traces = []
    for place, (as_of, each) in enumerate(origins.items()):
        name, ink = f"as of {as_of.year}", charts.colour(place)
        own = charts.band("", each, "year", "p10", "p90", ink, per=per)
        own = [trace | {"showlegend": False} for trace in own]
        own.append(charts.line(name, each, "year", "forecast", ink, per=per))
        traces += [trace | {"legendgroup": name} for trace in own]
    traces.append(charts.line("what happened", charts.broken(record), "year", "actual", charts.INK, per=per, dots=True))
    held = sum(row["p10"] <= row["actual"] <= row["p90"] for row in scored)
    return View(
        f"From {words.count(len(origins), 'origin')}, percentiles 10 to 90 held {held} of "
        f"{words.count(len(scored), 'outcome')}. They should hold about 80%.",
        charts.figure(traces, charts.years(rows), charts.amounts(title), showlegend=True),
    )


def errors(rows: Rows) -> View:
    """The plan's error and its rivals', by years ahead."""
    count = sum(row["forecasts"] for row in rows)
    plan, flat, trend = (sum(row["forecasts"] * row[name] for row in rows) / count for name in _RIVALS.values())
    traces = [
        charts.line(name, rows, "years_ahead", column, charts.colour(place), dots=True)
        for place, (name, column) in enumerate(_RIVALS.items())
    ]
    return View(
        f"The plan's mean error is {percent(plan)}, against {percent(flat)} for no growth and {percent(trend)} for a "
        "plain trend.",
        charts.figure(
            traces,
            charts.years(rows, "years_ahead") | {"title": {"text": "Years ahead"}},
            charts.axis("Mean absolute error (%)", hoverformat=".1f", rangemode="tozero"),
        ),
    )


def scores(rows: Rows) -> View:
    """The bias and the range at each distance."""
    lines = [
        [
            str(row["years_ahead"]),
            str(row["forecasts"]),
            percent(row["bias_pct"], signed=True),
            percent(row["within_pct"]),
            percent(row["width_pct"]),
        ]
        for row in rows
    ]
    years, bias = words.count(rows[-1]["years_ahead"], "year"), percent(rows[-1]["bias_pct"], signed=True)
    return View(
        f"{years} ahead, the plan's bias is {bias}, where a plus is too high.",
        table=Table(["Years ahead", "Forecasts", "Bias", "Within the range", "Width of the range"], lines),
    )


SECTION = Section(
    "Past forecasts",
    [
        Exhibit(
            "Past forecasts and what happened",
            "past_forecasts",
            fan,
            _BY,
            "a run of peakhouse backtest --ahead 10",
            note="Each forecast knew nothing after its origin, and has no entered figures or future layers. "
            "Shading runs from percentile 10 to 90.",
            is_wide=True,
        ),
        Exhibit(
            "Error by years ahead",
            "past_forecast_scores",
            errors,
            _BY,
            note="No growth is the last year's energy, or the mean of the last three peaks. The plain trend is a line "
            "through the logarithms of the last ten years.",
        ),
        Exhibit(
            "Bias and range by years ahead",
            "past_forecast_scores",
            scores,
            _BY,
            note="Forecasts from nearby origins meet the same years, so they are not independent tests.",
        ),
    ],
)

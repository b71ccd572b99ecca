"""Backtests: how the methods did on years that they had not seen."""

from statistics import fmean

from peakhouse.report import charts, words
from peakhouse.report.exhibits import SERIES, Exhibit, Rows, Section, Table, View, having, highest, split
from peakhouse.report.words import number, percent

_NEEDS = "a run of peakhouse backtest, on hourly load"
_RIVAL = "vanilla"


def _by_method(rows: Rows) -> dict[str, Rows]:
    return {words.method(name): each for name, each in split(rows, "method").items()}


def errors(rows: Rows) -> View:
    """The hourly error of each method and year."""
    methods = _by_method(rows)
    means = {name: fmean(row["hourly_mape_pct"] for row in each) for name, each in methods.items()}
    rival = words.method(_RIVAL)
    best = min(means, key=lambda name: (name == rival, means[name]))
    traces = [
        charts.bars(name, each, "test_year", "hourly_mape_pct", charts.colour(place))
        for place, (name, each) in enumerate(methods.items())
    ]
    against = f", against {means[rival]:.2f}% for the {rival}" if rival in means and rival != best else ""
    return View(
        f"Of Peakhouse's methods, the {best} has the least hourly error: {means[best]:.2f}% over "
        f"{words.count(len(methods[best]), 'test year')}{against}.",
        charts.figure(
            traces,
            charts.years(rows, "test_year"),
            charts.axis("Mean absolute error (%)", hoverformat=".2f"),
            showlegend=True,
            bargap=0.3,
        ),
    )


def peak_week(rows: Rows) -> View:
    """The days around the last test year's peak."""
    methods = _by_method(rows)
    measured = max(methods.values(), key=len)
    top = highest(having(rows, "actual_mw"), "actual_mw")
    at_top = [row for row in rows if row["hour_start_utc"] == top["hour_start_utc"]]
    predicted = [row["predicted_mw"] for row in at_top if row["method"] != _RIVAL or len(at_top) == 1]
    span = " to ".join(dict.fromkeys(number(end(predicted)) for end in (min, max)))
    traces = [
        *charts.lines(methods, "hour_start_local", "predicted_mw"),
        charts.line("measured", measured, "hour_start_local", "actual_mw", charts.INK, dash="dot"),
    ]
    return View(
        f"Load peaked at {number(top['actual_mw'])} MW on {words.day(top['hour_start_local'])}; "
        f"Peakhouse's methods gave {span} MW for that hour.",
        charts.figure(
            traces, charts.axis("Day", tickformat="%-d %b", hoverformat="%-d %b %H:%M"), charts.amounts("Load (MW)")
        ),
    )


def scores(rows: Rows) -> View:
    """Every score of every method and year, and each method's mean."""
    lines, totals = [], set()
    for name, each in _by_method(sorted(rows, key=lambda row: row["method"] == _RIVAL)).items():
        lines += [[name, str(row["test_year"]), *_scores([row])] for row in each]
        totals.add(len(lines))
        lines.append([name, "All", *_scores(each)])
    own, rival = ([row for row in rows if (row["method"] == _RIVAL) == wanted] for wanted in (False, True))
    overall = sorted({(row["method"] == _RIVAL, row["overall_mape_pct"], row["method"]) for row in rows})
    reading = (
        f"Over all test years and {max(row['scored_series'] for row in rows)} series, the hourly error is "
        f"{words.listed(f'{error:.2f}% for the {words.method(name)}' for _, error, name in overall)}."
    )
    for whose, each in (("Peakhouse's", own), ("The benchmark's", rival)):
        if biases := [row["annual_peak_bias_pct"] for row in having(each, "annual_peak_bias_pct")]:
            span = " to ".join(percent(end(biases), signed=True) for end in (min, max))
            reading += f" {whose} errors of this series' annual peak run from {span}."
    headings = ["Method", "Test year", "Hourly error", "Monthly peak error", "Peak bias", "Energy bias"]
    return View(f"{reading} A plus is too high.", table=Table(headings, lines, totals))


def _scores(rows: Rows) -> list[str]:
    """The means of the four scores."""
    hourly, monthly, peak, energy = (
        fmean(values) if (values := [row[name] for row in having(rows, name)]) else None
        for name in ("hourly_mape_pct", "monthly_peak_error_pct", "annual_peak_bias_pct", "energy_bias_pct")
    )
    return [f"{hourly:.2f}%", percent(monthly), percent(peak, signed=True), percent(energy, signed=True)]


def bands(rows: Rows) -> View:
    """How often the peaks' bands held."""
    columns = ("below_p10_pct", "within_pct", "above_p90_pct", "pinball_pct")
    lines = [
        [words.method(row["method"]), str(row["months"]), *(percent(row[name]) for name in columns)] for row in rows
    ]
    own = next((row for row in rows if row["method"] == "weather"), rows[0])
    return View(
        f"The {words.method(own['method'])}'s percentiles 10 to 90 held {percent(own['within_pct'])} of "
        f"{words.count(own['months'], 'monthly peak')}. They should hold about 80%.",
        table=Table(["Method", "Months", "Below", "Within", "Above", "Pinball loss"], lines),
    )


def equations(rows: Rows) -> View:
    """The holdout errors of monthly equations."""
    lines = [
        [row["subject"], str(row["months"]), percent(row["mape_pct"]), percent(row["repeated_mape_pct"])]
        for row in rows
    ]
    better = sum(row["mape_pct"] < row["repeated_mape_pct"] for row in rows)
    return View(
        f"A year ahead, {better} of {words.count(len(rows), 'forecast')} beat the last year seen, repeated.",
        table=Table(["Forecast", "Months", "Mean absolute error", "The same for last year repeated"], lines),
    )


SECTION = Section(
    "Backtests",
    [
        Exhibit(
            "Hourly error",
            "backtest_scores",
            errors,
            SERIES,
            _NEEDS,
            note="Each year is predicted from earlier load and its own true weather. The plan is not scored.",
        ),
        Exhibit("Around a test year's peak", "backtest_week", peak_week, SERIES, is_detailed=True),
        Exhibit("Backtest scores", "backtest_scores", scores, SERIES, _NEEDS),
        Exhibit("Peaks against their bands", "backtest_bands", bands, SERIES),
        Exhibit("Holdout errors of sales and design peaks", "backtest_equations", equations, is_wide=True),
    ],
)

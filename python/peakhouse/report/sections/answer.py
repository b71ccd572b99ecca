"""The answer: peak and energy over history and forecast."""

import math
from statistics import fmean
from typing import Any

from peakhouse.report import charts, words
from peakhouse.report.charts import BLUE, GREY, INK, Trace
from peakhouse.report.exhibits import (
    SERIES,
    SERIES_AND_SCENARIO,
    Exhibit,
    Row,
    Rows,
    Section,
    Table,
    View,
    having,
    highest,
    lowest,
    split,
)
from peakhouse.report.words import number

_LEFT_OUT = (
    "The range comes from how load has moved before. It leaves out what no history holds, such as a new kind of large "
    "load, a change of territory, or weather worse than the record's."
)
_RANGE_TILES = (
    ("peak_50_50_mw", "50/50 peak", "Weather passes it one year in two"),
    ("peak_90_10_mw", "90/10 peak", "Weather passes it one year in ten"),
    ("peak_p90_mw", "P90 peak", "With growth uncertainty too"),
)


def _level_axis(rows: Rows, column: str = "peak_mw", title: str = "Peak (MW)", per: float = 1) -> dict[str, Any]:
    """An axis that spans a tenth of the level at least, so that a flat forecast looks flat."""
    level = fmean(row[column] for row in rows) / per
    return charts.amounts(title, autorangeoptions={"include": [0.95 * level, 1.05 * level]})


def _past_and_future(rows: Rows) -> tuple[Rows, Rows]:
    ordered = sorted(rows, key=lambda row: row["year"])
    return [row for row in ordered if not row["scenario"]], [row for row in ordered if row["scenario"]]


def _whole(rows: Rows) -> Rows:
    """The whole years, if there are any."""
    return [row for row in rows if row["is_whole_year"]] or rows


def _year(row: Row) -> str:
    return f"{row['year']}" if row["is_whole_year"] else f"part of {row['year']}"


def _path(rows: Rows, column: str, unit: str, per: float = 1) -> str:
    first, last = rows[0], rows[-1]
    if not last["is_whole_year"]:
        return f"is {number(last[column] / per)} {unit} over {words.count(last['hours'], 'hour')} of {last['year']}"
    return words.path(first[column] / per, first["year"], last[column] / per, last["year"], unit)


def _is_thin(row: Row) -> bool:
    """Whether the weather record is too short to show one year in ten."""
    return bool((row["weather_years"] or 10) < 10)


def _weather_years(row: Row) -> str:
    return words.count(row["weather_years"] or 0, "weather year")


def _against_weather(row: Row) -> str:
    """Why the forecast peak is not the 50/50, where it is not."""
    if not row["peak_50_50_mw"] or math.isclose(row["peak_mw"], row["peak_50_50_mw"], rel_tol=1e-3):
        return " That is its 50/50 peak." if row["peak_50_50_mw"] else ""
    gap = row["peak_mw"] - row["peak_50_50_mw"]
    said = (
        f" In {row['year']} that is {number(abs(gap), row['peak_mw'])} MW {'above' if gap > 0 else 'below'} the 50/50"
    )
    said += ", and above the 90/10 too" if row["peak_mw"] > row["peak_90_10_mw"] else ""
    if "design peak" in (row["peak_sources"] or ()):
        return (
            f"{said}: this scenario plans for a design peak, which may be of rarer weather than one year in ten, while "
            "the 50/50 and 90/10 are those of all past weather."
        )
    return (
        f"{said}: the forecast is the highest hour of one year of normal weather, and the 50/50 is the median over "
        "past years' weather, in which layers add other amounts and the peak may come in another season or hour."
    )


def key_figures(rows: Rows) -> View | None:
    """The latest peak of history, and the forecast's ends."""
    if not (rows := having(rows, "peak_mw")):
        return None
    measured, forecast = _past_and_future(rows)
    past, future = _whole(measured), _whole(forecast)
    last = (future or past)[-1]
    # Part of a year may already have passed the last whole one.
    lately = [highest(measured[measured.index(past[-1]) :], "peak_mw")] if past else []
    tiles = [
        (f"{kind} peak, {_year(row)}", f"{number(row['peak_mw'])} MW", words.hour(row["peak_hour_local"]))
        for kind, some in (("Measured", lately), ("Forecast", future[:1] + future[1:][-1:]))
        for row in some
    ]
    for column, label, remark in _RANGE_TILES:
        if last[column] is not None:
            said = f"From only {_weather_years(last)}" if _is_thin(last) else remark
            tiles.append((f"{label}, {last['year']}", f"{number(last[column])} MW", said))
    if last["energy_mwh"] is not None:
        unit, per = words.energy_unit(last["energy_mwh"])
        peak_mwh = last["peak_mw"] * (last["hours"] or 0)
        remark = f"Load factor {words.percent(100 * last['energy_mwh'] / peak_mwh)}" if peak_mwh > 0 else ""
        tiles.append((f"Energy, {_year(last)}", f"{number(last['energy_mwh'] / per)} {unit}", remark))
    name = words.named(last["series"])
    if not future:
        reading = f"There is no forecast for {name}. Its measured peak {_path(past, 'peak_mw', 'MW')}."
    else:
        reading = f"The forecast peak of {name} {_path(future, 'peak_mw', 'MW')}.{_against_weather(last)}"
    return View(reading, tiles=tiles)


def _history_and_forecast(past: Rows, future: Rows, column: str, per: float = 1) -> list[Trace]:
    method = future[0]["method"] if future else "plan"
    name = "Forecast" if method == "plan" else f"Forecast ({words.method(method)})"
    whole_past, whole_future = ([row for row in rows if row["is_whole_year"]] for rows in (past, future))
    parts = [row for row in past + future if not row["is_whole_year"]]
    return [
        charts.line("Measured", charts.broken(whole_past), "year", column, INK, per=per, dots=True),
        charts.line(name, whole_future, "year", column, BLUE, per=per),
        charts.dots("Part year", parts, "year", column, GREY, per=per, symbol="circle-open", size=8),
    ]


def peak(rows: Rows) -> View | None:
    """The annual peak, with whichever band the project has."""
    if not (rows := having(rows, "peak_mw")):
        return None
    past, future = _past_and_future(rows)
    medians = having(future, "peak_50_50_mw")
    is_median = all(math.isclose(row["peak_50_50_mw"], row["peak_mw"], rel_tol=1e-3) for row in medians)
    traces = [
        *charts.band("P10 to P90", future, "year", "peak_p10_mw", "peak_p90_mw", BLUE),
        *charts.band("Hour's spread", future, "year", "lower_mw", "upper_mw", GREY),
        *_history_and_forecast(past, future, "peak_mw"),
        charts.line("50/50", [] if is_median else medians, "year", "peak_50_50_mw", BLUE, dash="dot"),
        charts.line("90/10", medians, "year", "peak_90_10_mw", charts.ORANGE, dash="dash"),
    ]
    if banded := having(future, "peak_p10_mw", "peak_p90_mw"):
        last = banded[-1]
        reading = (
            f"The {last['year']} forecast is {number(last['peak_mw'])} MW. With weather and growth both "
            "uncertain, that year's peak has four chances in five of lying from "
            f"{number(last['peak_p10_mw'])} to {number(last['peak_p90_mw'])} MW."
        )
        reading += f" With only {_weather_years(last)}, that band is rough." if _is_thin(last) else ""
    elif future:
        reading = f"The forecast peak {_path(_whole(future), 'peak_mw', 'MW')}."
        reading += " The band is one hour's spread, and is not peak risk." if having(future, "upper_mw") else ""
    else:
        top = highest(past, "peak_mw")
        reading = f"The highest measured load is {number(top['peak_mw'])} MW, in {top['year']}."
    return View(reading, charts.figure(traces, charts.years(rows), _level_axis(rows), showlegend=True))


def energy(rows: Rows) -> View | None:
    """Annual energy. Parts of years are shown only if there is no whole one."""
    if not (shown := _whole(having(rows, "energy_mwh"))):
        return None
    past, future = _past_and_future(shown)
    unit, per = words.energy_unit(highest(shown, "energy_mwh")["energy_mwh"])
    traces = [
        *charts.band("P10 to P90", future, "year", "energy_p10_mwh", "energy_p90_mwh", BLUE, per=per),
        *_history_and_forecast(past, future, "energy_mwh", per),
    ]
    return View(
        f"{'Forecast' if future else 'Measured'} energy {_path(future or past, 'energy_mwh', unit, per)}.",
        charts.figure(
            traces, charts.years(rows), _level_axis(shown, "energy_mwh", f"Energy ({unit})", per), showlegend=True
        ),
    )


def _spread(rows: Rows, name: str) -> str:
    """How far apart the last year's peaks lie."""
    ends = [row for row in rows if row["year"] == highest(rows, "year")["year"]]
    low, high = lowest(ends, "peak_mw"), highest(ends, "peak_mw")
    if number(low["peak_mw"]) == number(high["peak_mw"]):
        return f"In {low['year']} every {name} that reaches it gives a peak of {number(low['peak_mw'])} MW."
    return (
        f"In {low['year']} the peak runs from {number(low['peak_mw'])} MW ({low[name]}) "
        f"to {number(high['peak_mw'])} MW ({high[name]})."
    )


def _side_by_side(rows: Rows, column: str, first: str) -> View | None:
    parts = dict(sorted(split(rows, column).items(), key=lambda part: part[0] != first))
    if len(parts) < 2:
        return None
    traces = charts.lines(parts, "year", "peak_mw", dashed=True)
    return View(_spread(rows, column), charts.figure(traces, charts.years(rows), _level_axis(rows)))


def scenarios(rows: Rows) -> View | None:
    """Every scenario's peak."""
    return _side_by_side(_whole(_past_and_future(having(rows, "peak_mw"))[1]), "scenario", "base")


def methods(rows: Rows) -> View | None:
    """Every method's peak, unless they are all one forecast."""
    named: Rows = [row | {"method": words.method(row["method"])} for row in having(rows, "peak_mw")]
    is_one = len({(row["year"], number(row["peak_mw"])) for row in named}) == len(split(named, "year"))
    return None if is_one else _side_by_side(named, "method", "plan")


def every_series(rows: Rows) -> View | None:
    """A row for each series that has a forecast."""
    future = _past_and_future(having(rows, "peak_mw"))[1]
    ends = [(_whole(each)[0], _whole(each)[-1]) for each in split(future, "series").values()]
    if len(ends) < 2:
        return None
    ends.sort(key=lambda pair: -pair[1]["peak_mw"])
    unit, per = words.energy_unit(max(last["energy_mwh"] or 0 for _, last in ends))
    lines = [
        [
            last["series"],
            f"{first['year']} to {last['year']}",
            number(first["peak_mw"]),
            number(last["peak_mw"]),
            words.percent(
                words.growth_pct(first["peak_mw"], last["peak_mw"], last["year"] - first["year"]), signed=True
            ),
            number(last["peak_90_10_mw"]),
            number(last["energy_mwh"] and last["energy_mwh"] / per),
        ]
        for first, last in ends
    ]
    first, last = max(ends, key=lambda pair: pair[1]["peak_mw"] / pair[0]["peak_mw"] if pair[0]["peak_mw"] > 0 else 0)
    headings = ["First peak (MW)", "Last peak (MW)", "Growth a year", "Last 90/10 peak (MW)", f"Last energy ({unit})"]
    return View(
        f"Of the {len(ends)}, {words.named(last['series'])} has the highest growth: "
        f"its peak {_path([first, last], 'peak_mw', 'MW')}.",
        table=Table(["Series", "Years", *headings], lines),
    )


def growth(rows: Rows) -> View:
    """The estimate of growth, and each year's evidence for it."""
    estimate, aside = rows[0], [row for row in rows if abs(row["set_aside_pct"]) >= 0.5]
    fading = f", and halves every {estimate['half_life_years']:g} years" if estimate["half_life_years"] else ""
    reading = (
        f"Growth is estimated at {words.percent(estimate['estimate_pct'], signed=True)} a year{fading}. It rests on "
        f"{words.count(len(rows), 'yearly change')} in {words.listed(split(rows, 'evidence'))}, whose weighted mean is "
        f"{words.percent(estimate['measured_pct'], signed=True)}."
    )
    traces = [
        charts.bars("Change", rows, "year", "growth_pct", BLUE),
        charts.bars("Step or recession, set aside", aside, "year", "set_aside_pct", GREY),
        charts.line("Estimate", rows, "year", "estimate_pct", charts.ORANGE, dash="dash"),
    ]
    axis = charts.axis("Change on the year before (%)", hoverformat=".2f")
    return View(reading, charts.figure(traces, charts.years(rows), axis, showlegend=True))


def by_year(rows: Rows) -> View:
    """The figures of the first two charts."""
    past, future = _past_and_future(rows)
    top = highest(having(rows, "peak_mw"), "peak_mw") if having(rows, "peak_mw") else rows[0]
    largest_mwh = max(row["energy_mwh"] or 0 for row in rows)
    unit, per = words.energy_unit(largest_mwh)
    columns = ("peak_mw", "peak_50_50_mw", "peak_90_10_mw", "peak_p10_mw", "peak_p90_mw")
    lines = [
        [
            _year(row).capitalize(),
            "Forecast" if row["scenario"] else "Measured",
            words.hour(row["peak_hour_local"]),
            *(number(row[name], top["peak_mw"]) for name in columns),
            number(row["energy_mwh"] and row["energy_mwh"] / per, largest_mwh / per),
        ]
        for row in past + future
    ]
    headings = ["Peak (MW)", "50/50 (MW)", "90/10 (MW)", "P10 (MW)", "P90 (MW)", f"Energy ({unit})"]
    return View(
        f"The highest peak is {number(top['peak_mw'])} MW, in {top['year']}."
        if top["peak_mw"]
        else "No peak is known.",
        table=Table(["Year", "Basis", "Peak hour", *headings], lines),
    )


SECTION = Section(
    "Peak and energy",
    [
        Exhibit("Key figures", "outlook", key_figures, SERIES_AND_SCENARIO, is_wide=True),
        Exhibit(
            "Annual peak", "outlook", peak, SERIES_AND_SCENARIO, "hourly load, past peaks or entered ones", _LEFT_OUT
        ),
        Exhibit(
            "Annual energy",
            "outlook",
            energy,
            SERIES_AND_SCENARIO,
            "hourly load, past energy, or peaks with load factors",
        ),
        Exhibit(
            "Growth and its evidence",
            "growth",
            growth,
            SERIES,
            note="Recent years count most. Entered growth, entered targets and sales come before this estimate.",
        ),
        Exhibit("Scenarios side by side", "outlook", scenarios, SERIES),
        Exhibit(
            "Methods side by side", "methods", methods, SERIES, note="The base scenario. Only the plan has the layers."
        ),
        Exhibit("Every series", "outlook", every_series, ("scenario",), is_wide=True),
        Exhibit("Year by year", "outlook", by_year, SERIES_AND_SCENARIO, is_wide=True),
    ],
)

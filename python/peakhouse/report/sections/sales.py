"""Sales, design peaks and their equations."""

from peakhouse.report import charts, words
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
    split,
)
from peakhouse.report.words import number, percent

_NEEDS = "monthly sales"


def _subject(rows: Rows) -> str:
    """The area, with its case unless that is the base."""
    case = rows[0]["sales_case"]
    return words.named(rows[0]["area"], "area") + ("" if case == "base" else f", in the {case} case,")


def _total(rows: Rows) -> Row:
    sums = {name: sum(row[name] or row["sales"] for row in rows) for name in ("sales", "low_sales", "high_sales")}
    return rows[0] | sums | {"has_cases": bool(having(rows, "low_sales", "high_sales"))}


def _unit(rows: Rows) -> tuple[str, float]:
    largest = max(_total(each)["sales"] for each in split(rows, "year").values())
    if rows[0]["unit"] == "MWh":
        return words.energy_unit(largest)
    return (f"thousand {rows[0]['unit']}", 1000) if largest >= 1e6 else (rows[0]["unit"], 1)


def total_sales(rows: Rows) -> View:
    """Annual sales over history and forecast, between the low and high cases."""
    unit, per = _unit(rows)
    totals = [_total(each) for each in split(rows, "year").values()]
    past, future = ([row for row in totals if row["is_forecast"] == wanted] for wanted in (False, True))
    cases = [row for row in future if row["has_cases"]]
    traces = [
        *charts.band("Low to high case", cases, "year", "low_sales", "high_sales", charts.BLUE, per=per),
        charts.line("Billed", charts.broken(past), "year", "sales", charts.INK, per=per, dots=True),
        charts.line("Forecast", future, "year", "sales", charts.BLUE, per=per),
    ]
    first, last = (future or past)[0], (future or past)[-1]
    path = words.path(first["sales"] / per, first["year"], last["sales"] / per, last["year"], unit)
    return View(
        f"The {'forecast' if future else 'history'} of billed sales in {_subject(rows)} {path}.",
        charts.figure(traces, charts.years(rows), charts.amounts(f"Sales ({unit})"), showlegend=True),
    )


def class_sales(rows: Rows) -> View:
    """The same by class."""
    unit, per = _unit(rows)
    last = split(rows, "year")[rows[-1]["year"]]
    top, total = highest(last, "sales"), _total(last)["sales"]
    share = f", with {percent(100 * top['sales'] / total)} of sales" if total > 0 else ""
    future = [row["year"] for row in rows if row["is_forecast"]]
    start = f" The years from {min(future)} are forecast." if future else ""
    return View(
        f"In {top['year']} the largest class is {top['class']}{share}.{start}",
        charts.figure(
            charts.stack(split(rows, "class"), "year", "sales", per=per),
            charts.years(rows),
            charts.amounts(f"Sales ({unit})"),
            barmode="relative",
            showlegend=True,
        ),
    )


def _fixed(value: float | None, decimals: int) -> str:
    return "" if value is None else f"{value:z,.{decimals}f}"


def equations(rows: Rows) -> View:
    """Each equation's fit."""
    lines = [
        [
            row["subject"],
            row["formula"] or "",
            row["fit_method"] or "",
            _fixed(row["observations"], 0),
            _fixed(row["adjusted_r_squared"], 3),
            percent(row["mape_pct"]),
            _fixed(row["durbin_watson"], 2),
        ]
        for row in rows
    ]
    reading = f"Sales rest on {words.count(len(rows), 'equation')}."
    if fitted := having(rows, "mape_pct"):
        worst = highest(fitted, "mape_pct")
        reading += f" The loosest is {worst['subject']}, with a mean error of {percent(worst['mape_pct'])}."
    headings = ["Equation", "Formula", "Fit", "Months", "Adjusted R²", "Mean error", "Durbin-Watson"]
    return View(reading, table=Table(headings, lines, most_unscrolled=18))


def coefficients(rows: Rows) -> View:
    """One equation's terms."""
    lines = [
        [row["term"], words.figures(row["estimate"]), words.figures(row["std_error"]), _fixed(row["t_value"], 1)]
        for row in rows
    ]
    tested = having(rows, "t_value")
    clear = sum(abs(row["t_value"]) >= 2 for row in tested)
    verdict = f"{clear} of {words.count(len(tested), 'fitted term')} lie two standard errors or more from zero"
    return View(
        f"{rows[0]['formula']}: {verdict if tested else 'no term has a standard error'}.",
        table=Table(["Term", "Estimate", "Standard error", "t"], lines),
    )


def design_peaks(rows: Rows) -> View:
    """The annual peak at each design temperature, without layers and with them."""
    designs = split(rows, "design")
    unit = rows[0]["unit"] if rows[0]["unit"] == "MW" else f"{rows[0]['unit']} a day"
    is_layered = any(abs(row["with_layers_mw"] - row["peak"]) > 1e-6 for row in having(rows, "with_layers_mw"))
    kinds = {"without layers": "peak", "with layers": "with_layers_mw"} if is_layered else {"": "peak"}
    traces = [
        charts.line(f"{name}, {kind}".removesuffix(", "), each, "year", column, charts.colour(place), dash=dash)
        for place, (name, each) in enumerate(designs.items())
        for kind, column in kinds.items()
        for dash in ["dot" if kind == "without layers" else ""]
    ]
    ends = [
        words.listed(f"{number(each[-1][column])} {unit} ({name})" for name, each in designs.items())
        + f" {kind}".rstrip()
        for kind, column in kinds.items()
    ]
    return View(
        f"In {rows[-1]['year']} the design peak of {_subject(rows)} is {'; and '.join(ends)}.",
        charts.figure(traces, charts.years(rows), charts.amounts(f"Peak ({unit})"), showlegend=True),
    )


_CHOICES = (*SERIES_AND_SCENARIO, "fuel")
_NO_SALES = "There is no forecast of sales for {series}."

SECTION = Section(
    "Sales and design peaks",
    [
        Exhibit("Annual sales", "sales", total_sales, _CHOICES, _NEEDS, "At normal weather, before layers.", _NO_SALES),
        Exhibit("Sales by class", "sales", class_sales, _CHOICES, lacking=_NO_SALES),
        Exhibit("Sales equations", "sales_equations", equations, SERIES, _NEEDS, lacking=_NO_SALES, is_wide=True),
        Exhibit(
            "Design peaks", "design_peaks", design_peaks, _CHOICES, lacking="There are no design peaks for {series}."
        ),
        Exhibit(
            "Coefficients",
            "coefficients",
            coefficients,
            (*SERIES, "equation"),
            note="An estimate is the change in the formula's left side for one unit of its term.",
            lacking="There are no equations for {series}.",
        ),
    ],
    claim=2,
)

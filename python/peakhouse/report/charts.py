"""Charts as Plotly's JSON. The look that they share is in page.js."""

import html
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from itertools import pairwise
from typing import Any

from peakhouse.report.exhibits import Figure, Rows

Trace = dict[str, Any]

INK, GREY, BLUE, ORANGE, GREEN = "#1d2733", "#8b95a1", "#1565a8", "#d9690f", "#15876b"
PALETTE = (BLUE, ORANGE, GREEN, "#a8508f", "#d4a514", "#5bb0dd", "#b5372f", "#6b5bb5", "#7d8f2a", GREY)
_DASHES = ("solid", "dash", "dot", "dashdot", "longdash", "longdashdot")
_HEAT = [[0, "#f7f9fb"], [0.25, "#c5dcec"], [0.5, "#f4d58a"], [0.75, "#dd7a28"], [1, "#7a1710"]]
_LONGEST_LABEL = 32


def colour(place: int) -> str:
    """The colour of the trace at some place in a chart."""
    return PALETTE[place % len(PALETTE)]


def line(
    name: str, rows: Rows, x: str, y: str, ink: str, *, per: float = 1, dash: str = "", dots: bool = False
) -> Trace:
    """Two columns as a line, with `y` divided by `per`."""
    return {
        **_points(name, rows, x, y, per),
        "mode": "lines+markers" if dots or len(rows) == 1 else "lines",
        "line": {"color": ink, **({"dash": dash} if dash else {})},
    }


def broken(rows: Rows, column: str = "year") -> Rows:
    """Rows of years or months, with an empty one in each gap, so that no line is drawn across it."""
    places = [at.year * 12 + at.month if isinstance(at := row[column], date) else at for row in rows]
    filled = rows[:1]
    for row, (before, place) in zip(rows[1:], pairwise(places), strict=True):
        filled += [dict.fromkeys(row) | {column: row[column]}] * (place - before > 1) + [row]
    return filled


def lines(parts: Mapping[str, Rows], x: str, y: str, *, per: float = 1, dashed: bool = False) -> list[Trace]:
    """A line for each name. Dashes let those that coincide be seen."""
    return [
        line(name, rows, x, y, colour(place), per=per, dash=_DASHES[place % len(_DASHES)] if dashed else "")
        for place, (name, rows) in enumerate(parts.items())
    ]


def dots(name: str, rows: Rows, x: str, y: str, ink: str, *, per: float = 1, **marker: object) -> Trace:
    """Two columns as points."""
    return {**_points(name, rows, x, y, per), "mode": "markers", "marker": {"color": ink, **marker}}


def bars(name: str, rows: Rows, x: str, y: str, ink: str | list[str], *, per: float = 1) -> Trace:
    """Two columns as bars."""
    return {**_points(name, rows, x, y, per), "type": "bar", "marker": {"color": ink}}


def band(name: str, rows: Rows, x: str, low: str, high: str, ink: str, *, per: float = 1) -> list[Trace]:
    """The area between two columns, or a bar if there is only one row."""
    rows = [row for row in rows if row.get(low) is not None and row.get(high) is not None]
    red, green, blue = bytes.fromhex(ink[1:])
    shade = f"rgba({red},{green},{blue},0.17)"
    if len(rows) == 1:
        ends = {"x": [rows[0][x]] * 2, "y": [rows[0][low] / per, rows[0][high] / per]}
        return [{"name": name, **ends, "mode": "lines", "line": {"color": shade, "width": 18}, "hoverinfo": "skip"}]
    edge = {"mode": "lines", "line": {"width": 0, "color": ink}, "showlegend": bool(name)}
    upper = {**_points(name, rows, x, high, per), **edge, "showlegend": False}
    lower = {**_points(name, rows, x, low, per), **edge, "fill": "tonexty", "fillcolor": shade}
    for trace, end in ((upper, "High"), (lower, "Low")):
        trace.update({"hovertemplate": f"{end} end of band: %{{y}}<extra></extra>"} if name else {"hoverinfo": "skip"})
    return [upper, lower] if rows else []


def stack(parts: Mapping[str, Rows], x: str, y: str, *, per: float = 1) -> list[Trace]:
    """Bars for each name, the largest first. Those that the colours don't reach are summed as one."""
    ranked = sorted(parts.items(), key=lambda part: -sum(abs(row[y]) for row in part[1]))
    if len(ranked) > len(PALETTE):
        ranked, rest = ranked[: len(PALETTE) - 1], ranked[len(PALETTE) - 1 :]
        sums: dict[Any, float] = {}
        for row in (row for _, rows in rest for row in rows):
            sums[row[x]] = sums.get(row[x], 0) + row[y]
        ranked.append((f"{len(rest)} others", [{x: at, y: total} for at, total in sums.items()]))
    return [bars(name, rows, x, y, colour(place), per=per) for place, (name, rows) in enumerate(ranked)]


def heat(x: Sequence[object], y: Sequence[object], z: list[list[float | None]], unit: str, hover: str) -> Trace:
    """A heat map. `hover` is a template, so it must hold no text of a user's."""
    return {
        "type": "heatmap",
        "x": list(x),
        "y": list(y),
        "z": z,
        "colorscale": _HEAT,
        "colorbar": {"title": {"text": unit}},
        "hovertemplate": f"{hover}<extra></extra>",
        "hoverongaps": False,
    }


def axis(title: str, **options: object) -> dict[str, Any]:
    """An axis, whose title gives its unit."""
    return {"title": {"text": title}, **options}


def amounts(title: str, **options: object) -> dict[str, Any]:
    """An axis of quantities, written out in full."""
    return axis(title, tickformat=",~r", hoverformat=",.5~r", **options)


def years(rows: Rows, column: str = "year") -> dict[str, Any]:
    """An axis of whole years."""
    first, last = min(row[column] for row in rows), max(row[column] for row in rows)
    step = next((step for step in (1, 2, 5, 10) if last - first <= 9 * step), 20)
    return axis("Year", tickformat="d", hoverformat="d", dtick=step, range=[first - 0.7, last + 0.7])


def labelled(title: str, labels: Iterable[str], first: int = 0, step: int = 1, **options: object) -> dict[str, Any]:
    """An axis of numbered places that are shown by name."""
    names = [short(label) for label in labels]
    return axis(title, tickvals=[first + step * place for place in range(len(names))], ticktext=names, **options)


def figure(traces: Iterable[Trace], x: dict[str, Any], y: dict[str, Any], **layout: object) -> Figure:
    """A chart of the traces that have any points."""
    return {"data": [trace for trace in traces if trace["x"]], "layout": {"xaxis": x, "yaxis": y, **layout}}


def short(label: str) -> str:
    """A name, cut to fit beside a chart."""
    return label if len(label) <= _LONGEST_LABEL else label[: _LONGEST_LABEL - 1] + "…"


def for_plotly(value: Any) -> Any:
    """A figure as it goes in the page. Plotly reads tags in any text, so all is escaped but our hover templates."""
    if isinstance(value, float):
        rounded = float(f"{value:.5g}")
        return int(rounded) if rounded.is_integer() else rounded
    if isinstance(value, str):
        return html.escape(value, quote=False)
    if isinstance(value, list):
        return [for_plotly(item) for item in value]
    if isinstance(value, dict):
        return {key: item if key == "hovertemplate" else for_plotly(item) for key, item in value.items()}
    return str(value) if isinstance(value, date) else value


def _points(name: str, rows: Rows, x: str, y: str, per: float) -> Trace:
    values = [None if row[y] is None else row[y] / per for row in rows]
    return {"name": short(name), "x": [row[x] for row in rows], "y": values}

"""Expand a formula into one named term for each coefficient, as plain lists that the macro `equation_terms` renders.

A term's `node` is `[operation, arguments...]`. Lags count rows: months in a monthly table, and days in a daily one.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import product
from typing import Any, get_args

from peakhouse.errors import offer_choices
from peakhouse.project.base import Weekday
from peakhouse.project.formula import Expression, parse_formula

Node = list[Any]
Seasons = Mapping[str, Sequence[int]]

INTERCEPT = "intercept"
LONGEST_LAG = 120
MOST_NODES = 5000
USAGE = {
    "log": "log(x)",
    "sqrt": "sqrt(x)",
    "lag": "lag(x, 3)",
    "mean": "mean(x, 12)",
    "diff": "diff(x, 1)",
    "growth": "growth(x, 12)",
    "above": "above(x, 65)",
    "below": "below(x, 55)",
    "equals": "equals(x, 1)",
    "pdl": "pdl(x, 12, 2), as a term or a factor of one, with the longest lag and a degree up to it and to 5",
    "months": "months(6, 7, 8)",
    "step": "step(2020-03)",
    "dummy": "dummy(2020-03) or dummy(2020-03, 2020-06)",
    "trend": "trend(2015-01)",
}
_CATEGORIES = ("month", "season", "day_of_week")


@dataclass(frozen=True)
class Term:
    """One column of the design."""

    name: str
    node: Node
    group: str
    """The term as the formula has it, before it was expanded."""
    variables: list[str]
    lag_weights: list[float] = field(default_factory=list)
    """For a polynomial lag, this column's weight on each lag from 0."""


@dataclass(frozen=True)
class Design:
    """A formula, expanded."""

    left: Node
    terms: list[Term]
    variables: list[str]
    longest_lag: int


def expand_formula(text: str, seasons: Seasons) -> Design:
    """A formula's columns. A set of dummies loses its first where the terms before it already add up to them all."""
    formula = parse_formula(text)
    terms = [Term(INTERCEPT, ["number", 1.0], INTERCEPT, [])] if formula.has_intercept else []
    factored = [_factors(term) for term in formula.terms]
    spanned: set[frozenset[str]] = {frozenset(map(str, factors)) for factors in factored}
    if formula.has_intercept:
        spanned.add(frozenset())
    for term, factors in zip(formula.terms, factored, strict=True):
        choices = []
        for factor in factors:
            columns = _columns(factor, seasons)
            if factor.kind == "name" and factor.text in _CATEGORIES:
                rest = frozenset(map(str, factors)) - {factor.text}
                columns = columns[rest in spanned :]
                spanned.add(rest)
            choices.append(columns)
        for parts in product(*choices):
            node = parts[0][1]
            for _, other, _ in parts[1:]:
                node = ["*", node, other]
            name = " * ".join(part[0] for part in parts)
            weights = next((part[2] for part in parts if part[2]), [])
            if name in (each.name for each in terms):
                raise ValueError(f"The formula has the term `{name}` twice. Remove one.")
            terms.append(Term(name, node, str(term), sorted({each for each, _ in _reads(node)}), weights))
            if len(terms) > MOST_NODES // 10:
                raise ValueError("The formula has too many terms. Use fewer sets of dummies in one product.")
    left = _node(formula.left)
    reads = [read for node in (left, *(term.node for term in terms)) for read in _reads(node)]
    return Design(left, terms, sorted({name for name, _ in reads}), max((lag for _, lag in reads), default=0))


def _factors(term: Expression) -> list[Expression]:
    if term.kind == "operator" and term.text == "*":
        return [factor for side in term.arguments for factor in _factors(side)]
    return [term]


def _columns(factor: Expression, seasons: Seasons) -> list[tuple[str, Node, list[float]]]:
    match factor.kind, factor.text:
        case "name", "month":
            return [(f"month[{month}]", ["months", [month]], []) for month in range(1, 13)]
        case "name", "season":
            return [(f"season[{name}]", ["months", list(months)], []) for name, months in seasons.items()]
        case "name", "day_of_week":
            return [(f"day_of_week[{name}]", ["weekday", day], []) for day, name in enumerate(get_args(Weekday))]
        case "call", "pdl" if len(factor.arguments) == 3:
            lags = _whole(factor, 1, 1, LONGEST_LAG)
            powers = range(_whole(factor, 2, 0, min(lags, 5)) + 1)
            weights = [[float(lag**power) for lag in range(lags + 1)] for power in powers]
            node = _node(factor.arguments[0])
            return [(f"{factor}[{power}]", ["lags", node, weights[power]], weights[power]) for power in powers]
    is_sum = factor.kind == "operator" and factor.text in "+-"
    return [(f"({factor})" if is_sum else str(factor), _node(factor), [])]


def _node(expression: Expression) -> Node:
    match expression.kind, expression.text:
        case "number", text if abs(float(text)) < 1e300:
            return ["number", float(text)]
        case "name", "trend":
            return ["trend", date(2000, 1, 1)]
        case "name", name if name not in _CATEGORIES:
            return ["variable", name]
        case "operator", sign:
            return [sign, *map(_node, expression.arguments)]
        case "call", _:
            return _call(expression)
    raise ValueError(f"`{expression}` can't stand there. Dummies are terms or factors; dates go in step() or dummy().")


def _call(call: Expression) -> Node:
    arguments = call.arguments
    match call.text, len(arguments):
        case "log" | "ln", 1:
            return ["log", _node(arguments[0])]
        case "sqrt", 1:
            return ["sqrt", _node(arguments[0])]
        case ("lag" | "diff" | "growth", 1 | 2) | ("mean", 2):
            count = _whole(call, 1, int(call.text != "lag"), LONGEST_LAG) if len(arguments) == 2 else 1
            node = ["log", _node(arguments[0])] if call.text == "growth" else _node(arguments[0])
            if call.text == "mean":
                return ["lags", node, [1 / count] * count]
            return ["lags", node, [*[0.0] * count, 1.0] if call.text == "lag" else [1.0, *[0.0] * (count - 1), -1.0]]
        case "above" | "below" | "equals", 2:
            return [call.text, *map(_node, arguments)]
        case "months", count:
            return ["months", [_whole(call, place, 1, 12) for place in range(count)]]
        case "step", 1:
            return ["between", _dates(call, 0)[0], date.max]
        case "dummy", 1 | 2 if _dates(call, 0)[0] <= _dates(call, -1)[1]:
            return ["between", _dates(call, 0)[0], _dates(call, -1)[1]]
        case "trend", 1:
            return ["above", ["trend", _dates(call, 0)[0]], ["number", 0.0]]
    raise _misuse(call)


def _misuse(call: Expression) -> ValueError:
    if call.text in USAGE:
        return ValueError(f"`{call}` is not understood. Write it like {USAGE[call.text]}.")
    return ValueError(f"There is no function `{call.text}`.{offer_choices(call.text, USAGE)}")


def _whole(call: Expression, place: int, least: int, most: int) -> int:
    text = call.arguments[place].text
    if not (text.isdecimal() and least <= int(text) <= most):
        raise ValueError(f"In `{call}`, `{call.arguments[place]}` must be a whole number from {least} to {most}.")
    return int(text)


def _dates(call: Expression, place: int) -> tuple[date, date]:
    try:
        return span_of(call.arguments[place].text)
    except ValueError:
        raise _misuse(call) from None


def span_of(text: str) -> tuple[date, date]:
    """The first and last day of `2020`, `2020-03` or `2020-03-15`."""
    if re.fullmatch(r"\d{4}", text):
        return date(int(text), 1, 1), date(int(text), 12, 31)
    if re.fullmatch(r"\d{4}-\d\d", text):
        first = date.fromisoformat(f"{text}-01")
        return first, (first + timedelta(days=31)).replace(day=1) - timedelta(days=1)
    return date.fromisoformat(text), date.fromisoformat(text)


def _reads(node: Node) -> list[tuple[str, int]]:
    """Each variable that a node reads, with its lag."""
    reads = []
    for count, (leaf, lag) in enumerate(_leaves(node, 0)):
        if count > MOST_NODES:
            raise ValueError("The formula has too many lags of lags. Shorten them.")
        if leaf[0] == "variable":
            reads.append((leaf[1], lag))
    return reads


def _leaves(node: Node, lag: int) -> Iterator[tuple[Node, int]]:
    if node[0] == "lags":
        for more in (more for more, weight in enumerate(node[2]) if weight):
            yield from _leaves(node[1], lag + more)
    elif node[0] in ("variable", "number", "trend", "months", "weekday", "between"):
        yield node, lag
    else:
        for argument in node[1:]:
            yield from _leaves(argument, lag)

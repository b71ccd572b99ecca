"""A comparison as people read it, or as rows."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

from peakhouse.archive.comparing import Comparison
from peakhouse.archive.snapshot import JOBS
from peakhouse.engine.built_sql import BuiltSql
from peakhouse.sqltext import records, run
from peakhouse.text_table import text_table

MOST_ROWS = 200
MOST_ORIGIN_ROWS = 40

_FIGURE = ("scenario", "method", "fuel", "is_group", "series", "measure", "basis", "year", "period", "unit")
_ORDER = """
    scenario <> 'base', scenario, method <> 'plan', method, fuel, is_group, series, measure <> 'peak', measure, basis,
    year, period = 'annual', period, component = 'total', component <> 'gross', component, part, unit
"""
_VALUES = ("component", "part", "a", "b", "change", "change_pct", "a_hour", "b_hour")
_CAUSES = """
    select
        *, if(is_rolled, 'rolled', 'cause') as kind, cause as name, 'electric' as fuel, false as is_group,
        'normal' as basis, if(cause = 'layer', 'layer', 'gross') as component
    from causes
    order by
        scenario <> 'base', scenario, series, measure <> 'peak', year, period = 'annual', period, is_rolled,
        cause = 'layer', cause not like 'new %', cause, part
"""
COLUMNS = ("kind", "name", *_FIGURE, *_VALUES)


def comparison_rows(comparison: Comparison) -> Iterator[tuple[Any, ...]]:
    """A row of COLUMNS for each setting and file that differs, for every figure, and for each cause."""
    for kind, name, a, b in comparison.origin_changes():
        row = {"kind": kind, "name": name, "a": a, "b": b}
        yield tuple(row.get(column) for column in COLUMNS)
    query = f"select 'figure', null, {', '.join(COLUMNS[2:])} from changes order by {_ORDER}"
    yield from run(comparison.connection, query)
    for cause in records(comparison.connection, _CAUSES):
        yield tuple(cause.get(column) for column in COLUMNS)


def comparison_text(comparison: Comparison, *, all_years: bool, all_periods: bool) -> Iterator[str]:
    """Paragraphs: what differs in the settings and files, what only one has, and the main changes by component."""
    a, b = comparison.a, comparison.b
    for side in (side for side in (a, b) if side.out_of_date):
        yield f"Warning: {side.name} is a build that was out of date with its project: {side.out_of_date}."
    origins = comparison.origin_changes()
    if origins:
        more = len(origins) - MOST_ORIGIN_ROWS
        table = text_table(["what", "name", a.name, b.name], origins[:MOST_ORIGIN_ROWS])
        yield f"Settings and inputs that differ\n{table}" + (f"\n... and {more} more." if more > 0 else "")
    else:
        yield "The settings and inputs are the same."
    if unmatched := list(_unmatched(comparison)):
        yield "\n".join(unmatched)

    run(comparison.connection, f"set variable all_years = {all_years}; set variable all_periods = {all_periods}")
    query = BuiltSql(comparison.connection).file(JOBS / "shown.sql")
    rows = records(comparison.connection, f"from ({query}) order by {_ORDER}")
    causes: dict[tuple[Any, ...], list[dict[str, Any]]] = {}
    for cause in records(comparison.connection, _CAUSES):
        causes.setdefault(_key(cause), []).append(cause)
    shown = 0
    for title, group in groupby(rows, _title):
        figures = list(group)
        if shown >= MOST_ROWS:
            yield f"... and {len(rows) - shown:,} more rows like these."
            break
        shown += len(figures)
        yield f"{title}\n{_figure_table(figures, a.name, b.name)}"
        totals = [row for row in figures if row["component"] == "total" and _key(row) in causes]
        if totals:
            yield _cause_table(totals, causes)
    [(changed, shared)] = run(
        comparison.connection, "select count(*) filter (is_changed), count(*) from changes where change is not null"
    )
    if not changed:
        yield f"All {shared:,} figures that both have are the same." if shared else "They have no figures in common."
    else:
        yield (
            f"{changed:,} of the {shared:,} figures that both have differ. --year, --period, --method, --scenario and "
            "--series choose others to show, and --format csv prints all."
        )


def _unmatched(comparison: Comparison) -> Iterator[str]:
    for side, own, other in ((comparison.a, "a", "b"), (comparison.b, "b", "a")):
        for column in ("scenario", "method", "series", "year"):
            query = f"select {column} from changes group by all having count({own}) > 0 and count({other}) = 0"
            if values := [str(value) for (value,) in run(comparison.connection, f"{query} order by all")]:
                yield f"Only in {side.name}: {column} {', '.join(values)}."


def _title(row: dict[str, Any]) -> str:
    kind = " (group)" if row["is_group"] else " (gas)" if row["fuel"] == "gas" else ""
    return f"{row['series']}{kind}: scenario {row['scenario']}, method {row['method']}"


def _key(row: dict[str, Any]) -> tuple[Any, ...]:
    return tuple(row[column] for column in _FIGURE)


def _period(row: dict[str, Any]) -> str:
    return str(row["year"]) + ("" if row["period"] == "annual" else f"-{row['period']}")


def _cause_table(totals: list[dict[str, Any]], causes: dict[tuple[Any, ...], list[dict[str, Any]]]) -> str:
    """Each figure's causes and their sum, and then what only passed from a layer into gross load."""
    cells = []
    for total in totals:
        own = causes[_key(total)]
        lines = [(f"layer: {row['part']}" if row["part"] else row["cause"], row) for row in own if not row["is_rolled"]]
        lines.append(("total", total))
        lines += [(f"no change: {row['part']} now in history", row) for row in own if row["is_rolled"]]
        digits = 0 if total["measure"] != "peak" and abs(total["a"]) >= 1000 else 2
        measure = f"{total['measure']} ({total['unit']})"
        rounded = [(label, round(row["change"], digits) + 0.0) for label, row in lines]
        cells += [(measure, _period(total), label, change) for label, change in rounded if change or label == "total"]
    return f"Why it moved\n{text_table(['measure', 'period', 'cause', 'change'], cells)}"


def _figure_table(rows: list[dict[str, Any]], a: str, b: str) -> str:
    def numbers(row: dict[str, Any]) -> list[float | None]:
        digits = 0 if row["measure"] != "peak" and abs(row["a"] or 0) + abs(row["b"] or 0) >= 2000 else 2
        places = {"a": digits, "b": digits, "change": digits, "change_pct": 2}
        return [None if row[key] is None else round(row[key], places[key]) + 0.0 for key in places]

    cells = [
        (
            f"{row['measure']} {'' if row['basis'] == 'normal' else row['basis'] + ' '}({row['unit']})",
            _period(row),
            f"{row['component']}: {row['part']}" if row["part"] else row["component"],
            *numbers(row),
            f"{row['a_hour']:%m-%d %H:%M} to {row['b_hour']:%m-%d %H:%M}" if row["a_hour"] != row["b_hour"] else None,
        )
        for row in rows
    ]
    names = ["measure", "period", "component", a, b, "change", "change_pct", "hour_moved"]
    return text_table(names if any(row[-1] for row in cells) else names[:-1], cells)

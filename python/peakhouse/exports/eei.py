"""Hourly load as EEI cards: two lines of 80 columns for each day, in a file for each series."""

import math
import re
from collections.abc import Iterator
from datetime import date
from pathlib import Path

from duckdb import DuckDBPyConnection

from peakhouse.errors import PeakhouseError, UsageError, did_you_mean
from peakhouse.exports import ExportRequest, replacing
from peakhouse.sqltext import literal, qualified, relation_kinds, run

FORECAST, HISTORY = "mart.hourly_forecast", "core.load_hourly"

_WIDEST, _LOWEST = 99_999, -9_999
_IS_FORM_12 = "month(day - dayofweek(day)::integer) in (4, 8, 12) and day(day - dayofweek(day)::integer) <= 7"

Days = list[tuple[date, dict[int, int]]]


def write_cards(connection: DuckDBPyConnection, request: ExportRequest) -> Iterator[str]:
    """The forecast, or with `--table core.load_hourly` the history. Nothing is written unless every value fits."""
    if not 0 < request.scale < math.inf:
        raise UsageError("--scale must be above 0.")
    table, rows = _chosen_rows(connection, request)
    paths = _paths(connection, rows, request)
    all_days = {series: _days(connection, rows, series, request) for series in paths}
    for series, days in all_days.items():
        _refuse_misfits(series, days, request.scale)
    for series, days in all_days.items():
        with replacing(paths[series]) as scratch:
            scratch.write_text("".join(_lines(days, request)), encoding="ascii")
        clock = "standard time" if request.clock == "standard" else "local time"
        units = f"in {clock} and units of {request.scale:g} MW"
        yield f"Wrote {len(days):,} days of {series} in {table} to {paths[series]}, {units}"
        if max(load for _, loads in days for load in loads.values()) < 100:
            yield f"  Rounding loses over 0.5% of its peak. --scale {request.scale / 1000:g} would keep more digits."


def _chosen_rows(connection: DuckDBPyConnection, request: ExportRequest) -> tuple[str, str]:
    """The table, and a query for its rows of one scenario and method."""
    known = relation_kinds(connection)
    has_forecast = FORECAST in known and run(connection, f"select 1 from {FORECAST} limit 1")
    named = [next((t for t in (FORECAST, HISTORY) if t.endswith(name.lower())), "") for name in request.tables]
    table = named[0] if named else FORECAST if has_forecast else HISTORY
    if len(named) > 1 or table not in known:
        raise UsageError(f"EEI cards hold one built table of load: --table {FORECAST} or --table {HISTORY}.")
    clocks = " inner join (select hour_start_utc, hour_start_standard from core.calendar_hour) using (hour_start_utc)"
    rows = f"select * from {qualified(table)}{clocks * (table == FORECAST)} where load_mw is not null"
    if table == FORECAST:
        rows += f" and scenario = {literal(request.scenario)}"
        methods = [name for (name,) in run(connection, f"select distinct method from ({rows}) order by 1")]
        method = request.method or ("decomposition" if "decomposition" in methods else next(iter(methods), ""))
        if method not in methods:
            pairs = run(connection, f"select distinct scenario || ' by ' || method from {FORECAST} order by 1")
            raise UsageError(
                f"There is no such forecast. Set --scenario and --method to one of: {', '.join(p for (p,) in pairs)}."
            )
        rows += f" and method = {literal(method)}"
        table += f" ({request.scenario}, {method})"
    return table, rows


def _paths(connection: DuckDBPyConnection, rows: str, request: ExportRequest) -> dict[str, Path]:
    known = [name for (name,) in run(connection, f"select distinct series from ({rows}) order by 1")]
    for name in sorted(set(request.series).difference(known)):
        raise UsageError(f"There is no series '{name}'.{did_you_mean(name, known)} Use one of: {', '.join(known)}.")
    chosen = list(dict.fromkeys(request.series or known))
    if request.out.is_file() or (request.out.suffix and not request.out.is_dir()):
        if len(chosen) != 1:
            raise UsageError(
                f"{request.out} can hold one series. Choose it with --series, or give --out a folder for all of: "
                f"{', '.join(chosen)}."
            )
        return {chosen[0]: request.out}
    paths: dict[str, Path] = {}
    for name in chosen:
        stem = re.sub(r"[^\w -]", "_", name)[:100]
        while any(path.stem.casefold() == stem.casefold() for path in paths.values()):
            stem += "_"
        paths[name] = request.out / f"{stem}.eei"
    return paths


def _days(connection: DuckDBPyConnection, rows: str, series: str, request: ExportRequest) -> Days:
    """Each day's loads by hour from 0. On the wall clock, a repeated hour is the sum of its two."""
    found = run(
        connection,
        f"""
        with hours as (
            select hour_start_{request.clock}::date as day, hour(hour_start_{request.clock}) as hour,
                round(sum(load_mw) / {literal(float(request.scale))})::hugeint as load
            from ({rows}) where series = {literal(series)}
            group by all
        )
        select day, map(list(hour), list(load)) from hours
        where {_IS_FORM_12 if request.weeks == "form12" else "true"} group by day order by day
        """,
    )
    if not found:
        raise PeakhouseError(f"{series} has no load in the first full weeks of April, August or December.")
    return found


def _refuse_misfits(series: str, days: Days, scale: float) -> None:
    day, load = max(
        ((day, load) for day, loads in days for load in loads.values()), key=lambda each: max(each[1], -10 * each[1])
    )
    if not _LOWEST <= load <= _WIDEST:
        needed = scale * 10 ** (len(str(load)) - 5)
        raise PeakhouseError(
            f"{series} has {load * scale:,.0f} MW on {day}, which is too wide for the five columns of an EEI card. "
            f"Nothing was written. Add --scale {needed:g} to write in units of {needed:g} MW."
        )


def _lines(days: Days, request: ExportRequest) -> Iterator[str]:
    if request.scale != 1:
        yield f"LOADS IN UNITS OF {request.scale!r} MW\n"
    year = "%y" if days[0][0].year >= 1950 and days[-1][0].year < 2050 else "%Y"
    for day, loads in days:
        # The first card has the weekday from Monday and the clock; the second has the day of the year.
        codes = (f"{day.isoweekday()} {'S' if request.clock == 'standard' else ' '}  ", f" {day:%j} ")
        for half, code in enumerate(codes):
            head = f"{day:%m%d}{day.strftime(year)}{half + 1}"
            fields = "".join(str(loads.get(12 * half + hour, "")).rjust(5) for hour in range(12))
            yield f"{head:15}{code}{fields}\n"

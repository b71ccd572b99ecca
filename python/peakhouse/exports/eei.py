"""Hourly load as EEI cards: two lines of 80 columns for each day, in a file for each series."""

import math
from collections.abc import Iterator
from datetime import date

from duckdb import DuckDBPyConnection

from peakhouse.errors import PeakhouseError, UsageError
from peakhouse.exports import ExportRequest
from peakhouse.exports.choices import CLOCK_NAMES
from peakhouse.exports.files import series_paths
from peakhouse.exports.hours import choose_hours, drop_leap_day
from peakhouse.sqltext import literal, run

_WIDEST, _LOWEST = 99_999, -9_999

Days = list[tuple[date, dict[int, int]]]


def write_cards(connection: DuckDBPyConnection, request: ExportRequest) -> Iterator[str]:
    """The forecast, or with `--table core.load_hourly` the history. Nothing is written unless every value fits."""
    if not 0 < request.scale < math.inf:
        raise UsageError("--scale must be above 0.")
    if request.clock == "utc":
        raise UsageError("An EEI card has no mark for UTC. Use --clock standard or --clock local.")
    hours = choose_hours(connection, request)
    drop_leap_day(hours, request)
    paths = series_paths(request, hours.series, "eei")
    run(connection, f"set variable card_mw = {literal(float(request.scale))}")
    hours.apply("card_days")
    all_days = {series: _days(connection, series, request) for series in paths}
    for series, days in all_days.items():
        _refuse_misfits(series, days, request.scale)
    for series, days in all_days.items():
        request.draft(paths[series]).write_text("".join(_lines(days, request)), encoding="ascii")
        units = f"in {CLOCK_NAMES[hours.clock]} and units of {request.scale:g} MW"
        yield f"Wrote {len(days):,} days of {series} in {hours.source} to {paths[series]}, {units}"
        if max(load for _, loads in days for load in loads.values()) < 100:
            yield f"  Rounding loses over 0.5% of its peak. --scale {request.scale / 1000:g} would keep more digits."
    yield from hours.notes


def _days(connection: DuckDBPyConnection, series: str, request: ExportRequest) -> Days:
    """Each day's loads by hour from 0."""
    weeks = "is_form_12" if request.weeks == "form12" else "true"
    found = run(connection, f"select day, loads from chosen where series = {literal(series)} and {weeks} order by day")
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
        codes = (f"{day.isoweekday()} {' ' if request.clock == 'local' else 'S'}  ", f" {day:%j} ")
        for half, code in enumerate(codes):
            head = f"{day:%m%d}{day.strftime(year)}{half + 1}"
            fields = "".join(str(loads.get(12 * half + hour, "")).rjust(5) for hour in range(12))
            yield f"{head:15}{code}{fields}\n"

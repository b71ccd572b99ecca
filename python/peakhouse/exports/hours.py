"""One run of hours for each series: what the formats for other models are made from."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from duckdb import DuckDBPyConnection

from peakhouse import resources
from peakhouse.engine.built_sql import BuiltSql
from peakhouse.errors import PeakhouseError, UsageError
from peakhouse.exports import ExportRequest, choices
from peakhouse.exports.choices import CLOCK_NAMES, FORECAST, HISTORY
from peakhouse.sqltext import literal, relation_kinds, run

JOBS = resources.SQL / "exports" / "jobs"
DECIMALS = 6


@dataclass
class Hours:
    """The temporary table `chosen`: series, hour_start on the export's clock, and load_mw."""

    connection: DuckDBPyConnection
    source: str
    """What the hours are, in words."""
    clock: str
    series: list[str]
    notes: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        return f"{self.source}, in MW and {CLOCK_NAMES[self.clock]}"

    def apply(self, job: str) -> None:
        """Put the result of a query of `chosen` in its place."""
        run(self.connection, f"create or replace temporary table chosen as {job_sql(self.connection, job)}")

    def wide(self, keys: str, where: str = "true") -> Iterator[tuple[Any, ...]]:
        """A row for each hour, in order: some expressions of hour_start, then each series' load."""
        loads = (f"round(max(load_mw) filter (series = {literal(name)}), {DECIMALS})" for name in self.series)
        result = self.connection.execute(
            f"select {keys}, {', '.join(loads)} from chosen where {where} group by hour_start order by hour_start"
        )
        while batch := result.fetchmany(10_000):
            yield from batch


def job_sql(connection: DuckDBPyConnection, name: str) -> str:
    """A query of `chosen`."""
    return BuiltSql(connection).file(JOBS / f"{name}.sql")


def choose_hours(connection: DuckDBPyConnection, request: ExportRequest, default_clock: str = "standard") -> Hours:
    """The hours as they are. `chosen` then has hour_start_utc, hour_start_local and the local year too."""
    source, rows = _source(connection, request)
    clock = request.clock or default_clock
    run(
        connection,
        f"""
        create or replace temporary table chosen as
        select series, hour_start_utc, hour_start_local, year, hour_start_{clock} as hour_start, load_mw
        from (select series, hour_start_utc, load_mw from ({rows}) where load_mw is not null)
        inner join core.calendar_hour using (hour_start_utc)
        """,
    )
    found = [name for (name,) in run(connection, "select distinct series from chosen order by all")]
    absent = [name for name in request.series if name not in found]
    if absent or not found:
        what = f" for {', '.join(absent)}" if absent else ""
        raise UsageError(f"{source} has no hours{what}. Choose another --method, --scenario or --year.")
    series = list(dict.fromkeys(request.series or found))
    return Hours(connection, source, clock, series, _left_out(connection, request, found))


def regular_hours(connection: DuckDBPyConnection, request: ExportRequest, *, whole_days: bool) -> Hours:
    """The hours with one value for each hour of the clock; with `whole_days`, 24 every day in whole years."""
    hours = choose_hours(connection, request)
    if whole_days and hours.clock != "local":
        hours.apply("whole_years")
        [(moved,)] = run(connection, "select count(distinct hour_start) from chosen where is_moved")
        if moved:
            hours.notes.append(
                f"  {moved:,} hours fall outside their local year in {CLOCK_NAMES[hours.clock]}. They are at its other "
                "end, so each year keeps its energy."
            )
    [(minute,)] = run(connection, "select max(minute(hour_start)) from chosen")
    if minute and (whole_days or hours.clock == "local"):
        hours.notes.append(f"  Hours start at {minute} minutes past the hour that they are written under.")
    if hours.clock == "local":
        hours.apply("regular_hours")
        hours.notes.append(
            "  Where clocks change, a repeated hour is the mean of its two and a skipped hour that of its neighbours. "
            "--clock standard keeps every hour as it is."
        )
    drop_leap_day(hours, request)
    if whole_days:
        refuse_gaps(hours, "hour_start::date", "24", together=False)
    return hours


def drop_leap_day(hours: Hours, request: ExportRequest) -> None:
    """Take out the day that `--leap-day` names."""
    kept = choices.off_leap_day("hour_start", request)
    [(days, energy)] = run(
        hours.connection, f"select count(distinct hour_start::date), sum(load_mw) from chosen where not ({kept})"
    )
    if days:
        run(hours.connection, f"delete from chosen where not ({kept})")
        day = "29 February" if request.leap_day == "drop" else "31 December"
        hours.notes.append(f"  {day} is left out of leap years, and with it {energy:,.0f} MWh over all series.")


def refuse_gaps(hours: Hours, span: str = "hour_start", count: str = "1", *, together: bool = True) -> None:
    """Each span of time must have `count` hours of a series that has any; if `together`, of every series."""
    spans = f"select distinct {'' if together else 'series, '}{span} as span from chosen"
    gaps = run(
        hours.connection,
        f"""
        select series, min(span) from ({spans}) {"cross join (select distinct series from chosen)" if together else ""}
        left join (select series, {span} as span, count(*) as hours from chosen group by all) using (series, span)
        where coalesce(hours, 0) <> {count} group by series order by series limit 1
        """,
    )
    for series, first in gaps:
        raise PeakhouseError(
            f"{series} lacks some hours in {CLOCK_NAMES[hours.clock]}, first in {first}, and this format has no place "
            "for a gap. Nothing was written. Choose whole years with --year, other --series, or --clock local."
        )


def weather_hours(connection: DuckDBPyConnection, request: ExportRequest) -> str:
    """A query for the forecast under `--weather-year`."""
    from peakhouse.traces import hourly_traces

    if request.method not in (None, "plan") or any(
        choices.named_table(connection, name) != FORECAST for name in request.tables
    ):
        raise UsageError(
            f"--weather-year remakes the plan's hours in {FORECAST}. Leave out --method and --table, or leave it out."
        )
    traces = hourly_traces(
        connection,
        request.weather_year,
        scenario=request.scenario or "base",
        series=request.series,
        years=request.years,
    )
    connection.register("weather_hours", traces)
    return "select * replace (load_mw::double as load_mw) from weather_hours"


def _source(connection: DuckDBPyConnection, request: ExportRequest) -> tuple[str, str]:
    """The hours in words, and a query for them."""
    scenario, known = request.scenario or "base", relation_kinds(connection)
    if request.weather_year is not None:
        return f"scenario {scenario} in the weather of {request.weather_year}", weather_hours(connection, request)
    tables = [choices.named_table(connection, name) for name in request.tables]
    if not tables and not (request.scenario or request.method or choices.default_method(connection, scenario)):
        tables = [HISTORY]
    table = tables[0] if tables else FORECAST
    if len(tables) > 1 or table not in (FORECAST, HISTORY):
        raise UsageError(f"This format holds one table of hourly load: --table {FORECAST} or --table {HISTORY}.")
    if not known.keys() >= {table, "core.calendar_hour"}:
        raise PeakhouseError(
            "This format needs hourly load, and the warehouse has none. Add a [[load]] source if the project lacks "
            "one, and run `peakhouse build`. --format xlsx or csv writes the other results."
        )
    if table == HISTORY:
        request = replace(request, scenario=None if scenario == "base" else scenario)
    choices.check_choices(connection, [table], request)
    if table == HISTORY:
        return table, choices.chosen_rows(connection, table, request)
    request = replace(request, scenario=scenario, method=request.method or choices.default_method(connection, scenario))
    return f"{table} ({scenario}, {request.method})", choices.chosen_rows(connection, table, request)


def _left_out(connection: DuckDBPyConnection, request: ExportRequest, found: Sequence[str]) -> list[str]:
    if request.series or "mart.annual_history" not in relation_kinds(connection):
        return []
    known = run(connection, "select distinct series from mart.annual_history order by all")
    absent = [name for (name,) in known if name not in found]
    return [f"  These series have no such hours, and are left out: {', '.join(absent)}."] if absent else []

"""Hourly load as GenX's Demand_data.csv."""

import math
from collections.abc import Iterator

from duckdb import DuckDBPyConnection

from peakhouse.errors import UsageError
from peakhouse.exports import ExportRequest
from peakhouse.exports.files import as_text, write_rows
from peakhouse.exports.hours import refuse_gaps, regular_hours
from peakhouse.sqltext import run

_FILE = "Demand_data.csv"
_SETTINGS = (
    "Voll",
    "Demand_Segment",
    "Cost_of_Demand_Curtailment_per_MW",
    "Max_Demand_Curtailment",
    "Rep_Periods",
    "Timesteps_per_Rep_Period",
    "Sub_Weights",
)


def write_demand(connection: DuckDBPyConnection, request: ExportRequest) -> Iterator[str]:
    """A file for each year, as one period in which all load may be shed at one price. Zones have numbers only."""
    if not 0 < request.voll < math.inf:
        raise UsageError("--voll must be above 0.")
    hours = regular_hours(connection, request, whole_days=True)
    refuse_gaps(hours)
    years = dict(
        run(connection, "select year(hour_start), count(distinct hour_start) from chosen group by 1 order by 1")
    )
    if request.names_a_file and len(years) > 1:
        raise UsageError(
            f"{request.out} can hold one year. Choose it with --year, or give --out a folder for all of "
            f"{min(years)} to {max(years)}."
        )
    zones = {f"Demand_MW_z{number}": name for number, name in enumerate(hours.series, start=1)}
    for year, count in years.items():
        path = request.out if request.names_a_file else request.out / (str(year) if len(years) > 1 else "") / _FILE
        first = (f"{request.voll:.15g}", 1, 1, 1, 1, count, count)
        rows = enumerate(hours.wide("hour_start", f"year(hour_start) = {year}"), start=1)
        write_rows(
            request,
            path,
            [*_SETTINGS, "Time_Index", *zones],
            ((*(first if index == 1 else [None] * len(first)), index, *loads) for index, (_, *loads) in rows),
        )
        yield f"Wrote {count:,} hours of {year} to {path}"
    if not request.names_a_file:
        rows_of_zones = ((column, as_text(name, request)) for column, name in zones.items())
        write_rows(request, request.out / "Demand_zones.csv", ["column", "series"], rows_of_zones)
    yield f"  They are {hours}, with lost load at {request.voll:,.15g} a MWh (--voll)."
    yield f"  Zones: {', '.join(f'z{number} is {name}' for number, name in enumerate(hours.series, start=1))}."
    if max(years.values()) > 8760:
        yield "  GenX needs as many hours in its other inputs. If they have 8,760, add --leap-day drop."
    yield from hours.notes

"""A typical week for each month, as CSV."""

from collections.abc import Iterator

from duckdb import DuckDBPyConnection

from peakhouse.exports import ExportRequest
from peakhouse.exports.files import one_path
from peakhouse.exports.hours import choose_hours, drop_leap_day, job_sql
from peakhouse.exports.tables import Target, copy_csv
from peakhouse.sqltext import run


def write_weeks(connection: DuckDBPyConnection, request: ExportRequest) -> Iterator[str]:
    """168 rows for each series and month, each with the number of hours that it stands for."""
    hours = choose_hours(connection, request, default_clock="local")
    drop_leap_day(hours, request)
    run(connection, f"create temporary table weeks as {job_sql(connection, 'typical_weeks')}")
    order = ("series", "year", "month", "hour_of_week")
    target = Target("typical weeks", "from weeks", order, one_path(request, "typical_weeks.csv"))
    yield from copy_csv(connection, target, request)
    yield f"  They are of {hours}. Hour 0 starts Sunday."
    yield from hours.notes

"""The user's own hourly cases."""

from peakhouse.engine.feeds import Feed
from peakhouse.inputs.tables import table_feed
from peakhouse.project.file import Project
from peakhouse.readers.fields import Field


def hourly_cases(project: Project) -> Feed | None:
    """`[[hourly_cases]]`."""
    fields = (
        Field("scenario", aliases=("case",)),
        Field("series", aliases=("zone", "area", "region")),
        Field("weather_year", "integer", ("temperature_year",)),
        Field("year", "integer", ("forecast_year",)),
        Field("date", "date", ("day",)),
        Field("timestamp", aliases=("datetime", "time", "hour_start_local")),
        Field("normal_mw", "double", ("normalised_mw", "normalized_mw", "weather_normalized_mw")),
        Field("load_mw", "double", ("mw", "demand_mw"), required=True),
    )
    return table_feed(project, "hourly_cases", project.settings.hourly_cases, fields)

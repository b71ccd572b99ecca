"""Past energy and peaks, from plain tables."""

from peakhouse.engine.feeds import Feed
from peakhouse.inputs.tables import table_feed
from peakhouse.project.file import Project
from peakhouse.readers.fields import Field


def periods(project: Project) -> Feed | None:
    """`[[history]]`. The period stays text, since only the project's seasons say what `2015-summer` spans."""
    fields = (
        Field("series", required=True),
        Field("period", aliases=("year",), required=True),
        Field("energy_mwh", "double"),
        Field("peak_mw", "double"),
    )
    return table_feed(project, "history", project.settings.history, fields, is_observed=True)

"""The `[[history]]` sources."""

from pydantic import Field

from peakhouse.project.tables import TableSource


class HistorySource(TableSource):
    """A plain table of past energy and peaks: `series`, `period`, and `energy_mwh`, `peak_mw` or both.

    A period is a year (`2015`), a month (`2015-07`) or a season (`2015-summer`). A season that crosses New Year is
    named for the year in which it starts. Leave a cell blank where the figure is unknown.
    """

    series: str | None = Field(None, description="The series of every row, for a table without that column.")

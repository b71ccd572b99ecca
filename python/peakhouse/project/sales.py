"""The keys of the sales forecast."""

from peakhouse.project.base import Section


class SalesKeys(Section):
    """The top-level keys of the sales forecast."""

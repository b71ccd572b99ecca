"""The keys of the weather tables."""

from peakhouse.project.base import Section


class ClimateKeys(Section):
    """The top-level keys of the weather tables."""

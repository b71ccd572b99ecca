"""The keys of design peaks."""

from peakhouse.project.base import Section


class DesignPeakKeys(Section):
    """The top-level keys of design peaks."""

"""The keys of class peaks."""

from peakhouse.project.base import Section


class ClassPeakKeys(Section):
    """The top-level keys of class peaks."""

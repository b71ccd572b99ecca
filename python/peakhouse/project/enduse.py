"""The keys of the end-use model."""

from peakhouse.project.base import Section


class EndUseKeys(Section):
    """The top-level keys of the end-use model."""

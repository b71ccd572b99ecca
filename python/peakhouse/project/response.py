"""The keys of the weather models."""

from peakhouse.project.base import Section


class ResponseKeys(Section):
    """The top-level keys of the weather models."""

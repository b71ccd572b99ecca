"""The keys of peak risk."""

from peakhouse.project.base import Section


class RiskKeys(Section):
    """The top-level keys of peak risk."""

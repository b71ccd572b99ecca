"""The keys of the plan."""

from peakhouse.project.base import Section


class PlanKeys(Section):
    """The top-level keys of the plan."""

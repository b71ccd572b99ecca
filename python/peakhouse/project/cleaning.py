"""The `[clean]` table."""

from pydantic import Field

from peakhouse.project.base import Section


class Clean(Section):
    """What is done about faults in the readings."""

    repair: bool = Field(True, description="If false, keep and fit every value as read, clock changes aside.")

"""The scenarios of the project file, as tables."""

from peakhouse.inputs import Feed, rows_feed
from peakhouse.project.file import Project


def scenarios(project: Project) -> Feed:
    """`[plan]` and each `[scenario.NAME]`."""
    return rows_feed(
        (name, each.parent, each.description or None, each.sales_case, each.design, each.after_savings)
        for name, each in project.settings.scenario.items()
    )

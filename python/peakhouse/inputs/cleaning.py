"""The ranges typed under `[clean]`, as a table."""

from peakhouse.engine.feeds import Feed, rows_feed
from peakhouse.project.file import Project


def ranges(project: Project) -> Feed:
    """`[[clean.accept]]`, `[[clean.exclude]]` and `[[clean.correct]]`."""
    clean = project.settings.clean
    return rows_feed(
        (
            ruling,
            number,
            "load" if each.station is None else "weather",
            each.series if each.station is None else each.station,
            *each.span,
            *(getattr(each, key, None) for key in ("factor", "add", "value", "shift_hours")),
            each.reason,
        )
        for ruling, listed in (("accept", clean.accept), ("exclude", clean.exclude), ("correct", clean.correct))
        for number, each in enumerate(listed, 1)
    )

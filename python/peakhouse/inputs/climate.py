"""The weather layer's lists in the project file, as tables."""

from peakhouse.engine.feeds import Feed, rows_feed
from peakhouse.project.file import Project


def stations(project: Project) -> Feed:
    """`[stations]`. A series that is to have its stations chosen has one row, without a station."""
    rows: list[tuple[str, str | None, float]] = []
    for series, typed in project.settings.stations.items():
        if isinstance(typed, str):
            rows.append((series, None if typed == "auto" else typed, 1.0))
        else:
            weights = typed if isinstance(typed, dict) else dict.fromkeys(typed, 1.0)
            rows += [(series, station, weight) for station, weight in weights.items()]
    return rows_feed(rows)


def designs(project: Project) -> Feed:
    """`[[climate.design]]`."""
    return rows_feed(
        (
            number,
            design.series,
            str(design.period).zfill(2) if str(design.period).isdigit() else design.period,
            design.tail,
            design.measure,
            design.temp_c,
            design.temp_f,
        )
        for number, design in enumerate(project.settings.climate.design, 1)
    )

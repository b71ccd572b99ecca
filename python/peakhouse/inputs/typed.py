"""Lists typed into the project file, as tables."""

from typing import get_args

from peakhouse.engine.feeds import Feed, feed_if_any, rows_feed
from peakhouse.errors import check_skipped
from peakhouse.project.base import Weekday
from peakhouse.project.file import Project


def peaks(project: Project) -> Feed | None:
    """`[forecast] peak_mw`."""
    typed = project.settings.forecast.peak_mw
    rows = [(series, year, peak) for series, years in typed.items() for year, peak in years.items()]
    return feed_if_any(rows)


def series_rates(project: Project) -> Feed:
    """`[forecast] growth_pct` and `load_factor`, each one number or a table by series."""
    forecast = project.settings.forecast
    if not project.settings.load and not project.settings.history and not project.settings.as_of:
        check_skipped(project.settings.skip_series, forecast.peak_mw)
    rows: list[tuple[str, str | None, float]] = []
    for key, value in (("growth_pct", forecast.growth_pct), ("load_factor", forecast.load_factor)):
        if isinstance(value, dict):
            rows += [(key, series, rate) for series, rate in value.items()]
        elif value is not None:
            rows.append((key, None, value))
    return rows_feed(rows)


def groups(project: Project) -> Feed | None:
    """`[groups]`. One that holds a skipped series is left out whole, since the sum of the rest would pass for it.

    A retired or folded series has no load to come, so its groups go on without it.
    """
    skipped, ended = set(project.settings.skip_series), project.settings.ended_series
    whole = {name: members for name, members in project.settings.groups.items() if skipped.isdisjoint(members)}
    rows = [
        (name, series) for name, members in whole.items() for series in dict.fromkeys(members) if series not in ended
    ]
    return feed_if_any(rows)


def seasons(project: Project) -> Feed:
    """`[seasons]`."""
    typed = project.settings.season_months
    return rows_feed((month, season) for season, months in typed.items() for month in months)


def holidays(project: Project) -> Feed:
    """`[[holiday]]`."""
    weekdays: dict[str | None, int] = {name: number for number, name in enumerate(get_args(Weekday))}
    return rows_feed(
        (holiday.name, day, holiday.month, holiday.day, weekdays.get(holiday.weekday), holiday.nth)
        for holiday in project.settings.holiday
        for day in holiday.dates or (None,)
    )

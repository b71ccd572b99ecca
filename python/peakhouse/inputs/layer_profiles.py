"""The daily and hourly profiles of layers: typed, assumed, or read from `[[layer_profiles]]` files."""

from __future__ import annotations

from typing import TYPE_CHECKING

from peakhouse.engine.feeds import Feed
from peakhouse.errors import PeakhouseError, did_you_mean
from peakhouse.inputs.tables import table_feed
from peakhouse.readers.fields import Field
from peakhouse.sqltext import insert

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

    from peakhouse.project.file import Project
    from peakhouse.project.layers import Layer

# Assumptions, not measurements: the percent of a day's charging in each hour from midnight, mostly at home.
WORKING_DAY_CHARGING = [4, 3, 2, 1, 1, 1, 1, 2, 3, 3, 3, 3, 3, 3, 3, 4, 5, 7, 9, 10, 9, 8, 7, 5]
DAY_OFF_CHARGING = [4, 3, 2, 1, 1, 1, 1, 1, 2, 3, 4, 5, 5, 5, 5, 6, 6, 7, 7, 7, 7, 6, 6, 5]
MANAGED_CHARGING = [12, 13, 13, 12, 10, 6, 2, 1, 1, 2, 2, 2, 2, 2, 2, 1, 0, 0, 0, 0, 0, 1, 6, 10]
REBOUND_HOURS = 3

_FIELDS = (
    Field("name"),
    Field("clock"),
    Field("timestamp", aliases=("time", "datetime", "date_time", "hour_start")),
    Field("date", "date"),
    Field("month", "integer"),
    Field("day_type"),
    Field("hour_ending", "integer", ("he",)),
    Field("hour", "integer", ("hour_of_day",)),
    Field("value", "double", ("mw", "load_mw", "output", "share"), required=True),
)

Given = list[float] | str | None


def layer_days(layer: Layer) -> list[tuple[Given, Given]]:
    """A layer's profile and its managed profile, each for working days and for days off."""
    own: tuple[Given, Given] = (layer.profile, layer.day_off_profile)
    if layer.event_hours:
        own = (_event_day(set(layer.event_hours), layer.rebound_pct), None)
    if layer.kind != "vehicles":
        return [own, (None, None)]
    assumed = ([*map(float, WORKING_DAY_CHARGING)], [*map(float, DAY_OFF_CHARGING)])
    return [own if layer.profile else assumed, (layer.managed_profile or [*map(float, MANAGED_CHARGING)], None)]


def _event_day(hours: set[int], rebound_pct: float) -> list[float]:
    after = {(hour + later) % 24 for hour in hours for later in range(1, REBOUND_HOURS + 1)} - hours
    rebound = rebound_pct / 100 * len(hours) / len(after)
    return [-1.0 if hour in hours else rebound * (hour in after) for hour in range(24)]


class Profiles:
    """The profiles that have been asked for, each under one name."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self._known = {source.name for source in project.settings.layer_profiles}
        self._read: set[str] = set()
        self._typed: dict[tuple[tuple[float, ...], ...], str] = {}

    def name(self, layer: str, working: Given, off: Given = None) -> str | None:
        """The name of a layer's profile; None if it has none."""
        if isinstance(working, list):
            days = (tuple(working), tuple(off if isinstance(off, list) else working))
            return self._typed.setdefault(days, f"{layer} (typed, {len(self._typed) + 1})")
        if working is not None:
            if working not in self._known:
                raise PeakhouseError(
                    f"peakhouse.toml, layer.{layer}: there is no profile '{working}'."
                    f"{did_you_mean(working, self._known)} Add [[layer_profiles]] with that `name` and a `path`."
                )
            self._read.add(working)
        return working

    def feed(self) -> Feed:
        """Their rows."""
        sources = [source for source in self._project.settings.layer_profiles if source.name in self._read]
        files = table_feed(self._project, "layer_profiles", sources, _FIELDS)
        rows = [
            (None, None, None, name, "local", None, None, None, day_type, None, hour, value)
            for days, name in self._typed.items()
            for day_type, values in zip(("working", "off"), days, strict=True)
            for hour, value in enumerate(values)
        ]

        def fill(connection: DuckDBPyConnection, table: str) -> None:
            insert(connection, table, rows)
            if files:
                files.fill(connection, table)

        return Feed(fill, repr(rows) + (files.key if files else ""), files.files if files else ())

"""The readings of one table, and all that was concluded about them."""

from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from peakhouse.errors import PeakhouseError
from peakhouse.readers.sheets import Flags, Floats, Integers

Kind = Literal["load", "weather", "weather_day"]

VARIABLES: dict[Kind, tuple[str, ...]] = {
    "load": ("value",),
    "weather": ("temperature", "dew_point", "wet_bulb", "humidity", "wind", "total_solar", "direct_solar"),
    "weather_day": ("high", "low", "mean"),
}
"""The settings that name value columns, in the raw tables' order."""

FLAGGED = "flagged_"
"""Begins the name under which a variable's values are kept apart, if their publisher marks them as suspect."""


class NoReadings(PeakhouseError):
    """A table has nothing of the kind that was looked for, as a sheet of notes has not."""


@dataclass
class Readings:
    """One entry for each reading in every array. Times are as the file has them."""

    label: str
    layout: str
    names: list[str]
    """The series or stations. A lone empty one is to be named after its file or sheet."""
    codes: Integers
    """Each reading's place in `names`."""
    rows: Integers
    seconds: Integers
    """Since 1970, on the file's clock."""
    values: dict[str, Floats]
    hours: Integers | None = None
    """Where hours are numbered from 1; `seconds` then has the date, and the minute within the hour."""
    offsets: Floats | None = None
    minutes: Floats | None = None
    repeats: Flags | None = None
    places: Integers | None = None
    """While the table is being read, each reading's place among its rows."""
    file: str = ""
    part: str = ""
    """The sheet or packed file, in a file that has several."""
    area: str = ""
    """The place that a format's one series is for, where the file names it."""
    renames: dict[str, str] = field(default_factory=dict)
    named_by_columns: bool = False
    is_two_way: bool = False
    """Whether its meters record energy sent to the grid, so that a load of zero or less is real."""
    shows_clock: bool | None = None
    """Where the clock had to be worked out, whether the readings span a change that shows it."""
    settings: dict[str, Any] = field(default_factory=dict)
    """What it was read with, by project-file key."""
    doubts: dict[str, str] = field(default_factory=dict)
    """By the key that would settle each."""
    strays: list[tuple[str, str]] = field(default_factory=list)
    faults: dict[int, str] = field(default_factory=dict)
    """By place in `names`, the error of each series that has a bad cell. It stands unless the series is left out."""

    def keep(self, kept: Flags) -> None:
        """Drop the other readings."""
        if not kept.all():
            vars(self).update({name: each[kept] for name, each in vars(self).items() if isinstance(each, np.ndarray)})
            self.values = {name: each[kept] for name, each in self.values.items()}

    @property
    def main(self) -> Floats:
        """The load, or the first kind of temperature."""
        return next(iter(self.values.values()))

    @property
    def starts(self) -> Integers:
        """When each reading starts on the file's clock, or for an end stamp, a second within its interval."""
        if self.hours is not None:
            return self.seconds + 3600 * (self.hours - 1)
        return self.seconds - int(self.settings.get("stamped") == "end")

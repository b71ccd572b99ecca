"""The `[clean]` table."""

from datetime import date, datetime, time
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from peakhouse.project.base import Section


def _read_moment(value: object) -> object:
    """Keep a date apart from its midnight, since `last` takes a date to its end."""
    if isinstance(value, str):
        try:
            value = date.fromisoformat(value) if len(value) <= len("2021-06-30") else datetime.fromisoformat(value)
        except ValueError:
            raise ValueError(f"'{value}' is not a date. Write 2021-06-30, or 2021-06-30T14:00:00.") from None
    if not isinstance(value, date):
        raise ValueError("This is not a date. Write 2021-06-30, or 2021-06-30T14:00:00.")
    if isinstance(value, datetime) and value.tzinfo:
        raise ValueError("Times here are on the project's wall clock. Leave the offset out.")
    return value


Moment = Annotated[date | datetime, BeforeValidator(_read_moment)]


class Range(Section):
    """Some hours of load or weather, on the wall clock."""

    series: str | None = Field(None, description="The load series. With neither this nor `station`, every series.")
    station: str | None = Field(None, description="The weather station.")
    first: Moment = Field(description="The first date, or the start of the first hour.")
    last: Moment | None = Field(None, description="The last date, or the start of the last hour. By default `first`.")
    reason: str | None = Field(None, description="Why; it is shown in mart.data_issues.")

    @property
    def span(self) -> tuple[datetime, datetime]:
        """The earliest and the latest time at which one of its hours can start."""
        first, last = self.first, self.last or self.first
        return (
            first if isinstance(first, datetime) else datetime.combine(first, time.min),
            last if isinstance(last, datetime) else datetime.combine(last, time(23, 59)),
        )

    @model_validator(mode="after")
    def _is_one_range(self) -> Self:
        if self.series is not None and self.station is not None:
            raise ValueError("Give `series` or `station`, not both. Write a second range for the other.")
        if self.span[0] > self.span[1]:
            raise ValueError("`last` is before `first`. Swap them.")
        return self


class Correction(Range):
    """A range, and how to put its load (MW) or dry-bulb temperature (C) right."""

    factor: float | None = Field(None, description="Multiply by this; -1 flips the sign.")
    add: float | None = Field(None, description="Add this, after any `factor`.")
    value: float | None = Field(None, description="Give every hour this value.")
    shift_hours: int | None = Field(
        None, ge=-24, le=24, description="Move the readings this many hours later; negative for earlier."
    )

    @model_validator(mode="after")
    def _says_what_to_do(self) -> Self:
        is_relative = any(each is not None for each in (self.factor, self.add, self.shift_hours))
        if is_relative == (self.value is not None):
            raise ValueError("Give either `value`, or any of `factor`, `add` and `shift_hours`.")
        return self


class Clean(Section):
    """What is done about faults in the readings."""

    repair: bool = Field(
        True, description="If false, keep and fit every value as read, clock changes and your own ranges aside."
    )
    interpolate_hours: int = Field(3, ge=0, le=24, description="The longest gap that a straight line fills.")
    fill_hours: int = Field(
        72, ge=0, le=336, description="The longest gap that is filled from like days. Longer ones stay missing."
    )
    accept: list[Range] = Field([], description="Ranges to keep and fit as read, whatever the rules find.")
    exclude: list[Range] = Field([], description="Ranges to leave out of fits.")
    correct: list[Correction] = Field([], description="Ranges to put right. Where two overlap, the later one holds.")

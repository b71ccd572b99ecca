"""What every table of the project file shares."""

from contextlib import suppress
from datetime import date
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from peakhouse.zones import check_zone

FIRST_YEAR = 1900
LAST_YEAR = 2200


class Section(BaseModel):
    """A table of peakhouse.toml. Unknown keys are refused."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


def optional_table(section: type[Section]) -> Any:
    """The field of a table that may be left out, so that all its keys have their defaults."""
    return Field(default_factory=section)


def check_span(years: list[int]) -> list[int]:
    """Refuse a first and last year that are the wrong way round."""
    if years[0] > years[1]:
        raise ValueError("Give the first year, then the last.")
    return years


def _read_day(value: object) -> date:
    with suppress(ValueError):
        if isinstance(value, str | date) and FIRST_YEAR <= (day := date.fromisoformat(str(value))).year < LAST_YEAR:
            return day
    raise ValueError(f"{value} is not a day from {FIRST_YEAR} to {LAST_YEAR - 1}. Write one like 2017-12-31.")


Day = Annotated[date, BeforeValidator(_read_day)]
Zone = Annotated[str, AfterValidator(check_zone)]
Year = Annotated[int, Field(ge=FIRST_YEAR, le=LAST_YEAR)]
Month = Annotated[int, Field(ge=1, le=12)]
Weekday = Literal["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"]
YearSpan = Annotated[list[Year], Field(min_length=2, max_length=2), AfterValidator(check_span)]
Hour = Annotated[int, Field(ge=0, le=23)]
Names = Annotated[list[str], Field(min_length=1)]
Loss = Annotated[float, Field(ge=0, lt=100)]

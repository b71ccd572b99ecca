"""What every table of the project file shares."""

from functools import cache
from importlib.resources import files
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from peakhouse.errors import did_you_mean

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


@cache
def _zone_names() -> frozenset[str]:
    # From the tzdata package, not the machine, so that every machine accepts the same names.
    return frozenset(files("tzdata").joinpath("zones").read_text(encoding="utf-8").split())


def check_zone(name: str) -> str:
    """Refuse what is not an IANA name. Abbreviations such as CST don't say whether daylight time applies."""
    if name not in _zone_names():
        raise ValueError(
            f"'{name}' is not a known time zone.{_offer_zone(name)} "
            "Use an IANA name such as 'America/Chicago' or 'Europe/Berlin'."
        )
    return name


def _offer_zone(name: str) -> str:
    """The zone of a city or an abbreviation, or else the likeliest spelling."""
    from peakhouse.readers.zones import zone_named

    city = f"/{name.rpartition('/')[2].strip().replace(' ', '_').lower()}"
    named = None if "/" in name else zone_named(name, "UTC")
    zones = [named.zone] if named and named.zone else sorted(z for z in _zone_names() if z.lower().endswith(city))
    return f" Did you mean '{zones[0]}'?" if zones else did_you_mean(name, _zone_names())


Zone = Annotated[str, AfterValidator(check_zone)]
Year = Annotated[int, Field(ge=FIRST_YEAR, le=LAST_YEAR)]
Month = Annotated[int, Field(ge=1, le=12)]
Weekday = Literal["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"]
YearSpan = Annotated[list[Year], Field(min_length=2, max_length=2), AfterValidator(check_span)]
Hour = Annotated[int, Field(ge=0, le=23)]
Names = Annotated[list[str], Field(min_length=1)]
Loss = Annotated[float, Field(ge=0, lt=100)]

"""The project file's calendar keys: the country, and the user's own holidays."""

import datetime
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from peakhouse.errors import did_you_mean
from peakhouse.project.base import Month, Section, Weekday


def _check_country(code: str) -> str:
    import holidays
    from holidays.registry import EntityLoader

    country, _, region = code.partition("-")
    countries = list(EntityLoader.get_country_codes())
    if country not in countries:
        raise ValueError(
            f"'{country}' is not a known country.{did_you_mean(country, countries)} "
            "Use an ISO 3166 code such as 'US' or 'DE', or one with a region, such as 'CA-ON'."
        )
    regions = holidays.country_holidays(country).subdivisions if region else ()
    if region and region not in regions:
        raise ValueError(f"{country} has no region '{region}'. Its regions are: {', '.join(regions) or 'none'}.")
    return code


Country = Annotated[str, AfterValidator(_check_country)]


class Holiday(Section):
    """A holiday of your own: listed dates, a fixed day of the year, or a month's nth weekday."""

    name: str = Field(min_length=1, description="Days with the same name share one measured effect.")
    dates: list[datetime.date] = Field([], description="Its dates, past and future.")
    month: Month | None = Field(None, description="Its month, with `day` or with `weekday` and `nth`.")
    day: int | None = Field(None, ge=1, le=31, description="Its day of the month.")
    weekday: Weekday | None = Field(None, description="Its day of the week.")
    nth: Literal[1, 2, 3, 4, 5, -1] | None = Field(None, description="Which such weekday; -1 is the last.")

    @model_validator(mode="after")
    def _one_rule(self) -> Self:
        given = {key for key in ("dates", "month", "day", "weekday", "nth") if getattr(self, key)}
        if given not in ({"dates"}, {"month", "day"}, {"month", "weekday", "nth"}):
            raise ValueError("Give `dates`; or `month` and `day`; or `month`, `weekday` and `nth`.")
        if self.month and self.day:
            try:
                datetime.date(2000, self.month, self.day)
            except ValueError:
                raise ValueError(f"Month {self.month} has no day {self.day}. Correct one of them.") from None
        return self

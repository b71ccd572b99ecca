"""The project file's calendar keys: the zone, the country, the seasons, and the user's own holidays."""

import datetime
from collections.abc import Collection, Iterable
from functools import cache
from importlib.resources import files
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from peakhouse.errors import did_you_mean
from peakhouse.project.base import Month, Section, Weekday, Zone

_NORTHERN_SEASONS = {"winter": [12, 1, 2], "spring": [3, 4, 5], "summer": [6, 7, 8, 9], "fall": [10, 11]}


def _check_country(code: str) -> str:
    import holidays
    from holidays.registry import EntityLoader

    country, _, region = code.partition("-")
    country, countries = country.upper(), list(EntityLoader.get_country_codes())
    if country not in countries:
        raise ValueError(
            f"'{country}' is not a known country.{did_you_mean(country, countries)} "
            "Use an ISO 3166 code such as 'US' or 'DE', or one with a region, such as 'CA-ON'."
        )
    if not region:
        return country
    regions = holidays.country_holidays(country).subdivisions
    for known in (each for each in regions if each.casefold() == region.casefold()):
        return f"{country}-{known}"
    raise ValueError(f"{country} has no region '{region}'. Its regions are: {', '.join(regions) or 'none'}.")


Country = Annotated[str, AfterValidator(_check_country)]


def run_starts(months: Collection[int]) -> list[int]:
    """The months that don't follow another of them. An unbroken run has one at most."""
    return [month for month in months if (month - 2) % 12 + 1 not in months]


def _check_seasons(seasons: dict[str, list[int]]) -> dict[str, list[int]]:
    for month in range(1, 13):
        if (count := sum(months.count(month) for months in seasons.values())) != 1:
            raise ValueError(f"Month {month} is listed {count} times. Put every month in exactly one season.")
    for name, months in seasons.items():
        if name.lower() in ("annual", "all", "") or name.isdigit():
            raise ValueError(f"A season can't be named '{name}', which means another period. Rename it.")
        if len(run_starts(months)) > 1:
            raise ValueError(f"The months of {name} don't follow each other. Split it into two seasons.")
    return seasons


Seasons = Annotated[dict[str, Annotated[list[Month], Field(min_length=1)]], AfterValidator(_check_seasons)]


@cache
def is_southern(zone: str) -> bool:
    """Whether the city that names a time zone lies south of the equator. An alias counts as the zone it names."""
    folder = files("tzdata.zoneinfo")
    rows = (line.split("\t") for line in folder.joinpath("zone.tab").read_text(encoding="utf-8").splitlines())
    southern = {row[2]: row[1].startswith("-") for row in rows if not row[0].startswith("#")}
    if zone not in southern:
        lines = (line.split() for line in folder.joinpath("tzdata.zi").read_text(encoding="utf-8").splitlines())
        zone = next((line[1] for line in lines if line[:1] == ["L"] and line[2] == zone), zone)
    return southern.get(zone, False)


def in_hemisphere(months: Iterable[int], zone: str) -> list[int]:
    """Northern months as a time zone has them: six months on, south of the equator."""
    return [(month + 6 * is_southern(zone) - 1) % 12 + 1 for month in months]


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


class CalendarKeys(Section):
    """The top-level keys of the calendar."""

    timezone: Zone = Field(description="The IANA zone that days, months and holidays follow.")
    holidays: Country | None = Field(
        None, description="Whose public holidays apply: a country such as `US`, or a region such as `CA-ON`."
    )
    not_holidays: list[str] = Field([], description="Public holidays to treat as ordinary days, by name.")
    weekend: list[Weekday] | None = Field(
        None, description="The days of the weekend. By default the country's, or Saturday and Sunday."
    )
    seasons: Seasons | None = Field(
        None,
        description="Each season's months, such as `summer = [6, 7, 8, 9]`; every month is in exactly one. By default, "
        "winter is December to February, spring March to May, summer June to September and fall October and November, "
        "all six months later where `timezone` lies south of the equator.",
    )
    holiday: list[Holiday] = Field([])

    @property
    def season_months(self) -> dict[str, list[int]]:
        """The typed seasons, or the four of the hemisphere."""
        return self.seasons or {name: in_hemisphere(each, self.timezone) for name, each in _NORTHERN_SEASONS.items()}

"""The `[stations]` and `[climate]` tables."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from peakhouse.project.base import Month, Names, Section, check_span, optional_table

MOST_LAG_HOURS = 336

Weights = Annotated[dict[str, Annotated[float, Field(gt=0)]], Field(min_length=1)]
Celsius = Annotated[float, Field(ge=-90, le=60)]
Fahrenheit = Annotated[float, Field(ge=-130, le=140)]
WeatherYear = Annotated[int, Field(ge=1600, le=2200)]
Years = Annotated[list[WeatherYear], Field(min_length=2, max_length=2), AfterValidator(check_span)]
Elevation = Annotated[float, Field(ge=-500, le=6000)]


class Design(Section):
    """A design temperature of your own, listed beside the fitted ones."""

    period: Month | str = Field(description="A month's number, a season's name, or `annual`.")
    tail: Literal["cold", "hot"] = Field(description="Whether it is a low or a high temperature.")
    measure: Literal["hour", "day"] = Field("hour", description="Whether it is an hour's value or a day's mean.")
    temp_c: Celsius | None = Field(None, description="The temperature, in Celsius.")
    temp_f: Fahrenheit | None = Field(None, description="The temperature, in Fahrenheit.")
    series: str | None = Field(None, description="The series that it is for. By default, all.")

    @model_validator(mode="after")
    def _one_temperature(self) -> Self:
        if (self.temp_c is None) == (self.temp_f is None):
            raise ValueError("Give either `temp_c` or `temp_f`.")
        return self


class Climate(Section):
    """Normals, degree days and design temperatures."""

    normal_years: Years | None = Field(
        None, description="The first and last year of the normals. By default, each month's latest 30."
    )
    normal_pattern: Literal["typical", "average_rank"] = Field(
        "typical",
        description="The order of the normal year's hours: that of a typical real month, or of their average ranks.",
    )
    midweek_extremes: bool = Field(
        True, description="In forecast years, move each month's most extreme day to the middle of a working week."
    )
    daily_mean: Literal["hours", "midrange"] = Field(
        "hours", description="A day's mean: that of its hours where they are known, or always (high + low) / 2."
    )
    heating_bases_f: list[Fahrenheit] = Field([65, 60, 45, 35], description="Bases of heating degree days, in F.")
    cooling_bases_f: list[Fahrenheit] = Field([65, 75], description="Bases of cooling degree days, in F.")
    heating_bases_c: list[Celsius] = Field([], description="Bases of heating degree days, in C.")
    cooling_bases_c: list[Celsius] = Field([], description="Bases of cooling degree days, in C.")
    design_years: Years | None = Field(
        None, description="The first and last year of the extreme value fits and records. By default, all."
    )
    return_years: list[Annotated[int, Field(ge=2, le=1000)]] = Field(
        [20], min_length=1, description="Each N for which to give the temperature that is passed one year in N."
    )
    extreme_fit: Literal["gev", "gumbel"] = Field(
        "gev", description="The extreme value distribution: the generalised one, or Gumbel's."
    )
    elevation_m: Elevation | dict[str, Elevation] = Field(
        0.0, description="Height above the sea, for wet bulb: one number, or a table by station."
    )
    lag_hours: int = Field(48, ge=1, le=MOST_LAG_HOURS, description="The longest lag of the correlations.")
    design: list[Design] = Field([])


class ClimateKeys(Section):
    """The top-level keys of the weather tables."""

    stations: dict[str, Weights | Names | str] = Field(
        {},
        description="The weather stations of a series or sales area: one name, a list to weigh equally, a table of "
        "weights, or `auto` to choose from the load. By default, the station of the same name, or else `auto`.",
    )
    climate: Climate = optional_table(Climate)

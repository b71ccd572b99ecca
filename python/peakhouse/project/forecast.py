"""The `[forecast]` and `[shape]` tables."""

from typing import Annotated, Literal

from pydantic import Field, field_validator

from peakhouse.project.base import Section, Year

MOST_FORECAST_YEARS = 100

Growth = Annotated[float, Field(gt=-100, le=100)]
HalfLife = Annotated[float, Field(ge=0.1, le=MOST_FORECAST_YEARS)]
LoadFactor = Annotated[float, Field(gt=0, le=1)]
Peaks = Annotated[dict[Year, Annotated[float, Field(gt=0)]], Field(min_length=1)]


class Forecast(Section):
    """The years to forecast, and the level that load is to reach."""

    years: Annotated[list[Year], Field(min_length=2, max_length=2)] | None = Field(
        None, description="The first and last year. By default, the 20 years after the history."
    )
    growth_pct: Growth | dict[str, Growth] | None = Field(
        None,
        description="Yearly growth for series with fewer than two entered peaks: one number, or a table by "
        "series. By default, each series' fitted growth.",
    )
    fitted_growth: Literal["shared", "by_method"] | None = Field(
        None,
        description="`shared` gives every method the one estimate in mart.growth. `by_method` runs each method's own "
        "trend on, undamped unless a half-life is given. By default `shared`, except under the preset `classic`.",
    )
    growth_half_life_years: HalfLife | dict[str, HalfLife] | None = Field(
        None,
        description="Damps fitted growth, so that it halves in this many years: one number, or a table by series. "
        "Entered growth is not damped. By default 8 for shared growth; at 100 it hardly fades.",
    )
    peak_mw: dict[str, Peaks] = Field({}, description="Entered annual peaks, by series and year.")
    load_factor: LoadFactor | dict[str, LoadFactor] | None = Field(
        None,
        description="Turns entered peaks into energy in mart.peak_trend: one number, or a table by series. "
        "It does not change the hourly forecast.",
    )

    @field_validator("years")
    @classmethod
    def _years_are_in_order(cls, years: list[int] | None) -> list[int] | None:
        if years and not 0 <= years[1] - years[0] < MOST_FORECAST_YEARS:
            raise ValueError(f"Give the first year, then the last, for at most {MOST_FORECAST_YEARS} years.")
        return years


class Shape(Section):
    """How history is decomposed into indices and put together again."""

    preset: Literal["default", "classic"] = Field("default", description="`classic` is the 1974 method as published.")
    weight: Annotated[float, Field(gt=0, le=1)] | Literal["equal"] | None = Field(
        None,
        description="The share of an index that its newest year supplies, or `equal`. "
        "By default 0.2, and 0.6 under `classic`.",
    )
    band_sigmas: float = Field(3.0, gt=0, description="The forecast's bands, in standard deviations.")
    keep_extremes: bool = Field(
        True, description="Stretch the averaged shape to history's duration curve. Not under `classic`."
    )
    remove_weather: bool = Field(
        True,
        description="Divide out the weather's effect, and put normal weather back. Not under `classic`.",
    )
    partial_year: bool = Field(
        False, description="Accept history that misses part of the year, and forecast only the weeks it has."
    )

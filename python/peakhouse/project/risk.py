"""The `[risk]` table, and the user's own hourly cases."""

from typing import Annotated, Literal

from pydantic import Field

from peakhouse.project.base import Section, Year, optional_table
from peakhouse.project.climate import Years
from peakhouse.project.tables import TableSource

Margin = Annotated[float, Field(gt=-100, le=100)]
Margins = Margin | Annotated[list[Margin], Field(min_length=4, max_length=4)]


class Risk(Section):
    """Distributions of peak, energy and minimum load, and the expected peak factors."""

    weather_years: Years | None = Field(
        None, description="The first and last year of weather to draw from. By default, the latest 30 whole years."
    )
    shift_days: int = Field(3, ge=0, le=14, description="The most days by which weather is moved, either way.")
    least_draws: int = Field(
        90, ge=1, le=5000, description="Weather years and shifts are repeated, with new errors, to reach this many."
    )
    percentiles: list[Annotated[int, Field(ge=1, le=99)]] = Field(
        [5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95], min_length=1, description="The percentiles to give."
    )
    warming_c_per_decade: Annotated[float, Field(ge=-2, le=2)] | Literal["fitted"] | None = Field(
        None, description="Warm past weather to each forecast year at this rate, or at its own `fitted` one."
    )
    model_error: bool = Field(True, description="Add the weather model's own errors to the draws.")
    level_uncertainty: Literal["growing", "first_year", "none"] = Field(
        "growing", description="Whether growth uncertainty widens with the years, stays as in the first, or is none."
    )
    allow_for_few_years: bool = Field(
        True, description="Read percentiles further out in the draws, since a short record understates the extremes."
    )
    seed: int = Field(1, ge=0, lt=2**31, description="The seed of the draws and of the expected factors.")
    factor_sample_size: int = Field(80, ge=1, le=10_000, description="The factors in each mean of an expected factor.")
    factor_samples: int = Field(1000, ge=2, le=100_000, description="How many such means are drawn.")
    capacity_margin_pct: Margins = Field(
        0.0, description="The adequacy reserve margin on the expected peak: one number, or one for each quarter."
    )
    energy_margin_pct: Margins = Field(0.0, description="The same on weather-normalised energy.")


class HourlyCases(TableSource):
    """Your own hourly load under many weather years, for the expected peak factors.

    A row is an hour, with `load_mw` and a `date` or a `timestamp` of its start. It may also have a `scenario` (or
    `case`), `series`, `weather_year`, `year` and the weather-normalised `normal_mw`.
    """

    scenario: str | None = Field(None, description="The case of every row, such as `low`. By default, `base`.")
    series: str | None = Field(None, description="The series of every row. By default, `system`.")
    year: Year | None = Field(None, description="The forecast year of every row, where dates are the weather's own.")


class RiskKeys(Section):
    """The top-level keys of peak risk."""

    risk: Risk = optional_table(Risk)
    hourly_cases: list[HourlyCases] = Field([])

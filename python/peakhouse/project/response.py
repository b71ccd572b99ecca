"""The `[response]` table."""

from typing import Literal

from pydantic import Field

from peakhouse.project.base import Section, optional_table


class Response(Section):
    """The methods that predict load from weather."""

    fit_years: int = Field(5, ge=2, le=50, description="How many of the latest years the hourly regressions use.")
    half_life_years: float = Field(2.0, ge=0.25, description="The age at which a day counts half in `weather`.")
    methods: list[Literal["weather", "profile"]] = Field(
        ["weather", "profile"], description="Which of them to add to mart.hourly_forecast."
    )


class ResponseKeys(Section):
    """The top-level keys of the weather models."""

    response: Response = optional_table(Response)

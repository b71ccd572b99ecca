"""The `[[peak_equation]]` tables, and the equations that serve where none is declared."""

from collections.abc import Sequence
from typing import Any, Literal, Self

from pydantic import Field, model_validator

from peakhouse.project.equations import Equation, HalfLife, Planned, check_variables, plan_equations
from peakhouse.project.sales_equations import Fuel
from peakhouse.project.terms import Design, Seasons

_WEATHER = "heating_c + cooling_c + month_heating_c + month_cooling_c"
_CLASSES = "peak ~ 0 + residential_load * month + other_load * month + sensitive_load * deviation_f * season"
_SYSTEM = (
    "peak ~ average_load * month + average_load * deviation_f * month + average_load * summer * trend"
    " + day_of_week + evening"
)
_GAS = "peak ~ month + average_load + average_load * deviation_f * season + el_nino + cold_snap * low_f"

# The first that suits an area serves it. Each has the least months of history that it needs.
_USUAL: list[tuple[int, dict[str, Any]]] = [
    (30, {"fuel": "electric", "formula": f"peak / average_load ~ month + {_WEATHER} + day_off", "half_life_years": 5}),
    (12, {"fuel": "electric", "formula": "peak / average_load ~ heating_c + cooling_c"}),
    (12, {"fuel": "gas", "formula": "peak ~ 0 + average_load + yearly_load * (heating_c - month_heating_c)"}),
]
_CLASSIC: list[tuple[int, dict[str, Any]]] = [
    (60, {"fuel": "electric", "coincident": False, "formula": _SYSTEM}),
    (60, {"fuel": "electric", "coincident": True, "lone": True, "formula": f"{_CLASSES} + trend", "arma": [0, 1]}),
    (60, {"fuel": "electric", "coincident": True, "formula": _CLASSES, "arma": [1, 0]}),
    (48, {"fuel": "gas", "formula": _GAS}),
]


class PeakEquation(Equation):
    """An equation for each month's electric peak hour or gas peak day. The one that names most of an area wins."""

    fuel: Fuel | None = Field(None, description="Its fuel. By default, both.")
    area: str | list[str] | None = Field(None, description="Its area or areas. By default, all.")
    coincident: bool | None = Field(
        None, description="Whether it is for areas' loads at the system's peak, or for their own. By default, both."
    )
    lone: bool | None = Field(None, description="Whether it is for `lone_areas`, or for the others. By default, both.")
    half_life_years: HalfLife | None = Field(
        None, description="Weight the months, by half for each so many years of age. Not with `arma`."
    )
    at_design: dict[str, float] = Field(
        {}, description="The value that a driver or dummy takes in the forecast, such as `{ el_nino = 0 }`."
    )
    signs: dict[str, Literal["+", "-"]] = Field({}, description="The sign to expect of a driver's effect.")

    @model_validator(mode="after")
    def _can_be_forecast(self) -> Self:
        design = self.design()
        peak_form(design)
        if design.longest_lag or any("peak" in term.variables for term in design.terms):
            raise ValueError("A design peak stands alone, so no term may be a lag or hold `peak`. Set `arma` instead.")
        check_variables("at_design", self.at_design, design)
        check_variables("signs", self.signs, design)
        if any(self.arma) and self.half_life_years:
            raise ValueError("`arma` can't go with `half_life_years`. Keep one.")
        return self


def peak_form(design: Design) -> tuple[bool, bool]:
    """Whether the left side is a logarithm, and whether it is divided by average load."""
    is_log = design.left[0] == "log"
    inner = design.left[1] if is_log else design.left
    if inner not in (["variable", "peak"], ["/", ["variable", "peak"], ["variable", "average_load"]]):
        raise ValueError("The left side must be `peak` or `peak / average_load`, plain or in log().")
    return is_log, inner[0] == "/"


PlannedPeak = Planned[int | None, PeakEquation]
"""A default's role is the least months of history that it needs."""


def planned_peaks(declared: Sequence[PeakEquation], seasons: Seasons, is_classic: bool) -> list[PlannedPeak]:
    """The declared equations in their order, and then the defaults."""
    tables = [*(_CLASSIC if is_classic else []), *_USUAL]
    defaults = [(months, PeakEquation.model_validate(table)) for months, table in tables]
    return plan_equations("peak_equation", [*((None, each) for each in declared), *defaults], seasons)

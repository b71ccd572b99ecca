"""The `[[sales_equation]]` tables, and the equations that serve where none is declared."""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from peakhouse.project.equations import Equation, HalfLife, Planned, check_variables, plan_equations
from peakhouse.project.terms import Design, Seasons

Fuel = Literal["electric", "gas"]

TARGETS = ("use_per_customer", "sales", "customers")
DIVISORS = ("days", "billing_days")
_SMOOTHED: dict[str, Any] = {"half_life_years": 3, "anchor_months": 12, "trend_share": 0.5}


class LeftSide(NamedTuple):
    """What an equation explains, in which form, and what it is divided by."""

    target: str
    form: str
    divisor: str | None


class SalesEquation(Equation):
    """A monthly equation for `use_per_customer`, `sales` or `customers`. The one that names most of a series wins."""

    class_: str | list[str] | None = Field(None, alias="class", description="Its class or classes. By default, all.")
    area: str | list[str] | None = Field(
        None, description="Its area or areas. By default all for customers, and all that have no parent for use."
    )
    fuel: Fuel | None = Field(None, description="Its fuel. By default, both.")
    half_life_years: HalfLife | None = Field(
        None, description="Weight the months, by half for each so many years of age. Not with `arma`."
    )
    anchor_months: int = Field(
        0, ge=0, description="Shift the forecast by the mean of so many last residuals. Not with `arma`."
    )
    trend_share: float = Field(1.0, ge=0, le=1, description="The share of the term `trend` that goes on after the fit.")
    signs: dict[str, Literal["+", "-", "any"]] = Field(
        {}, description="The sign to expect of a variable's effect, where its name does not tell or misleads."
    )

    @model_validator(mode="after")
    def _can_be_forecast(self) -> Self:
        design = self.design()
        left_side(design)
        if explained := sorted({name for term in design.terms for name in term.variables} & set(TARGETS)):
            raise ValueError(
                f"`{explained[0]}` is forecast, so it can't be a term. Explain `use_per_customer` to have sales follow "
                "customers, and set `arma` to carry the past forward."
            )
        check_variables("signs", self.signs, design)
        if any(self.arma) and (self.half_life_years or self.anchor_months):
            raise ValueError("`arma` can't go with `half_life_years` or `anchor_months`. Keep one or the others.")
        return self


def left_side(design: Design) -> LeftSide:
    """The left side, if it is one that can be solved for its target."""
    match design.left:
        case ["lags", ["log", ["variable", "customers"]], [1.0, -1.0]]:
            return LeftSide("customers", "growth", None)
        case ["lags", ["variable", "customers"], [1.0, -1.0]]:
            return LeftSide("customers", "diff", None)
        case ["log" | "sqrt" as form, inner]:
            pass
        case inner:
            form = "level"
    match inner:
        case ["variable", target] if target in TARGETS:
            return LeftSide(target, form, None)
        case ["/", ["variable", "sales" | "use_per_customer" as target], ["variable", divisor]] if divisor in DIVISORS:
            return LeftSide(target, form, divisor)
    raise ValueError(
        "The left side must be `use_per_customer` or `sales`, which may be divided by `days` or `billing_days`, or "
        "`customers`; any of them may be in log() or sqrt(). It may also be `growth(customers)` or `diff(customers)`."
    )


PlannedSales = Planned[str, SalesEquation]
"""Its role is `declared`, or the kind of default that it is."""


def planned_equations(declared: Sequence[SalesEquation], seasons: Seasons, has_schedule: bool) -> list[PlannedSales]:
    """The declared equations in their order, and then the defaults."""
    listed = [*(("declared", each) for each in declared), *_defaults(has_schedule)]
    return plan_equations("sales_equation", listed, seasons)


def _defaults(has_schedule: bool) -> list[tuple[str, SalesEquation]]:
    """Without a schedule, this month's and last month's degree days let the fit find the billing lag."""
    days = "billing_days" if has_schedule else "days"
    weather = "hdd / billing_days + cdd / billing_days"
    if not has_schedule:
        weather = "calendar_hdd / days + calendar_cdd / days + lag(calendar_hdd / days) + lag(calendar_cdd / days)"
    tables: list[tuple[str, dict[str, Any]]] = [
        ("usual", {"formula": "customers ~ month + trend", **_SMOOTHED}),
        ("constant", {"formula": "diff(customers) ~ 0"}),
    ]
    for target in ("sales", "use_per_customer"):
        tables += [
            ("usual", {"formula": f"sqrt({target} / {days}) ~ month + trend + {weather}", **_SMOOTHED}),
            ("short", {"formula": f"{target} / {days} ~ month", "half_life_years": 1}),
        ]
    return [(role, SalesEquation.model_validate(table)) for role, table in tables]

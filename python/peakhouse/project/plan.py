"""The `[plan]` and `[scenario.NAME]` tables."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import (
    AfterValidator,
    Field,
    ModelWrapValidatorHandler,
    PositiveFloat,
    ValidationError,
    model_validator,
)

from peakhouse.project.base import (
    FIRST_YEAR,
    LAST_YEAR,
    Section,
    optional_table,
)
from peakhouse.project.forecast import Growth
from peakhouse.project.inheritance import resolve_scenarios
from peakhouse.project.layers import Layer
from peakhouse.project.tables import TableSource

EnergySource = Literal["typed", "growth", "sales", "shape"]
PeakSource = Literal["typed", "growth", "class factors", "design peak", "weather median", "shape"]
ShapeSource = Literal["decomposition", "weather", "profile", "end uses"]


class Period(NamedTuple):
    """A year, and its part: `annual`, a season's name, or `01` to `12`."""

    year: int
    part: str

    @classmethod
    def named(cls, key: str) -> Self:
        """The period that `2030`, `2030-07` or `2030-summer` stands for."""
        match = re.fullmatch(r"([0-9]{4})(?:[- ](?:(0?[1-9]|1[0-2])|(\D.*)))?", key)
        if not match or not FIRST_YEAR <= int(match[1]) <= LAST_YEAR:
            raise ValueError(f"'{key}' is not a period. Write a year, month or season: 2030, 2030-07 or 2030-summer.")
        return cls(int(match[1]), match[2].zfill(2) if match[2] else match[3] or "annual")


def _check_period(key: str) -> str:
    Period.named(key)
    return key


Targets = dict[str, dict[Annotated[str, AfterValidator(_check_period)], PositiveFloat]]


class Plan(Section):
    """Where the plan takes its energy, peaks and shape from. Each source, `area` and growth is one value, or a table by
    series in which `"*"` stands for the rest. A source that is left out is the best that the data allows.
    """

    description: str = Field("", description="What the scenario stands for.")
    energy: EnergySource | dict[str, EnergySource] | None = Field(
        None, description="The source of energy: `typed` (entered), `growth`, `sales`, or `shape` to follow the peaks."
    )
    peaks: PeakSource | dict[str, PeakSource] | None = Field(
        None,
        description="The source of peaks: `typed` (entered), `growth`, `class factors`, `design peak`, "
        "`weather median` (the 50/50 peak), or `shape` to follow the energy.",
    )
    shape: ShapeSource | dict[str, ShapeSource] | None = Field(
        None, description="The hourly shape: `decomposition`, `weather`, `profile` or `end uses`."
    )
    energy_mwh: Targets = Field({}, description="Energy targets by series and period: 2030, 2030-07 or 2030-summer.")
    peak_mw: Targets = Field({}, description="Peak targets, likewise. They add to those under [forecast].")
    growth_pct: Growth | dict[str, Growth] | None = Field(
        None, description="Yearly growth. By default that under [forecast], or else the fitted growth."
    )
    peak_growth_pct: Growth | dict[str, Growth] | None = Field(None, description="Growth of peaks, if it differs.")
    area: str | dict[str, str] | None = Field(
        None, description="A series' area in the sales and design peaks. By default, that of its name."
    )
    sales_case: Literal["base", "low", "high"] = Field(
        "base", description="The case of sales, design peaks and class peaks to use."
    )
    design: Literal["normal", "record", "typed"] | Annotated[int, Field(ge=2)] = Field(
        "normal", description="The weather of `design peak`: `normal`, `record`, `typed` (entered), or N for 1 in N."
    )
    after_savings: bool | None = Field(
        None,
        description="Whether to take sales, design peaks and class peaks after conservation and programmes. "
        "By default yes, unless a layer takes such savings off the series.",
    )


class Scenario(Plan):
    """A scenario has the keys of `[plan]` and layers of its own. It changes only what differs from its parent: tables
    merge key by key, and `false` removes an inherited key or layer.
    """

    parent: str | None = Field(None, description="The scenario that it inherits from. By default, `base`.")
    layer: dict[str, Layer] = Field({})


class TargetSource(TableSource):
    """A plain table of your targets. A row has a `period` (a year, quarter or month, or a year with a `season`) and
    `energy_mwh`, `peak_mw` or both. It may have a `scenario` and a `series`.
    """

    scenario: str | None = Field(None, description="The scenario of every row. By default, `base`.")
    series: str | None = Field(None, description="The series of every row. By default, the only one.")


class PlanKeys(Section):
    """The top-level keys of the plan."""

    plan: Plan = optional_table(Plan)
    scenario: dict[str, Scenario] = Field({})
    """Once validated, this holds `base` too, and each scenario with all that it inherits."""
    plan_targets: list[TargetSource] = Field([])

    @model_validator(mode="wrap")
    @classmethod
    def _inherit(cls, tables: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        if not isinstance(tables, Mapping):
            return validate(tables)
        try:
            return validate({**tables, "scenario": resolve_scenarios(tables)})
        except ValidationError:
            # A fault in what every scenario inherits is reported once, where it was entered.
            validate({**tables, "scenario": {}})
            raise

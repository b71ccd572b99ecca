"""The keys of design peaks."""

from dataclasses import asdict
from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from peakhouse.project.base import Hour, optional_table
from peakhouse.project.forecast import Growth
from peakhouse.project.peak_equations import PeakEquation, PlannedPeak, planned_peaks
from peakhouse.project.sales import AreaSource, AreaTree, SalesKeys, SalesUnit
from peakhouse.project.sales_equations import Fuel

Factor = Annotated[float, Field(ge=0, le=20)]


class SendOutSource(AreaSource):
    """A plain table of the gas sent out to firm customers on each day."""

    unit: SalesUnit | None = Field(None, description="The unit of energy or volume, for a file without that column.")


class PeakSource(AreaSource):
    """A plain table of each month's peak, for design peaks, class peaks and monthly ratios."""

    fuel: Fuel | None = Field(None, description="The fuel, likewise. By default gas if `unit` is one of gas.")
    unit: Literal["kW", "MW", "GW"] | SalesUnit | None = Field(
        None, description="The unit of the peaks, likewise. A month's energy is in the same, times hours if electric."
    )


class DesignPeaks(AreaTree):
    """The electric peak hour and the gas peak day. Even empty, this table turns them on for hourly load."""

    preset: Literal["default", "classic"] = Field(
        "default", description="`classic` has the published equations, and takes extremes as peak-hour temperatures."
    )
    growth_pct: Growth | dict[str, Growth] | None = Field(
        None,
        description="Yearly growth of average load where it has no other forecast: one number, or a table by fuel, "
        "area or `fuel.area`.",
    )
    conservation_factor: dict[Fuel, Factor] = Field(
        {}, description="By fuel, the saving at the peak over the average saving. By default, as for all load."
    )
    residential_classes: list[str] | None = Field(
        None, description="The classes of `residential_load`. By default, those named residential or domestic."
    )
    weather_shares: dict[str, Annotated[float, Field(ge=0, le=1)]] = Field(
        {},
        description="Each class's part in `sensitive_load`. By default 1 if residential, 0.5 if named commercial, "
        "and otherwise 0.",
    )
    evening_hour: Hour = Field(16, description="The start of the first hour that counts as `evening`.")
    cold_snap_c: float = Field(
        3.0, gt=0, description="How far below the month's normal a day and the one before must be for a `cold_snap`."
    )


class DesignPeakKeys(SalesKeys):
    """The top-level keys of design peaks."""

    send_out: list[SendOutSource] = Field([])
    peak_history: list[PeakSource] = Field([])
    peak_equation: list[PeakEquation] = Field([])
    design_peaks: DesignPeaks = optional_table(DesignPeaks)

    @cached_property
    def planned_peak_equations(self) -> list[PlannedPeak]:
        """The declared equations and then the default ones, expanded. Hourly load without sales must ask for them."""
        given = self.model_fields_set
        if not (given & {"send_out", "peak_history", "peak_equation", "design_peaks"} or given >= {"sales", "load"}):
            return []
        return planned_peaks(self.peak_equation, self.season_months, self.design_peaks.preset == "classic")

    @model_validator(mode="after")
    def _peak_equations_can_be_expanded(self) -> Self:
        _ = self.planned_peak_equations
        return self

    def designs(self) -> dict[str, list[dict[str, Any]]]:
        """Those of sales, and `peak_designs`."""
        return {**super().designs(), "peak_designs": [asdict(each.design) for each in self.planned_peak_equations]}

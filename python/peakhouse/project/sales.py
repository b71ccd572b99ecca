"""The keys of the sales forecast."""

from dataclasses import asdict
from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import Field, SerializationInfo, SerializerFunctionWrapHandler, model_serializer, model_validator

from peakhouse.project.base import Loss, Names, Section, optional_table
from peakhouse.project.calendar import CalendarKeys
from peakhouse.project.sales_equations import Fuel, PlannedSales, SalesEquation, planned_equations
from peakhouse.project.tables import TableSource

SalesUnit = Literal["kWh", "MWh", "GWh", "therm", "Dth", "MDth", "MMBtu", "GJ", "TJ", "Ccf", "Mcf", "MMcf", "m3"]


class AreaSource(TableSource):
    """A plain table whose rows may belong to an area."""

    area: str | None = Field(None, description="The area of every row, for a file without that column.")


class SalesSource(AreaSource):
    """A plain table of sales by class: past sales, customers and prices; block loads; or conservation."""

    class_: str | None = Field(None, alias="class", description="The class of every row, likewise.")
    fuel: Fuel | None = Field(None, description="The fuel, likewise. By default gas if `unit` is one of gas.")
    unit: SalesUnit | None = Field(None, description="The unit of energy or volume, likewise.")


class DriverSource(AreaSource):
    """A plain table of drivers by month, quarter or year, with their forecasts: a column each, or names and values."""

    driver: str | None = Field(None, description="The name of a file's only driver, whose column is `value`.")


class ScheduleSource(TableSource):
    """A plain table of each billing cycle's read dates."""

    fuel: Fuel | None = Field(None, description="The fuel that it serves. By default, both.")


class AreaTree(Section):
    """Areas within areas."""

    areas: dict[str, Names] = Field({}, description="For each area that is divided, the areas that make it up.")
    lone_areas: dict[str, Names] = Field({}, description="Parts of an area that don't add up to it.")

    @model_validator(mode="after")
    def _is_a_tree(self) -> Self:
        parents: dict[str, str] = {}
        for parent, parts in (*self.areas.items(), *self.lone_areas.items()):
            for area in parts:
                if area in parents:
                    raise ValueError(f"'{area}' is part of both '{parents[area]}' and '{parent}'. Keep one.")
                parents[area] = parent
        for area in parents:
            above = area
            for _ in parents:
                if (above := parents.get(above, "")) == area:
                    raise ValueError(f"The area '{area}' is a part of itself. Remove one of the links.")
        return self

    def links(self) -> list[tuple[str, str, bool]]:
        """Each area with its parent, and whether it is one of those that make the parent up."""
        tables = ((self.areas, True), (self.lone_areas, False))
        return [(area, parent, whole) for table, whole in tables for parent, parts in table.items() for area in parts]


class SalesForecast(AreaTree):
    """How the equations' results become billed sales, delivered load, and low and high cases."""

    ratio_years: int = Field(3, ge=1, description="The last years that give an area's ratio of use to its parent's.")
    constant_customers: list[str] = Field([], description="Classes whose customers stay at their last count.")
    gas_service: dict[str, Literal["firm", "interruptible", "transport"]] = Field(
        {}, description="Each gas class's service. By default `firm`, unless its name has one of the other two words."
    )
    loss_pct: Loss | dict[str, Loss] = Field(
        0.0, description="Losses as a share of delivered load: one number, or a table by fuel, class or `fuel.class`."
    )
    billing: Literal["cycles", "calendar"] = Field(
        "cycles", description="Without a read schedule, whether meters are read all through the month or at its end."
    )
    price_index: str = Field("price_index", description="The driver that turns `price` into `real_price`.")
    driver_growth_pct: dict[str, Annotated[float, Field(gt=-100, le=100)]] = Field(
        {}, description="The yearly growth at which a driver, `price` or `real_price` runs on after its last value."
    )
    driver_depends_on: dict[str, Names] = Field(
        {}, description="For a driver, the national drivers whose drawn growth it follows."
    )
    paths: int = Field(1000, ge=20, le=100_000, description="The paths of the drivers to draw.")
    draws: int = Field(250, ge=0, le=10_000, description="How many of them go through the equations; 0 for none.")
    percentiles: Annotated[list[Annotated[float, Field(gt=0, lt=100)]], Field(min_length=2, max_length=2)] = Field(
        [5.0, 95.0], description="The percentiles of the low and the high case."
    )
    seed: int = Field(1, ge=0, description="The seed of the paths.")

    @model_validator(mode="after")
    def _is_coherent(self) -> Self:
        if not self.percentiles[0] < 50 < self.percentiles[1]:
            raise ValueError("`percentiles` needs one below 50, then one above it.")
        if self.draws > self.paths:
            raise ValueError("`draws` is more than `paths`. Raise `paths`.")
        for driver, others in self.driver_depends_on.items():
            if chained := sorted(self.driver_depends_on.keys() & others):
                raise ValueError(f"'{driver}' depends on '{chained[0]}', which depends on others. Name those instead.")
        return self


class SalesKeys(CalendarKeys):
    """The top-level keys of the sales forecast."""

    sales: list[SalesSource] = Field([])
    drivers: list[DriverSource] = Field([])
    monthly_degree_days: list[AreaSource] = Field([])
    read_schedule: list[ScheduleSource] = Field([])
    block_loads: list[SalesSource] = Field([])
    conservation: list[SalesSource] = Field([])
    sales_equation: list[SalesEquation] = Field([])
    sales_forecast: SalesForecast = optional_table(SalesForecast)

    @cached_property
    def planned_sales_equations(self) -> list[PlannedSales]:
        """The declared equations and then the default ones, expanded; none in a project without sales."""
        if not self.model_fields_set & {"sales", "sales_equation", "sales_forecast"}:
            return []
        return planned_equations(self.sales_equation, self.season_months, has_schedule=bool(self.read_schedule))

    @model_validator(mode="after")
    def _equations_can_be_expanded(self) -> Self:
        """Terms depend on the seasons, so typed coefficients are checked only here."""
        _ = self.planned_sales_equations
        return self

    def designs(self) -> dict[str, list[dict[str, Any]]]:
        """The expanded formulas, under the names by which `setting()` gives them to models."""
        return {"sales_designs": [asdict(planned.design) for planned in self.planned_sales_equations]}

    @model_serializer(mode="wrap")
    def _with_designs(self, dump: SerializerFunctionWrapHandler, info: SerializationInfo) -> Any:
        """The record of a build omits the expanded formulas."""
        return dump(self) if info.mode_is_json() else {**dump(self), **self.designs()}

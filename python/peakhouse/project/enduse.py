"""The keys of the end-use model."""

import datetime
from typing import Annotated, Literal, Self

from pydantic import Field, NonNegativeFloat, PositiveFloat, model_validator

from peakhouse.project.base import Month, Names, Section, Year, optional_table
from peakhouse.project.meters import MeterSource
from peakhouse.project.tables import TableSource

Count = NonNegativeFloat | Annotated[dict[Year, NonNegativeFloat], Field(min_length=1)]
Degrees = Annotated[list[Annotated[int, Field(ge=-100, le=150)]], Field(min_length=2, max_length=2)]


class MeterList(TableSource):
    """A table of meters: `meter`, and any of `station`, `weight` (the customers that it stands for) and `class`."""

    traits: list[str] = Field([], description="Columns, such as region, each of whose values gets its own shape set.")


class Stock(Section):
    """The appliances of one end use in one type of dwelling."""

    end_use: str = Field(description="The end use, as the meters or the library name it.")
    dwelling: str = Field("all", description="The type of dwelling.")
    units: Count = Field(1.0, description="How many there are: a number, or a table by year to interpolate.")
    annual_kwh: float | None = Field(None, description="A unit's yearly energy. By default, the shape set's.")
    shape_set: str | None = Field(None, description="Whose shapes to use. By default, the first of `shape_sets`.")
    station: str | None = Field(None, description="Its station. By default that of `[end_use]`, or its meters'.")
    rooms: PositiveFloat | None = Field(
        None, description="For room units: the rooms served in each dwelling. `units` then counts dwellings."
    )
    rooms_per_unit: PositiveFloat = Field(1, description="The rooms that one room unit serves.")


class EndUse(Section):
    """Load shapes from meters or from the library, and the residential peak model."""

    library: bool = Field(
        False,
        description="Whether to add the library's sets: `PG&E`, `SCE` and `SDG&E`. Stock without meters does too.",
    )
    shape_sets: list[str] = Field(
        ["meters", "PG&E", "SCE", "SDG&E"], description="Each end use takes the first of these sets that has it."
    )
    hours: Literal["clock", "centred"] = Field(
        "clock", description="Whether hour 19 runs from 18:00 to 19:00, or is centred on 19:00 as in the report."
    )
    merge: dict[str, Names] = Field(
        {}, description='End uses to add up in each home: `kitchen = ["cooking", "dishwasher"]`.'
    )
    exclude_meters: list[str | int] = Field([], description="Meters to leave out.")
    exclude_days: list[datetime.date] = Field(
        [], description="Days to leave out of energies, shapes and matrices, such as load-control events."
    )
    minimum_days: int = Field(5, ge=1, le=28, description="The days with readings that a meter's month needs.")
    whole_house: str = Field("whole_house", description="The end use that is a customer's whole load.")
    customers: dict[str, Count] = Field(
        {}, description="Each class's customers, as a number or a table by year. By default, its meters' weights."
    )
    cooling: list[str] = Field(["cooling", "central_ac", "room_ac"], description="The end uses that follow heat.")
    heating: list[str] = Field(["heating", "space_heating"], description="The end uses that follow cold.")
    station: str | None = Field(
        None, description="The station of meters and stock that name none. Not needed if there is only one."
    )
    cooling_base_f: float = Field(68, description="The index above which an hour adds to the cooling degree sum.")
    heating_base_f: float = Field(65, description="The base of heating degree days.")
    cooling_weights: Annotated[list[NonNegativeFloat], Field(min_length=3, max_length=3)] | Literal["fit"] = Field(
        [0.6, 0.3, 0.1], description="The weights of today, yesterday and the day before; or `fit`, from the meters."
    )
    cooling_range_f: Degrees = Field([40, 90], description="The index that the cooling surface rescales to 0 and 1.")
    heating_range_f: Degrees = Field([0, 80], description="The same for heating, whose load is zero above it.")
    warm_months: list[Month] | None = Field(
        None, description="The matrices' warm half. By default June to October, or December to April in the south."
    )
    weather_year: Year | None = Field(None, description="Whose weather every year gets. By default, the latest.")
    peak_days: list[datetime.date] = Field(
        [], description="The days whose weather the peak model uses. By default, a past peak day of each season."
    )
    series: str | None = Field(None, description="The load series whose peaks choose them. By default, the largest.")
    homes: PositiveFloat | None = Field(
        None, description="The homes that hold the typed stock, for the check against whole-house load."
    )
    stock: list[Stock] = Field([])

    @model_validator(mode="after")
    def _agree(self) -> Self:
        if both := sorted(set(self.cooling) & set(self.heating)):
            raise ValueError(
                f"'{both[0]}' is under both `cooling` and `heating`. Meter the two apart, or list neither."
            )
        parts = [part for listed in self.merge.values() for part in listed]
        if twice := [part for part in parts if parts.count(part) > 1]:
            raise ValueError(f"`merge` lists '{twice[0]}' twice. An end use can be part of only one other.")
        for key in ("cooling_range_f", "heating_range_f"):
            if getattr(self, key)[0] >= getattr(self, key)[1]:
                raise ValueError(f"`{key}` must go from low to high.")
        if self.cooling_weights != "fit" and abs(sum(self.cooling_weights) - 1) > 1e-6:
            raise ValueError("`cooling_weights` must sum to 1.")
        pairs = [(stock.end_use, stock.dwelling) for stock in self.stock]
        if repeated := [pair for pair in pairs if pairs.count(pair) > 1]:
            raise ValueError(
                "`stock` has '{}' in dwelling '{}' twice. Give each its own `dwelling`.".format(*repeated[0])
            )
        return self


class EndUseKeys(Section):
    """The top-level keys of the end-use model."""

    meters: list[MeterSource] = Field([])
    meter_list: list[MeterList] = Field([])
    end_use: EndUse = optional_table(EndUse)

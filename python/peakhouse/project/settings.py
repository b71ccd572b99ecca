"""The whole of peakhouse.toml."""

from typing import Self

from pydantic import Field, model_validator

from peakhouse.project.base import Day, Names, optional_table
from peakhouse.project.calendar import CalendarKeys
from peakhouse.project.class_peaks import ClassPeakKeys
from peakhouse.project.cleaning import Clean
from peakhouse.project.climate import ClimateKeys
from peakhouse.project.design_peaks import DesignPeakKeys
from peakhouse.project.enduse import EndUseKeys
from peakhouse.project.forecast import Forecast, Shape
from peakhouse.project.history import HistorySource
from peakhouse.project.layers import LayerKeys
from peakhouse.project.past_peaks import PastPeakKeys
from peakhouse.project.plan import PlanKeys
from peakhouse.project.response import ResponseKeys
from peakhouse.project.risk import RiskKeys
from peakhouse.project.sales import SalesKeys
from peakhouse.project.sources import LoadSource, WeatherSource


class CoreKeys(CalendarKeys):
    """The keys that every method uses."""

    as_of: Day | None = Field(
        None,
        description="The last day of history, such as 2017-12-31. Every input's later observations are hidden, as is "
        "any period that ends later.",
    )
    groups: dict[str, Names] = Field({}, description="Named lists of series to sum.")
    skip_series: list[str] = Field(
        [],
        description="Load series to leave out, with all that is entered for them and any group that holds them.",
    )
    retire_series: list[str] = Field(
        [], description="Load series that have ended. They get no forecast, and their groups go on without them."
    )
    fold_series: dict[str, str] = Field(
        {},
        description='Load series whose load went to another, such as `{ Old = "New" }`. Its history is added to the '
        "other's, and it is then retired.",
    )
    memory_limit_gb: float = Field(
        2.0,
        ge=0.01,
        le=1e6,
        description="The memory that DuckDB may use in a build or backtest; the rest is spilled beside the warehouse. "
        "Reading and fitting need some more. Results don't depend on it.",
    )
    load: list[LoadSource] = Field([])
    weather: list[WeatherSource] = Field([])
    history: list[HistorySource] = Field([])
    clean: Clean = optional_table(Clean)
    forecast: Forecast = optional_table(Forecast)
    shape: Shape = optional_table(Shape)

    @property
    def ended_series(self) -> list[str]:
        """Those that are retired or folded."""
        return [*dict.fromkeys([*self.retire_series, *self.fold_series])]

    @model_validator(mode="after")
    def _one_fate_each(self) -> Self:
        gone = [*dict.fromkeys(self.skip_series), *dict.fromkeys(self.retire_series), *self.fold_series]
        for name in (name for name in gone if gone.count(name) > 1):
            raise ValueError(f"'{name}' is in two of skip_series, retire_series and fold_series. Keep it in one.")
        for name, into in self.fold_series.items():
            if into in gone:
                raise ValueError(f"fold_series puts '{name}' into '{into}', which has no forecast. Name one that has.")
        return self


class Settings(
    LayerKeys,
    PlanKeys,
    PastPeakKeys,
    ClassPeakKeys,
    DesignPeakKeys,
    RiskKeys,
    EndUseKeys,
    SalesKeys,
    ResponseKeys,
    ClimateKeys,
    CoreKeys,
):
    """A Peakhouse project."""

"""The whole of peakhouse.toml."""

from pydantic import Field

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

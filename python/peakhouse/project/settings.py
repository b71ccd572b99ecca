"""The whole of peakhouse.toml."""

from typing import Annotated

from pydantic import Field

from peakhouse.project.base import Section, Weekday, Zone
from peakhouse.project.calendar import Country, Holiday, Seasons
from peakhouse.project.class_peaks import ClassPeakKeys
from peakhouse.project.cleaning import Clean
from peakhouse.project.climate import ClimateKeys
from peakhouse.project.design_peaks import DesignPeakKeys
from peakhouse.project.enduse import EndUseKeys
from peakhouse.project.forecast import Forecast, Shape
from peakhouse.project.layers import LayerKeys
from peakhouse.project.plan import PlanKeys
from peakhouse.project.response import ResponseKeys
from peakhouse.project.risk import RiskKeys
from peakhouse.project.sales import SalesKeys
from peakhouse.project.sources import LoadSource, WeatherSource


class CoreKeys(Section):
    """The keys that every method uses."""

    timezone: Zone = Field(description="The IANA zone that days, months and holidays follow.")
    holidays: Country | None = Field(
        None, description="Whose public holidays apply: a country such as `US`, or a region such as `CA-ON`."
    )
    not_holidays: list[str] = Field([], description="Public holidays to treat as ordinary days, by name.")
    weekend: list[Weekday] | None = Field(
        None, description="The days of the weekend. By default the country's, or Saturday and Sunday."
    )
    groups: dict[str, Annotated[list[str], Field(min_length=1)]] = Field(
        {}, description="Named lists of series to sum."
    )
    skip_series: list[str] = Field(
        [],
        description="Load series to leave out, with all that is typed for them and any group that holds them.",
    )
    seasons: Seasons | None = Field(
        None,
        description="Each season's months, such as `summer = [6, 7, 8, 9]`; every month is in exactly one. By default, "
        "winter is December to February, spring March to May, summer June to September and fall October and November, "
        "all six months later where `timezone` lies south of the equator.",
    )
    memory_limit_gb: float = Field(
        2.0,
        ge=0.01,
        le=1e6,
        description="The memory that DuckDB may use in a build or backtest; the rest is spilled beside the warehouse. "
        "Reading and fitting need some more. Results don't depend on it.",
    )
    holiday: list[Holiday] = Field([])
    load: list[LoadSource] = Field([])
    weather: list[WeatherSource] = Field([])
    clean: Clean = Field(default_factory=lambda: Clean.model_validate({}))
    forecast: Forecast = Field(default_factory=lambda: Forecast.model_validate({}))
    shape: Shape = Field(default_factory=lambda: Shape.model_validate({}))


class Settings(
    LayerKeys,
    PlanKeys,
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

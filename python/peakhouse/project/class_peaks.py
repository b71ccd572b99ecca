"""The keys of class peaks."""

from dataclasses import asdict
from typing import Annotated, Any, Literal, Self

from pydantic import (
    Field,
    SerializationInfo,
    SerializerFunctionWrapHandler,
    model_serializer,
    model_validator,
)

from peakhouse.project.base import Hour, Loss, Section, Year, YearSpan, optional_table
from peakhouse.project.equations import Equation
from peakhouse.project.past_peaks import PeakSeason
from peakhouse.project.tables import TableSource

DEGREE_DAYS = {"summer": "cdd", "winter": "hdd"}


class ClassSource(TableSource):
    """A plain table of energy or load factors by class and rate."""

    class_: str | None = Field(None, alias="class", description="The class of every row, for a file without it.")
    unit: Literal["kWh", "MWh", "GWh"] | None = Field(
        None, description="The unit of a column `energy`. One named like `energy_mwh` needs none."
    )


class DirectLoadSource(TableSource):
    """A plain table of demands at the generator that no class energy holds: large customers, and new loads."""

    kind: Literal["direct", "new"] | None = Field(None, description="The kind of every row, for a file without it.")


class ReductionSource(TableSource):
    """A plain table of cumulative reductions of the peak: programmes, stand-by generation and interruptible load."""

    kind: Literal["embedded", "existing", "new", "standby", "interruptible"] | None = Field(
        None, description="The kind of every row, for a file without it."
    )


class SeasonEquation(Equation):
    """A regression of a season's yearly peaks."""

    formula: str = Field("", description="The equation. By default, on the other peak and the peak day's degree days.")
    degree_days: Annotated[float, Field(ge=0)] | None = Field(
        None, description="The peak day's degree days to forecast at. By default, the median of the sample."
    )


class ClassPeaks(Section):
    """How class energy becomes a planning peak, and that the peak of the other season."""

    series: str | None = Field(
        None,
        min_length=1,
        description="The system's name, which may be that of a load series or a group. By default the only load "
        "series, or the only top area of sales, or `System`.",
    )
    sales_area: str | None = Field(
        None,
        description="The area whose sales forecast gives class energy. By default the system's or the only top one, "
        "and none if there is a [[class_energy]] source.",
    )
    season: PeakSeason = Field("summer", description="The season whose peak the load factors give.")
    band: Annotated[list[Hour], Field(min_length=2, max_length=2)] | None = Field(
        None, description="The starts of the first and last hour of the peak band. By default, from past peaks."
    )
    factor_years: YearSpan | None = Field(
        None, description="The first and last year whose load factors are averaged. By default, each class's latest."
    )
    driving_classes: list[str] = Field(
        [], description="The classes that share the gap from the band to the one-hour peak. By default, all."
    )
    off_peak_classes: list[str] = Field([], description="Classes that add nothing to the peak, such as street lights.")
    loss_pct: Loss | dict[str, Loss] | None = Field(
        None,
        description="Losses as a share of load at the generator: one number, or a table by class. By default those "
        "of the sales forecast, or 0.",
    )
    year_hours: Literal["actual", 8760] = Field("actual", description="The hours of a year in a load factor.")
    base_year: Year | None = Field(
        None,
        description="Existing programmes count only their growth since this year. By default that of the last past "
        "peak before the forecast, or the year before the forecast.",
    )
    apply_weather_check: bool = Field(False, description="Add the weather check's adjustment to the planning peak.")
    weather_check: SeasonEquation = optional_table(SeasonEquation)
    other_season: SeasonEquation = optional_table(SeasonEquation)

    def equations(self) -> dict[str, tuple[str, SeasonEquation]]:
        """The two equations by their keys, each with its season and with its default formula filled in."""
        other = "winter" if self.season == "summer" else "summer"
        listed = {
            "weather_check": (self.season, self.weather_check, "load_factor_peak"),
            "other_season": (other, self.other_season, f"{self.season}_peak"),
        }
        return {
            key: (
                season,
                each.model_copy(update={"formula": each.formula or f"{season}_peak ~ {peak} + {DEGREE_DAYS[season]}"}),
            )
            for key, (season, each, peak) in listed.items()
        }

    @model_validator(mode="after")
    def _equations_explain_their_peaks(self) -> Self:
        for key, (season, equation) in self.equations().items():
            design, peak = equation.design(), ["variable", f"{season}_peak"]
            if design.left not in (peak, ["log", peak]):
                raise ValueError(
                    f'With `season = "{self.season}"`, the formula of `{key}` must begin `{season}_peak ~` or '
                    f"`log({season}_peak) ~`."
                )
            equation.typed(design)
        return self

    @model_serializer(mode="wrap")
    def _with_designs(self, dump: SerializerFunctionWrapHandler, info: SerializationInfo) -> Any:
        """Models render the formulas from `setting('class_peaks.designs')`. The record of a build omits them."""
        if info.mode_is_json():
            return dump(self)
        return {**dump(self), "designs": [asdict(each.design()) for _, each in self.equations().values()]}


class ClassPeakKeys(Section):
    """The top-level keys of class peaks."""

    class_energy: list[ClassSource] = Field([])
    load_factors: list[ClassSource] = Field([])
    direct_loads: list[DirectLoadSource] = Field([])
    peak_reductions: list[ReductionSource] = Field([])
    class_peaks: ClassPeaks = optional_table(ClassPeaks)

    @property
    def has_class_peaks(self) -> bool:
        """Whether the project asks for peaks from class energy."""
        keys = {"class_peaks", "class_energy", "load_factors", "direct_loads", "peak_reductions"}
        return bool(self.model_fields_set & keys)

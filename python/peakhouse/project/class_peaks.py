"""The keys of class peaks, past peaks and monthly peaks."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    Field,
    SerializationInfo,
    SerializerFunctionWrapHandler,
    model_serializer,
    model_validator,
)

from peakhouse.project.base import Month, Section, Year
from peakhouse.project.calendar import is_southern
from peakhouse.project.equations import Equation
from peakhouse.project.tables import TableSource
from peakhouse.project.terms import Design

PeakSeason = Literal["summer", "winter"]
Loss = Annotated[float, Field(ge=0, lt=100)]
Hour = Annotated[int, Field(ge=0, le=23)]
Ratios = Annotated[list[Annotated[float, Field(gt=0, le=1)]], Field(min_length=12, max_length=12)]

DEGREE_DAYS = {"summer": "cdd", "winter": "hdd"}


def _check_span(years: list[int]) -> list[int]:
    if years[0] > years[1]:
        raise ValueError("Give the first year, then the last.")
    return years


YearSpan = Annotated[list[Year], Field(min_length=2, max_length=2), AfterValidator(_check_span)]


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


class PastPeakSource(TableSource):
    """A plain table of past electric peaks, one for each season or month, for class peaks and monthly ratios.
    Monthly peaks under `[[peak_history]]` serve these too, and design peaks as well.
    """

    series: str | None = Field(None, description="The series of every row. By default, the system.")
    season: PeakSeason | None = Field(None, description="The season of the rows that have only a year.")


class SeasonEquation(Equation):
    """A regression of a season's yearly peaks."""

    formula: str = Field("", description="The equation. By default, on the other peak and the peak day's degree days.")
    degree_days: Annotated[float, Field(ge=0)] | None = Field(
        None, description="The peak day's degree days to forecast at. By default, the median of the sample."
    )

    def yearly_design(self) -> Design:
        """The formula's columns."""
        return self.design({"year": range(1, 13)})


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
    weather_check: SeasonEquation = Field(default_factory=lambda: SeasonEquation.model_validate({}))
    other_season: SeasonEquation = Field(default_factory=lambda: SeasonEquation.model_validate({}))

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
            design, peak = equation.yearly_design(), ["variable", f"{season}_peak"]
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
        return {**dump(self), "designs": [asdict(each.yearly_design()) for _, each in self.equations().values()]}


class PeakSeasons(Section):
    """The two seasons of past, seasonal and monthly peaks. They are apart from `seasons`."""

    summer: Annotated[list[Month], Field(min_length=1, max_length=11)] | None = Field(
        None,
        description="The months of summer; winter is the rest. By default May to October, or November to April where "
        "`timezone` lies south of the equator.",
    )
    peak_months: Annotated[list[Month], Field(min_length=2)] | None = Field(
        None,
        description="The months in which the seasons' past peaks are sought. By default all of summer, with December "
        "to February, or June to August in the south.",
    )

    @model_validator(mode="after")
    def _summer_is_one_run(self) -> Self:
        if self.summer and sum((month - 2) % 12 + 1 not in self.summer for month in self.summer) > 1:
            raise ValueError("The months of `summer` must follow each other, each once.")
        return self

    def months(self, zone: str) -> dict[str, list[int]]:
        """Each season's months, in their order."""
        summer = set(self.summer or _turned(range(5, 11), zone))
        first = next(month for month in summer if (month - 2) % 12 + 1 not in summer)
        year = [(first + later - 1) % 12 + 1 for later in range(12)]
        return {"summer": year[: len(summer)], "winter": year[len(summer) :]}

    def sought_months(self, zone: str) -> list[int]:
        """The months in which past peaks are sought."""
        months = self.months(zone)
        deep_winter = [month for month in _turned((12, 1, 2), zone) if month in months["winter"]]
        return self.peak_months or months["summer"] + (deep_winter or months["winter"])


def _turned(northern: range | tuple[int, ...], zone: str) -> list[int]:
    shift = 6 * is_southern(zone)
    return [(month + shift - 1) % 12 + 1 for month in northern]


class MonthlyPeaks(Section):
    """The ratios of monthly to seasonal peaks."""

    years: YearSpan | None = Field(
        None, description="The first and last year in which a season of the sample starts. By default, all."
    )
    ratios: dict[str, Ratios] = Field({}, description="Ratios to take as given: for a series, January to December.")


class ClassPeakKeys(Section):
    """The top-level keys of class peaks."""

    class_energy: list[ClassSource] = Field([])
    load_factors: list[ClassSource] = Field([])
    direct_loads: list[DirectLoadSource] = Field([])
    peak_reductions: list[ReductionSource] = Field([])
    past_peaks: list[PastPeakSource] = Field([])
    class_peaks: ClassPeaks = Field(default_factory=lambda: ClassPeaks.model_validate({}))
    peak_seasons: PeakSeasons = Field(default_factory=lambda: PeakSeasons.model_validate({}))
    monthly_peaks: MonthlyPeaks = Field(default_factory=lambda: MonthlyPeaks.model_validate({}))

    if TYPE_CHECKING:
        timezone: str

    @property
    def has_class_peaks(self) -> bool:
        """Whether the project asks for peaks from class energy."""
        keys = {"class_peaks", "class_energy", "load_factors", "direct_loads", "peak_reductions"}
        return bool(self.model_fields_set & keys)

    @model_validator(mode="after")
    def _each_season_has_a_peak(self) -> Self:
        if not self.model_fields_set & {"peak_seasons", "monthly_peaks"}:
            return self
        for season, months in self.peak_seasons.months(self.timezone).items():
            if not set(months) & set(self.peak_seasons.sought_months(self.timezone)):
                raise ValueError(f"`peak_seasons.peak_months` has no month of {season}. Add one.")
            for series, ratios in self.monthly_peaks.ratios.items():
                if max(ratios[month - 1] for month in months) != 1:
                    raise ValueError(
                        f"`monthly_peaks.ratios` of '{series}' has no 1 in {season}. Give that to its peak month."
                    )
        return self

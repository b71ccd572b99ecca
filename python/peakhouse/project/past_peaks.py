"""The keys of past peaks, their two seasons, and monthly peaks."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from peakhouse.project.base import Month, Section, YearSpan, optional_table
from peakhouse.project.calendar import CalendarKeys, in_hemisphere, run_starts
from peakhouse.project.tables import TableSource

PeakSeason = Literal["summer", "winter"]
Ratios = Annotated[list[Annotated[float, Field(gt=0, le=1)]], Field(min_length=12, max_length=12)]


class PastPeakSource(TableSource):
    """A plain table of past electric peaks by season, or with their day's degree days, for class peaks.

    Other peaks of months go under `[[peak_history]]`, which serves design peaks too.
    """

    series: str | None = Field(None, description="The series of every row. By default, the system.")
    season: PeakSeason | None = Field(None, description="The season of the rows that have only a year.")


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
        if self.summer and len(run_starts(self.summer)) > 1:
            raise ValueError("The months of `summer` must follow each other, each once.")
        return self

    def months(self, zone: str) -> dict[str, list[int]]:
        """Each season's months, in their order."""
        summer = set(self.summer or in_hemisphere(range(5, 11), zone))
        [first] = run_starts(summer)
        year = [(first + later - 1) % 12 + 1 for later in range(12)]
        return {"summer": year[: len(summer)], "winter": year[len(summer) :]}

    def sought_months(self, zone: str) -> list[int]:
        """The months in which past peaks are sought."""
        months = self.months(zone)
        deep_winter = [month for month in in_hemisphere((12, 1, 2), zone) if month in months["winter"]]
        return self.peak_months or months["summer"] + (deep_winter or months["winter"])


class MonthlyPeaks(Section):
    """The ratios of monthly to seasonal peaks."""

    years: YearSpan | None = Field(
        None, description="The first and last year in which a season of the sample starts. By default, all."
    )
    ratios: dict[str, Ratios] = Field({}, description="Ratios to take as given: for a series, January to December.")


class PastPeakKeys(CalendarKeys):
    """The top-level keys of past and monthly peaks."""

    past_peaks: list[PastPeakSource] = Field([])
    peak_seasons: PeakSeasons = optional_table(PeakSeasons)
    monthly_peaks: MonthlyPeaks = optional_table(MonthlyPeaks)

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

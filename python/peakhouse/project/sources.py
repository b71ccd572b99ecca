"""The `[[load]]` and `[[weather]]` tables: where the files are, and whatever can't be told from the files."""

import codecs
import datetime
import re
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from peakhouse.project.base import Section, Year
from peakhouse.zones import check_zone


def check_clock(clock: str) -> str:
    """The clock, if it is `local`, `standard`, an offset or a time zone."""
    if clock in ("local", "standard") or re.fullmatch(r"[+-](0\d|1[0-4]):[0-5]\d", clock):
        return clock
    try:
        return check_zone(clock)
    except ValueError as error:
        raise ValueError(f"{error} 'local', 'standard' and offsets such as '+10:00' are clocks too.") from None


def _check_encoding(name: str) -> str:
    try:
        b"a".decode(codecs.lookup(name).name, "ignore")
    except (LookupError, ValueError):
        raise ValueError(f"'{name}' is not a known encoding. Use a name such as 'cp1252' or 'utf-16'.") from None
    return name


def _check_scale(scale: float) -> float:
    if not scale:
        raise ValueError("The scale can't be 0.")
    return scale


class HourlySource(Section):
    """Files of readings. Every key but `path` is worked out from each file if it is left out."""

    path: str | Annotated[list[str], Field(min_length=1)] = Field(
        description="A file or a pattern with * and **, relative to the project folder; or a list of them."
    )
    format: str | None = Field(None, description="A publisher's format, by its name in docs/files.md.")
    sheet: str | None = Field(
        None, description="The sheet, or the file in a zip, to read. By default, all that hold readings."
    )
    encoding: Annotated[str, AfterValidator(_check_encoding)] | None = Field(
        None, description="The code page of text that is not Unicode or Windows-1252, such as `cp1251`."
    )
    decimal: Literal[".", ","] | None = Field(None, description="The mark before decimals.")
    timestamp: str | None = Field(None, description="The column of dates with times.")
    date: str | None = Field(None, description="The column of dates, in place of `timestamp`.")
    hour_ending: str | None = Field(None, description="With `date`, the column of hours numbered from 1.")
    time: str | None = Field(None, description="With `date`, the column of times of day, or of hours from 0.")
    period: str | None = Field(None, description="With `date`, the column of intervals numbered from 1 each day.")
    minutes: Literal[1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30, 60] | None = Field(
        None, description="How long each reading lasts."
    )
    stamped: Literal["start", "middle", "end"] | None = Field(
        None, description="The point of its interval that a time marks."
    )
    date_format: str | None = Field(None, description="How dates or timestamps are written, such as `%d/%m/%Y`.")
    clock: Annotated[str, AfterValidator(check_clock)] | None = Field(
        None,
        description="The files' clock: `local`, `standard` (no daylight time), `UTC`, another IANA zone, "
        "or an offset such as `+10:00`. An offset in a timestamp overrides it. Where the time columns are named "
        "here and the file states no clock, it is `local`.",
    )
    year: Year | None = Field(None, description="The year of readings that have none, or of a typical year.")
    missing_day: datetime.date | None = Field(
        None, description="The day that 8,760 undated values of a leap year lack."
    )
    values: Annotated[list[str], Field(min_length=1)] | None = Field(
        None, description="The columns to read, where each is a series or a station."
    )
    scale: Annotated[float, AfterValidator(_check_scale)] | None = Field(
        None, description="What loads or temperatures are multiplied by to be in `unit`."
    )
    rename: dict[str, str] = Field({}, description='New names for series or stations: `{ FAR_WEST = "FWEST" }`.')
    keep: Annotated[list[str], Field(min_length=1)] | None = Field(
        None, description="The only series or stations to read, by their new names."
    )
    precedence: int = Field(
        0, description="Where files overlap, the higher number wins; then the later source, file name and row."
    )

    @model_validator(mode="after")
    def _one_way_to_tell_time(self) -> Self:
        within_day = [name for name in ("hour_ending", "time", "period") if getattr(self, name)]
        if self.timestamp and (self.date or within_day):
            raise ValueError("Give either `timestamp`, or `date` with `hour_ending`, `time` or `period`, not both.")
        if len(within_day) > 1:
            raise ValueError(f"Give only one of {' and '.join(within_day)}.")
        return self


class LoadSource(HourlySource):
    """Files of electric load."""

    value: str | None = Field(None, description="The column of load.")
    unit: Literal["W", "kW", "MW", "GW", "Wh", "kWh", "MWh", "GWh"] | None = Field(
        None, description="The unit of load. Energy is for each reading's own interval."
    )
    cumulative: bool | None = Field(
        None, description="Whether the values are a meter's running total of energy, so that load is their differences."
    )
    series_column: str | None = Field(None, description="The column that names each row's series.")
    series: str | None = Field(None, description="The name of a file's only series. By default, the file's name.")
    allow_short: bool = Field(
        False, description="Build even if a series has too little history to forecast, and warn of it."
    )

    @model_validator(mode="after")
    def _one_way_to_name_columns(self) -> Self:
        if self.value and self.values:
            raise ValueError("Give either `value` or `values`, not both.")
        return self


class WeatherSource(HourlySource):
    """Files of hourly or daily weather. A station named like a series serves that series."""

    temperature: str | None = Field(None, description="The column of dry-bulb temperature.")
    dew_point: str | None = Field(None, description="The column of dew point.")
    wet_bulb: str | None = Field(None, description="The column of wet-bulb temperature.")
    humidity: str | None = Field(None, description="The column of relative humidity, in percent.")
    wind: str | None = Field(None, description="The column of wind speed.")
    total_solar: str | None = Field(None, description="The column of radiation on a level surface, in W/m2.")
    direct_solar: str | None = Field(None, description="The column of direct normal radiation, in W/m2.")
    high: str | None = Field(None, description="In a daily file, the column of highest temperatures.")
    low: str | None = Field(None, description="In a daily file, the column of lowest temperatures.")
    mean: str | None = Field(None, description="In a daily file, the column of mean temperatures.")
    daily: bool | None = Field(None, description="Whether the files give days and not hours.")
    unit: Literal["C", "F", "K"] | None = Field(None, description="The unit of the temperatures.")
    wind_unit: Literal["m/s", "km/h", "mph", "knots"] | None = Field(None, description="The unit of wind speed.")
    station_column: str | None = Field(None, description="The column that names each row's station.")
    station: str | None = Field(None, description="The name of a file's only station. By default, the file's name.")


Source = LoadSource | WeatherSource

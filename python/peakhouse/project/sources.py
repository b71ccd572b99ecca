"""The `[[load]]` and `[[weather]]` tables: where the files are and what their columns mean."""

import re
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from peakhouse.project.base import Section, check_zone


def _check_clock(clock: str) -> str:
    if clock in ("local", "standard") or re.fullmatch(r"[+-](0\d|1[0-4]):[0-5]\d", clock):
        return clock
    try:
        return check_zone(clock)
    except ValueError as error:
        raise ValueError(f"{error} 'local', 'standard' and offsets such as '+10:00' are clocks too.") from None


class HourlySource(Section):
    """Files of readings by the hour."""

    path: str = Field(description="A file or a pattern with * and **, relative to the project folder.")
    date: str | None = Field(None, description="The column of dates. Goes with `hour_ending`.")
    hour_ending: str | None = Field(None, description="The column of hours, numbered from 1.")
    timestamp: str | None = Field(None, description="The column of dates with times, in place of the two above.")
    stamped: Literal["start", "end"] | None = Field(
        None, description="Whether a timestamp marks the start or the end of its hour."
    )
    date_format: str | None = Field(
        None, description="How dates or timestamps are written if not year first, such as `%d/%m/%Y %H:%M`."
    )
    clock: Annotated[str, AfterValidator(_check_clock)] = Field(
        "local",
        description="The files' clock: `local`, `standard` (no daylight time), `UTC`, another IANA zone, "
        "or an offset such as `+10:00`. An offset in a timestamp overrides it.",
    )

    @model_validator(mode="after")
    def _one_way_to_tell_time(self) -> Self:
        if self.timestamp and (self.date or self.hour_ending):
            raise ValueError("Give either `timestamp`, or `date` with `hour_ending`, not both.")
        if not self.timestamp and not (self.date and self.hour_ending):
            raise ValueError("Name the time columns: either `timestamp`, or `date` with `hour_ending`.")
        return self


class LoadSource(HourlySource):
    """Files of electric load."""

    value: str = Field(description="The column of load.")
    unit: Literal["kW", "MW", "GW", "kWh", "MWh", "GWh"] = Field(description="The unit of `value`.")
    series_column: str | None = Field(None, description="The column that names each row's series.")
    series: str | None = Field(None, description="The name of a file's only series. By default, the file's name.")

    @model_validator(mode="after")
    def _stamps_are_explained(self) -> Self:
        if self.timestamp and not self.stamped:
            raise ValueError('Say whether a timestamp starts or ends its hour: stamped = "start" or "end".')
        return self


class WeatherSource(HourlySource):
    """Files of weather readings. A station named like a series serves that series."""

    temperature: str = Field(description="The column of dry-bulb temperature.")
    dew_point: str | None = Field(None, description="The column of dew point.")
    unit: Literal["C", "F"] = Field(description="The unit of the temperatures.")
    station_column: str | None = Field(None, description="The column that names each row's station.")
    station: str | None = Field(None, description="The name of a file's only station. By default, the file's name.")

"""The `[[meters]]` tables: where the meter files are and what their columns mean."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from peakhouse.project.base import Section
from peakhouse.project.sources import check_clock

READINGS_A_DAY = (24, 48, 72, 96, 144, 288)

_RIVALS = (
    ("meter_column", "meter", "meter_per_file"),
    ("end_use_column", "end_use", "end_use_columns"),
    ("value", "end_use_columns", "interval_columns"),
    ("timestamp", "date"),
    ("stamped", "date"),
    ("hour_ending", "interval_columns"),
)


class MeterSource(Section):
    """CSV or Parquet files of meter readings, 5 to 60 minutes apart. With the default columns, `path` is enough."""

    path: str = Field(description="A file or a pattern with * and **, relative to the project folder.")
    meter_column: str = Field("meter", description="The column that names each row's meter, or home.")
    meter: str | None = Field(None, description="The name of the files' only meter, in place of a column.")
    meter_per_file: bool = Field(False, description="Whether each file is one meter, named after the file.")
    end_use_column: str = Field("end_use", description="The column that names each row's end use.")
    end_use: str | None = Field(None, description="The files' only end use, such as `whole_house`.")
    end_use_columns: dict[str, str] = Field(
        {}, description='The column of each end use, if each has its own: `{ cooling = "AC kWh" }`.'
    )
    timestamp: str = Field("timestamp", description="The column of dates with times.")
    stamped: Literal["start", "end"] = Field("start", description="Which end of its interval a timestamp marks.")
    date: str | None = Field(None, description="The column of dates. Goes with `hour_ending` or `interval_columns`.")
    hour_ending: str | None = Field(None, description="The column of hours, numbered from 1.")
    interval_columns: list[str] = Field([], description="The columns of a day's readings in order, if a row is a day.")
    date_format: str | None = Field(
        None, description="How dates or timestamps are written if not year first, such as `%d/%m/%Y %H:%M`."
    )
    clock: Annotated[str, AfterValidator(check_clock)] = Field(
        "local", description="The files' clock, as for `[[load]]`. An offset in a timestamp overrides it."
    )
    value: str = Field("kwh", description="The column of readings.")
    unit: Literal["Wh", "kWh", "MWh", "W", "kW", "MW"] = Field(
        "kWh", description="The readings' unit: energy in the interval, or mean power over it."
    )
    negative: Literal["keep", "missing"] = Field(
        "keep", description="Whether a reading below zero is real, as with rooftop solar, or counts as missing."
    )
    class_name: str | None = Field(
        None, alias="class", description="The customer class of the meters to which `[[meter_list]]` gives none."
    )

    @model_validator(mode="after")
    def _one_layout(self) -> Self:
        given = {key for key, field in type(self).model_fields.items() if getattr(self, key) != field.default}
        for keys in _RIVALS:
            if len(rivals := [f"`{key}`" for key in keys if key in given]) > 1:
                raise ValueError(f"Give only one of {' and '.join(rivals)}.")
        if bool(self.date) != bool(self.hour_ending or self.interval_columns):
            raise ValueError("`date` goes with `hour_ending` or `interval_columns`. Give both, or `timestamp` alone.")
        if self.interval_columns and len(self.interval_columns) not in READINGS_A_DAY:
            raise ValueError(
                f"`interval_columns` lists {len(self.interval_columns)} columns. "
                f"List a whole day's: {', '.join(map(str, READINGS_A_DAY))}."
            )
        return self

    @property
    def is_end_stamped(self) -> bool:
        """Whether a reading's time is the end of its interval."""
        return self.stamped == "end" or bool(self.hour_ending)

    @property
    def is_power(self) -> bool:
        """Whether readings are mean power, not energy."""
        return not self.unit.endswith("h")

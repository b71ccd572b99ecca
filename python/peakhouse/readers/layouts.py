"""A table's readings, whether it has a row for each, a column for each series, or a row for each day."""

import re
from dataclasses import dataclass, field, replace

import numpy as np
import pyarrow as pa
from pyarrow import compute

from peakhouse.errors import PeakhouseError
from peakhouse.project.sources import Source
from peakhouse.readers.flows import Flow
from peakhouse.readers.numbers import decimal_mark, parse_numbers
from peakhouse.readers.readings import FLAGGED, VARIABLES, Kind, NoReadings, Readings
from peakhouse.readers.remedies import offer
from peakhouse.readers.sheets import Flags, Floats, Sheet, flags
from peakhouse.readers.stamps import DAY, parse_times
from peakhouse.readers.time_columns import TimeColumns
from peakhouse.readers.times import Times, numbered
from peakhouse.readers.units import load_unit
from peakhouse.readers.value_columns import (
    blank_load_columns,
    could_be_weather,
    flow_columns,
    is_plain,
    load_columns,
    series_name,
    weather_columns,
)
from peakhouse.readers.words import SUMMARY, is_figure, key, numbered_hour, says, words

_NOT_A_NUMBER = "is not a number. Correct it, or leave the cell empty if the reading is missing."
_OF_MISSING = r"missing|no ?data|fill ?value|not available|fehl\w+|ontbre\w+"
_OF_WEATHER = r"temp\w*|weather|dry ?bulb|deg [cf]"


@dataclass
class ValueColumns:
    """For each variable its columns: one, or one for each series, or one for each hour."""

    of: dict[str, list[int]]
    are_series: bool = False
    unread: list[int] = field(default_factory=list)
    """Others that might have been wanted."""
    flows: list[Flow] | None = None
    """Where the columns are a meter's channels, what each counts for."""

    @property
    def main(self) -> list[int]:
        """Those of load, or of the first kind of temperature."""
        return next(iter(self.of.values()))

    @property
    def all(self) -> list[int]:
        """Those of every variable."""
        return [column for columns in self.of.values() for column in columns]


def find_value_columns(sheet: Sheet, times: TimeColumns, source: Source, kind: Kind, *, is_sure: bool) -> ValueColumns:
    """The columns to read. Unless the table `is_sure` to be of this kind, something in it has to say so."""
    variables = VARIABLES[kind]
    main = "mean" if kind == "weather_day" else variables[0]
    named = {each: [sheet.find(name, each)] for each in variables if (name := getattr(source, each))}
    if kind == "weather_day" and not named and (name := getattr(source, "temperature", None)):
        named = {main: [sheet.find(name, "temperature")]}
    name_column = getattr(source, "series_column", None) or getattr(source, "station_column", None)
    taken = times.others | {sheet.position(name_column) if name_column else None}
    free = [n for n in range(len(sheet.names)) if n not in taken]
    says_weather = says(f"{sheet.title} {sheet.name} {sheet.label.rpartition('/')[2]}", _OF_WEATHER)
    says_weather = says_weather and not says(f"{sheet.title} {sheet.label.rpartition('/')[2]}", "load|demand")
    if source.values:
        return ValueColumns({main: [sheet.find(name, "values") for name in source.values]}, are_series=True)
    if times.across and not named:
        if is_sure or says_weather == (kind == "weather"):
            return ValueColumns({main: times.across})
    elif named and (main in named or kind == "weather_day") and (kind == "load" or _names_times(source)):
        return ValueColumns(named)
    else:
        said, unsaid = load_columns(sheet, free)
        weather = weather_columns(sheet, free, "weather" if kind == "load" else kind)
        if kind == "load" and (channels := flow_columns(sheet, free)):
            return ValueColumns({main: channels[0]}, flows=channels[1])
        if kind == "load" and (said or (unsaid and (is_sure or not (weather or says_weather)))):
            return _load_choice(sheet, said, unsaid, blank_load_columns(sheet, free))
        weather = {each: (weather | named)[each] for each in variables if each in named | weather}
        if kind != "load" and (main in weather or (weather and kind == "weather_day")):
            return _weather_choice(sheet, weather)
        unsaid = [n for n in unsaid if could_be_weather(sheet, n)]
        if kind != "load" and unsaid and not said and (is_sure or says_weather):
            return ValueColumns({main: unsaid}, are_series=len(unsaid) > 1)
    varying = [n for n in free if sheet.has_numbers(n) and len(set(sheet.samples[n])) > 1]
    if kind != "load":
        varying = [n for n in varying if could_be_weather(sheet, n) and n not in load_columns(sheet, [n])[0]]
    choices = [{main: sheet.names[n]} for n in varying]
    raise NoReadings(
        f"{sheet.label} has no column that looks like {'load' if kind == 'load' else 'temperature'}. Its columns "
        f"are: {sheet.listed()}. Set `{main}` to one of them. {offer(*choices[:4]) if choices else ''}".strip()
    )


def _names_times(source: Source) -> bool:
    """A source that maps all its columns by hand gets just those."""
    return bool(source.timestamp or source.date) and not source.format


def _load_choice(sheet: Sheet, said: list[int], unsaid: list[int], blank: list[int]) -> ValueColumns:
    # Beside a mere total, columns with bare names are its parts.
    is_total = all(says(sheet.names[n], "total|system|sum") for n in said) and len(unsaid) > 1
    chosen = sorted(said + unsaid) if is_total or not said else said
    units = [load_unit(sheet.heading(n)) for n in chosen]
    unit = next(filter(None, units), None)
    chosen = [n for n, each in zip(chosen, units, strict=True) if each in (unit, None)]
    are_series = len(chosen) > 1 or not is_plain(sheet.names[chosen[0]])
    return ValueColumns({"value": chosen}, are_series, [n for n in sorted(said + unsaid + blank) if n not in chosen])


def _weather_choice(sheet: Sheet, weather: dict[str, list[int]]) -> ValueColumns:
    main = next(iter(weather.values()))
    bare = [re.sub(r" \(\d\)$", "", sheet.names[n]) for n in main]
    places = {re.sub(r"(deg)?[cf]$|celsius|fahrenheit", "", key(name)) for name in bare}
    # Beside one column of each other variable, a plain T is the air's, and T10N some other probe's.
    plain = [n for n in main if re.fullmatch("t|tt|(air)?temp(erature)?(deg)?[cf]?", key(sheet.names[n]))]
    if len(plain) == 1 < len(main) and any(len(columns) == 1 for columns in weather.values()):
        weather = weather | {next(iter(weather)): plain}
    elif len(places) == len(main) > 1:
        return ValueColumns({each: columns for each, columns in weather.items() if len(columns) == len(main)}, True)
    chosen = {each: min(columns, key=lambda n: "10" in words(sheet.names[n])) for each, columns in weather.items()}
    return ValueColumns({each: [column] for each, column in chosen.items()})


def rows_of_readings(sheet: Sheet, times: Times, values: ValueColumns) -> Flags:
    """Which rows are readings. A row without a time must be blank, a total, a note or the header again."""
    timeless = np.zeros(len(sheet.rows), bool)
    for _, bad, _ in times.faults:
        timeless |= bad
    if not timeless.any():
        return ~timeless
    doubtful = timeless & ~blank_rows(sheet, [*(column for column, _, _ in times.faults), *values.all], timeless)
    header = [key(name) for name in sheet.names]
    for index in np.flatnonzero(doubtful).tolist():
        cells = sheet.cells(index)
        column, bad, problem = next(fault for fault in times.faults if fault[1][index])
        has_values = any(is_figure(cells[n]) for n in values.all)
        is_header = 2 * sum(key(cell) == name for cell, name in zip(cells, header, strict=True)) > len(header)
        is_total = not is_figure(cells[column]) and any(SUMMARY.match(cell) for cell in cells)
        if (has_values or is_figure(cells[column])) and not (is_header or is_total or cells[0].startswith("#")):
            raise sheet.fault(column, bad & doubtful & (np.arange(len(bad)) >= index), problem)
    return ~timeless


def blank_rows(sheet: Sheet, columns: list[int], among: Flags) -> Flags:
    """Those among some rows that have nothing in the columns."""
    blank = among.copy()
    for column in columns:
        blank[blank] = flags(compute.equal(compute.utf8_trim_whitespace(sheet.columns[column].filter(blank)), ""))
    return blank


def read_values(
    sheet: Sheet, values: ValueColumns, mark: str | None, *, has_flags: bool
) -> tuple[dict[str, Floats], Flags]:
    """Each variable's numbers, column after column, and which cells of load are not numbers. Bad weather is refused.

    In a format that `has_flags`, an s follows each value that its publisher holds to be suspect.
    """
    mark = mark or decimal_mark(sheet, values.all)
    notes = [line for line in sheet.title.splitlines() if says(line, _OF_MISSING)]
    codes = [float(code) for line in notes for code in re.findall(r"(?<![\d.])-?9{2,}(?:\.9+)?(?!\d)", line)]
    found, flagged = {}, {}
    for variable, columns in values.of.items():
        cells = pa.chunked_array([chunk for column in columns for chunk in sheet.columns[column].chunks], pa.string())
        is_flagged = flags(compute.ends_with(cells, "s")) if has_flags else np.zeros(0, bool)
        found[variable], bad = parse_numbers(compute.utf8_rtrim(cells, "s") if is_flagged.any() else cells, mark)
        if codes:
            found[variable] = np.where(np.isin(found[variable], codes), np.nan, found[variable])
        if is_flagged.any():
            flagged[FLAGGED + variable] = np.where(is_flagged, found[variable], np.nan)
            found[variable] = np.where(is_flagged, np.nan, found[variable])
        if bad.any() and variable != "value":
            raise not_a_number(sheet, columns, bad)
        if bad.any():
            found[variable] = np.where(bad, np.nan, found[variable])
    return found | flagged, bad


def not_a_number(sheet: Sheet, columns: list[int], bad: Flags) -> PeakhouseError:
    """The error for the first bad cell, given a flag for each cell, column after column."""
    by_column = bad.reshape(len(columns), -1)
    first = int(np.argwhere(by_column.T)[0][1])
    return sheet.fault(columns[first], by_column[first], _NOT_A_NUMBER)


def spread(readings: Readings, sheet: Sheet, times: Times, columns: TimeColumns, values: ValueColumns) -> None:
    """Repeat each row's time and name for each of its values."""
    count, width = len(sheet.rows), len(values.main)
    places = readings.places = np.tile(np.arange(count), width)
    if width > 1:
        times.stamps, readings.rows, readings.codes = (
            times.stamps.take(places),
            sheet.rows[places],
            readings.codes[places],
        )
        times.hours = None if times.hours is None else times.hours[places]
    if columns.across:
        _hours_across(sheet, times, columns.across, count)
    elif values.flows:
        readings.codes = readings.codes + len(readings.names) * np.arange(width).repeat(count)
    elif values.are_series and (width > 1 or readings.names == [""]):
        headings = [series_name(sheet.names[column]) for column in values.main]
        if len(set(headings)) < width:
            twin = next(name for name in headings if headings.count(name) > 1)
            raise PeakhouseError(f"{sheet.label} has two columns named '{twin}'. Rename one of them.")
        owners = readings.names if len(readings.names) > 1 else [""]
        readings.codes = readings.codes + len(owners) * np.arange(width).repeat(count)
        readings.names = [f"{owner} {heading}".strip() for heading in headings for owner in owners]
        readings.named_by_columns = True


def _hours_across(sheet: Sheet, times: Times, across: list[int], count: int) -> None:
    names = [sheet.names[column] for column in across]
    hours = [hour for name in names if (hour := numbered_hour(name))]
    if len(hours) == len(names):
        counts = np.array([number for number, _ in hours])
        repeats = np.array([is_repeat or (number, False) in hours[:at] for at, (number, is_repeat) in enumerate(hours)])
        counts //= 100 if counts.max() > 2000 and not (counts % 100).any() else 1
        counts += counts.min() == 0
        numbered(times, counts.repeat(count), int(counts.max()), None)
        is_whole = set(counts) >= set(range(1, 1440 // (times.minutes or 60) + 1))
    else:
        clock = parse_times(pa.array(names), "UTC")
        seconds, repeats = clock.seconds, np.array([name in names[:at] for at, name in enumerate(names)])
        repeats |= False if clock.repeats is None else clock.repeats
        # Midnight in the last column is the end of the day.
        seconds = np.where(
            (seconds == 0) & (np.arange(len(names)) == len(names) - 1) & (seconds[0] < DAY / 2), DAY, seconds
        )
        times.stamps = replace(times.stamps, seconds=seconds.repeat(count))
        times.stamped, is_whole = "start" if seconds.min() == 0 else "end", not clock.bad.any()
    if not is_whole:
        raise PeakhouseError(f"{sheet.label}: the columns {names[0]} to {names[-1]} are not a whole day. Add the rest.")
    times.stamps = replace(times.stamps, repeats=repeats.repeat(count) if repeats.any() else None)

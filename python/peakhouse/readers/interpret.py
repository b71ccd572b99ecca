"""From a table to its readings: what the source says is taken, and the rest is worked out or refused."""

import re
from dataclasses import replace

import numpy as np

from peakhouse.errors import PeakhouseError
from peakhouse.project.base import FIRST_YEAR, LAST_YEAR
from peakhouse.project.sources import Source
from peakhouse.readers import clocks, dials, flows, intervals, layouts, radiation, units
from peakhouse.readers.formats import Format, Settings
from peakhouse.readers.numbers import decimal_mark, parse_numbers
from peakhouse.readers.periods import read_period
from peakhouse.readers.readings import Kind, NoReadings, Readings
from peakhouse.readers.remedies import offer
from peakhouse.readers.sheets import Floats, Sheet
from peakhouse.readers.stamps import DAY
from peakhouse.readers.time_columns import TimeColumns, find_time_columns
from peakhouse.readers.times import TYPICAL_YEAR, Times, read_times
from peakhouse.readers.value_columns import (
    doubt_unused_names,
    electric_rows,
    find_name_column,
    flow_columns,
    flow_rows,
    load_columns,
    read_names,
    refuse_mixed_rows,
)
from peakhouse.readers.zone_codes import apply_zone_codes
from peakhouse.zones import changes_in

NAME_KEYS = {"load": "series", "weather": "station", "weather_day": "station"}
_STRAYS_LISTED = 100


class Interpreter:
    """Reads one table. `source` has its format's settings filled in."""

    def __init__(
        self, sheet: Sheet, source: Source, format_: Format | None, found: Settings, kind: Kind, timezone: str
    ) -> None:
        self.found, self.is_stamp_stated = found, False
        self.sheet, self.source, self.format, self.kind, self.timezone = sheet, source, format_, kind, timezone
        self.columns: TimeColumns = find_time_columns(sheet, source, timezone)
        self.is_mapped = bool(source.timestamp or source.date)
        self.order: str | None = None

    def find_times(self, order: str | None, *, is_sure: bool) -> tuple[Times, np.ndarray]:
        """Leave only the rows of readings, and give their times, and which of those can't be true."""
        self._refuse_other_times()
        self.values = layouts.find_value_columns(self.sheet, self.columns, self.source, self.kind, is_sure=is_sure)
        if self.kind == "load" and not getattr(self.source, "unit", None):
            self.sheet = electric_rows(self.sheet)
        return self._timed_rows(order)

    def read(self, order: str | None, *, is_sure: bool) -> list[Readings]:
        """The readings, split by clock. `order` is that of day and month, should the table itself not show it."""
        times, strays = self.find_times(order, is_sure=is_sure)
        sheet, source, is_load = self.sheet, self.source, self.kind == "load"
        has_flags = bool(self.format and self.format.has_flags)
        numbers, bad = layouts.read_values(sheet, self.values, source.decimal, has_flags=has_flags)
        readings = Readings(sheet.label, "", [""], np.zeros(len(sheet.rows), np.int64), sheet.rows, sheet.rows, numbers)
        readings.part = sheet.name
        keys = ("unit", "scale", "wind_unit", "clock", "stamped", "format")
        readings.settings = {name: value for name in keys if (value := getattr(source, name, None))}
        self._name(readings, times)
        layouts.spread(readings, sheet, times, self.columns, self.values)
        seconds = intervals.to_whole_minutes(times.stamps.seconds)
        readings.seconds = DAY * times.stamps.days + (seconds % DAY if self.kind == "weather_day" else seconds)
        readings.hours, readings.offsets, readings.repeats = times.hours, times.stamps.offsets, times.stamps.repeats
        self._describe(readings)
        if bad.any() and self.flows:
            raise layouts.not_a_number(sheet, self.values.main, bad)
        if bad.any():
            # Such a series will be refused or skipped once it has its name, so it has no say in how the rest is read.
            codes = dict.fromkeys(readings.codes[bad][np.argsort(readings.rows[bad], kind="stable")].tolist())
            for code in codes:
                own = bad & (readings.codes == code)
                readings.faults[code] = str(layouts.not_a_number(sheet, self.values.main, own))
            is_sound = ~np.isin(readings.codes, list(codes))
            if np.isnan(readings.main[is_sound]).all():
                return [readings]
            readings.keep(is_sound)
        self._drop_strays(readings, strays[readings.places])
        if np.isnan(readings.main).all() and not self.is_mapped:
            raise NoReadings(f"{sheet.label} has no values. Replace it with the full file, or leave it out.")
        self.stated = clocks.stated_clock(self._time_heading(), sheet.title, self.timezone)
        if len(self.stated) == 1:
            readings.settings.setdefault("clock", self.stated[0])
        if is_load:
            self._settle_load(readings, times)
        else:
            units.settle_weather_units(readings, sheet, self.values.of, self.timezone)
        if self.kind == "weather_day":
            clocks.settle_days(readings, self.timezone)
            return [readings]
        if self.kind == "weather":
            if source.timestamp and not (readings.seconds % DAY).any() and np.ptp(readings.seconds) > 7 * DAY:
                raise PeakhouseError(f"{sheet.label} has days, and no hours. {offer({'daily': True})}")
            self._settle_intervals(readings, times)
            if solar := [self.values.of[name][0] for name in radiation.VARIABLES if name in readings.values]:
                radiation.find_longitudes(readings, sheet, self.found.get("longitude"), self.timezone)
                radiation.settle_span(readings, sheet.names[solar[0]], self.format, is_stated=self.is_stamp_stated)
        # Beside a column of UTC or standard time, zone codes describe some other column.
        parts, clock = [readings], readings.settings.get("clock", "local")
        if self.columns.zone is not None and readings.offsets is None and (clock == "local" or "/" in clock):
            parts = apply_zone_codes(readings, sheet, self.columns.zone, self.timezone)
        for part in parts:
            self._settle_clock(part)
            part.places = None
        return parts

    def _settle_load(self, readings: Readings, times: Times) -> None:
        """Leave the energy or power of each interval, whatever dials and channels the file has."""
        settings, meters = readings.settings, readings.names
        units.find_load_unit(readings, self.sheet, self.values.main, self.labels if self.flows else [])
        if self.flows:
            readings.names = [f"{meter} {label}".strip() for label in self.labels for meter in meters]
        told = getattr(self.source, "cumulative", None)
        if told is None and self.format and self.format.name != "green_button":
            told = False
        is_dial = dials.find_dials(readings, told, " ".join(self.sheet.heading(n) for n in self.values.main[:9]))
        if is_dial.all():
            settings["cumulative"] = True
            if readings.named_by_columns and len(meters) == 1 and dials.is_plain(meters[0]):
                readings.names, readings.named_by_columns = [""], False
        self._settle_intervals(readings, times)
        if is_dial.any():
            dials.take_differences(readings, is_dial, self.timezone)
            readings.layout += ", a running total"
            if np.isnan(readings.main).all():
                raise PeakhouseError(
                    f"{readings.label}: no two readings of the running total are an hour apart or less, so they give "
                    f"no hourly load. If the values are not a running total, say so. {offer({'cumulative': False})}"
                )
        if self.flows:
            flows.net_flows(readings, meters, self.flows)
            flows.describe_net(readings, dict(zip(self.labels, self.flows, strict=True)), self.flow_column)
        units.assume_load_unit(readings)
        if readings.hours is None and not self.source.minutes:
            self._refuse_long_intervals(readings)
        if readings.hours is None and np.ptp(readings.seconds % 3600):
            # Blank rows between the readings of a coarser column are no readings.
            readings.keep(~np.isnan(readings.main) | np.isnan(readings.main).all())

    def _refuse_other_times(self) -> None:
        sheet, columns = self.sheet, self.columns
        if not len(sheet.rows) or not any(sheet.samples):
            raise NoReadings(
                f"{sheet.label} is empty below its header. Replace it with the full file, or leave it out."
            )
        is_a_year = any(abs(len(sheet.rows) / each_hour - 8772) < 60 for each_hour in (1, 2, 4))
        is_a_year = is_a_year and not any(
            re.search(r"\d[-/:]\d", cell) for cells in sheet.samples for cell in cells[:9]
        )
        if not columns.is_dated and not (is_a_year and self.kind != "weather_day"):
            is_monthly = {"year", "month"} <= columns.parts.keys() or any(
                cells and all(re.search(r"\D", cell) and read_period(cell) for cell in cells[:9])
                for cells in sheet.samples
            )
            raise NoReadings(
                f"{sheet.label} has months or years without days, and hourly load or daily weather is needed."
                if is_monthly
                else f"{sheet.label} has no column of dates that can be read. Its columns are: {sheet.listed()}. Set "
                "`timestamp` or `date` to one of them, and `date_format` if its dates are written unusually."
            )
        if columns.is_daily and self.kind != "weather_day":
            dates = sheet.samples[columns.stamp or 0][:20]
            remedy = "Ask for a file with hours."
            if columns.stamp is None or len(set(dates)) < len(dates):
                remedy = f"If one of its columns gives the hour, set `hour_ending` or `time` to it: {sheet.listed()}."
            raise NoReadings(
                f"{sheet.label} has dates without hours, as a daily or monthly table does, and hourly readings are "
                f"needed. {remedy}"
            )
        name = sheet.names[columns.stamp] if columns.stamp is not None else None
        for twin in (n for n, each in enumerate(sheet.names) if each == name and n != columns.stamp):
            if sheet.samples[twin][:9] != sheet.samples[columns.stamp or 0][:9]:
                raise PeakhouseError(
                    f"{sheet.label} has two columns named '{name}' with other times, as tables side by side do. "
                    "Give each table a sheet or a file of its own."
                )
        if self.kind == "weather_day" and not columns.is_daily and not self.source.date:
            raise NoReadings(
                f"{sheet.label} has hours, among files of daily weather. Give it a [[weather]] of its own."
            )

    def _timed_rows(self, order: str | None) -> tuple[Times, np.ndarray]:
        """Leave only the rows that have a time, and tell which of them have an impossible one."""
        if not self.columns.is_dated:
            everything = np.ones(len(self.sheet.rows), bool)
            self.sheet = self.sheet.where(
                ~layouts.blank_rows(self.sheet, list(range(len(self.sheet.names))), everything)
            )
        times = read_times(self.sheet, self.columns, self.source, self.timezone, order)
        self.order = times.stamps.order
        kept = layouts.rows_of_readings(self.sheet, times, self.values)
        if not kept.any():
            raise self.sheet.fault(*times.faults[0])
        if not kept.all():
            self.sheet, times.stamps = self.sheet.where(kept), times.stamps.take(kept)
            times.hours = None if times.hours is None else times.hours[kept]
        dated = self.columns.parts.get("year") if self.columns.stamp is None else self.columns.stamp
        if dated is not None and not re.search(r"\d{4}", self.sheet.cells(0)[dated]):
            days = intervals.in_the_past(times.stamps.days, is_weather=self.kind != "load")
            times.stamps = replace(times.stamps, days=days)
        days = times.stamps.days
        strays = intervals.stray_days(days)
        if strays.mean() > 0.5:
            problem = f"is not a date from {FIRST_YEAR} to {LAST_YEAR}. Correct it, or set `date_format`."
            raise self.sheet.fault(times.faults[0][0], strays, problem)
        self.is_typical = False
        if self.kind == "weather" and not strays.any() and not (self.is_mapped and not self.format):
            is_typical = bool(self.format and self.format.may_be_typical)
            if (
                moved := intervals.into_one_year(days, self.source.year or TYPICAL_YEAR, is_typical=is_typical)
            ) is not None:
                days[:], self.is_typical = moved, True
                strays = intervals.stray_days(days)
        return times, strays

    def _name(self, readings: Readings, times: Times) -> None:
        sheet, setting = self.sheet, NAME_KEYS[self.kind] + "_column"
        only, named = getattr(self.source, NAME_KEYS[self.kind]), getattr(self.source, setting)
        column = sheet.find(named, setting) if named else None
        free = [n for n in range(len(sheet.names)) if n not in {*self.columns.others, *self.values.all}]
        self.flows, self.labels, channels = self.values.flows, [sheet.names[n] for n in self.values.main], None
        is_one_value = (len(self.values.main) == 1 or self.columns.across) and not self.source.values
        self.flow_column: str | None = None
        if self.kind == "load" and is_one_value and (rows := flow_rows(sheet, free)):
            self.values.are_series = False
            at, self.labels, channels, self.flows = rows
            self.flow_column = sheet.names[at]
            free.remove(at)
        is_picked = self.kind == "load" and not self.flows and flows.flow_kind(self.labels[0])
        named_flows = flow_columns(sheet, free + self.values.all) if is_picked else None
        readings.is_two_way = any(flow.sign < 0 for flow in self.flows or (named_flows[1] if named_flows else ()))
        if self.flow_column and column == at:
            self.flows, column = [flows.Flow(label, 1) for label in self.labels], None
        if column is None and not (
            self.is_mapped and getattr(self.source, next(iter(self.values.of))) and not self.format
        ):
            moments = (
                DAY * times.stamps.days + times.stamps.seconds + (0 if times.hours is None else 3600 * times.hours)
            )
            moments += 0 if channels is None else channels
            column = find_name_column(sheet, free, moments, needed_only=bool(only))
            if column is None and not (self.format and self.kind == "weather"):
                refuse_mixed_rows(sheet, moments, readings.main[: len(moments)], setting)
            if column is None and not (only or self.format):
                readings.doubts |= doubt_unused_names(sheet, free, setting)
        if column is not None:
            readings.names, readings.codes = read_names(sheet, column)
            readings.settings[setting] = named or sheet.names[column]
        elif only and (len(self.values.main) == 1 or self.columns.across or self.flows):
            readings.names = [only]
        if channels is not None:
            readings.codes = readings.codes + len(readings.names) * channels
        if self.format and "area" in self.found and only == self.found["series"]:
            readings.area = self.found["area"]

    def _describe(self, readings: Readings) -> None:
        names, columns, values = self.sheet.names, self.columns, self.values
        used = [columns.stamp, *(columns.parts.values() if columns.stamp is None else ()), columns.within_day]
        shape = "a row for each reading" if len(values.main) == 1 or self.flows else "a column for each series"
        shape = "a row for each day" if columns.across or columns.is_daily else shape
        timed = ", ".join(names[n] for n in used if n is not None) if columns.is_dated else "the order of the rows"
        readings.layout = self.format.title if self.format else f"{shape}, timed by {timed}"
        if self.is_typical:
            readings.layout += f", a typical year put in {self.source.year or TYPICAL_YEAR}"
        if readings.named_by_columns and len(values.of) == 1:
            readings.settings["values"] = [names[n] for n in values.main]
        elif len(values.main) == 1:
            readings.settings |= {variable: names[each[0]] for variable, each in values.of.items()}
        if values.unread:
            unread = ", ".join(names[n] for n in values.unread[:8])
            readings.doubts["values"] = f"these columns are not read: {unread}. Set `value` or `values` to choose."
        if columns.is_dated and columns.stamp is None and "year" not in columns.parts and not self.source.year:
            year = intervals.as_date(readings.seconds[0] // DAY)[:4]
            readings.doubts["year"] = f"the dates have no year, so they are put in {year}. Set `year`."

    def _drop_strays(self, readings: Readings, strays: np.ndarray) -> None:
        """Drop mistyped dates, and the empty cells that tables keep ready for the day of a clock change."""
        for row, first in list(zip(*np.unique(readings.rows[strays], return_index=True), strict=True))[:_STRAYS_LISTED]:
            at = np.flatnonzero(strays)[first]
            detail = f"row {row}: the date {intervals.as_date(readings.seconds[at] // DAY)} is far from all others"
            readings.strays.append((readings.names[readings.codes[at] % len(readings.names)], detail))
        if readings.strays:
            readings.doubts["stray"] = (
                f"{readings.strays[0][1]}, so such rows are left out ({len(np.unique(readings.rows[strays])):,}). "
                "Correct the year."
            )
        dropped = strays
        if readings.hours is not None:
            dropped = dropped | ((readings.hours == 25) & ((readings.main == 0) | np.isnan(readings.main)))
        if self.columns.across and readings.repeats is not None:
            years = {int(intervals.as_date(day)[:4]) for day in np.unique(readings.seconds[~strays] // DAY)}
            autumn = [hour // 24 for year in years for hour, shift in changes_in(self.timezone, year) if shift < 0]
            is_blank = np.nan_to_num(readings.main) == 0
            is_spare = readings.repeats & ~np.isin(readings.seconds // DAY, autumn)
            if (is_spare & ~is_blank).any():
                readings.doubts["repeat"] = (
                    "a repeated hour on a day without a clock change is left out. Check `timezone`."
                )
            dropped = dropped | is_spare | (readings.repeats & is_blank)
        readings.keep(~dropped)

    def _time_heading(self) -> str:
        return " ".join(self.sheet.heading(n) for n in (self.columns.stamp, self.columns.within_day) if n is not None)

    def _settle_intervals(self, readings: Readings, times: Times) -> None:
        source, settings, is_load = self.source, readings.settings, self.kind == "load"
        if readings.hours is not None:
            settings["stamped"] = "end"
            if times.minutes != 60:
                readings.minutes = np.full(len(readings.hours), (times.minutes or 0) * is_load, float)
            return
        past = readings.seconds % 3600
        if is_load and (past == 3540).all():
            readings.seconds, times.stamped = readings.seconds + 60, "end"
        is_by_hand = not is_load and self.is_mapped and not self.format
        stated = "start" if times.stamps.is_range or is_by_hand else times.stamped
        stated = stated or intervals.stated_stamp([self._time_heading(), *self.sheet.title.splitlines()])
        stated = stated or ("end" if times.stamps.seconds.max() == DAY else None)
        self.is_stamp_stated = bool(source.stamped or (stated and not is_by_hand))
        if stated or "cumulative" in settings:
            # A dial is read at an instant, which ends the interval since the reading before.
            settings.setdefault("stamped", stated or "end")
        elif "stamped" in settings:
            pass
        elif is_load or self._loads() is not None or (past == 1800).all():
            intervals.settle_stamped(readings, self.timezone, is_doubtful=is_load)
        else:
            settings["stamped"] = "start"
        if not is_load:
            are_reports = (self.format and self.format.has_reports) or (
                past.any() and (np.ptp(past) or past[0] != 1800)
            )
            readings.minutes = np.zeros(len(past)) if are_reports else None
        elif source.minutes:
            readings.minutes = None if source.minutes == 60 else np.full(len(past), source.minutes, float)
        else:
            readings.minutes = intervals.reading_minutes(readings)

    def _refuse_long_intervals(self, readings: Readings) -> None:
        """Energy over several hours would be taken for one hour's."""
        gaps = np.diff(np.unique(readings.seconds[readings.codes == readings.codes[0]][:2000]))
        if readings.settings["unit"].endswith("h") and len(gaps) > 5 and gaps.min() > 3600:
            remedy = f"If each is for one hour, `minutes` says so. {offer({'minutes': 60})}"
            raise PeakhouseError(
                f"{readings.label}: the readings are at least {gaps.min() / 3600:g} hours apart, and hourly or "
                f"shorter ones are needed. {remedy if gaps.min() < DAY - 3600 else 'Ask for a file with hours.'}"
            )

    def _settle_clock(self, readings: Readings) -> None:
        if "clock" in readings.settings:
            return
        has_offsets = readings.offsets is not None and not np.isnan(readings.offsets).any()
        if not self.columns.is_dated:
            readings.settings["clock"] = "standard"
        elif has_offsets or (self.is_mapped and not self.format):
            readings.settings["clock"] = "local"
            if self.kind == "weather" and not has_offsets:
                clocks.doubt_local_weather(readings, self.timezone)
        else:
            loads = readings.main if self.kind == "load" else self._loads()
            if loads is not None and self.kind != "load":
                loads = loads[readings.places]
            clocks.settle_clock(readings, self.stated, loads, self.timezone)

    def _loads(self) -> Floats | None:
        """Load in the same rows as weather shares its times, and shows more clearly what they mean."""
        said, _ = load_columns(self.sheet, [n for n in range(len(self.sheet.names)) if n not in self.columns.others])
        return parse_numbers(self.sheet.columns[said[0]], decimal_mark(self.sheet, said[:1]))[0] if said else None

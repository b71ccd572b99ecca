"""Read a table as it stood at the end of a day, so that later rows have no say even in how it is read."""

from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import numpy as np

from peakhouse.errors import PeakhouseError
from peakhouse.readers.interpret import Interpreter
from peakhouse.readers.intervals import to_whole_minutes
from peakhouse.readers.readings import Kind, Readings
from peakhouse.readers.sheets import Flags, Floats
from peakhouse.readers.stamps import DAY
from peakhouse.zones import EPOCH, offset_on, zone_named

_SHARE_AFTER_STAMP = {"start": 1.0, "middle": 0.5, "end": 0.0}


class Cutoff:
    """The local midnight that ends a day."""

    def __init__(self, as_of: date, timezone: str) -> None:
        self._timezone, self._year = timezone, as_of.year
        self._moment = datetime.combine(as_of + timedelta(days=1), time(), ZoneInfo(timezone))
        self._local = DAY * (self._moment.toordinal() - EPOCH)

    def read(self, reader: Interpreter, order: str | None, *, is_sure: bool) -> list[Readings]:
        """The readings of the rows that begin before it."""
        times, strays = reader.find_times(order, is_sure=is_sure)
        written = DAY * times.stamps.days + to_whole_minutes(times.stamps.seconds)
        written += 0 if times.hours is None else 3600 * (times.hours.clip(1, 24) - 1)

        def read_rows(kept: Flags, stamped: str | None = None) -> list[Readings]:
            if not (kept & ~strays).any():
                return []
            source = reader.source.model_copy(update={"stamped": stamped}) if stamped else reader.source
            again = Interpreter(
                reader.sheet.where(kept), source, reader.format, reader.found, reader.kind, reader.timezone
            )
            return again.read(reader.order, is_sure=is_sure)

        is_early = written < self._local - DAY
        if is_early.all() or reader.is_typical or not reader.columns.is_dated:
            return read_rows(np.ones(len(written), bool))
        if reader.kind == "weather_day":
            return read_rows(written < self._local)

        # Which rows are later depends on the file's clock. Whole days that are earlier on any clock show it.
        first = int(written[~strays].min())
        try:
            shown = read_rows(written < first + DAY * max((self._local - first) // DAY - 1, first < self._local + DAY))
        except PeakhouseError:
            shown = []
        clocks = [each.settings.get("clock", "local") for each in shown] or [reader.source.clock or "local"]
        coded = [self._utc + 60 * np.nan_to_num(e.offsets, nan=-1e4).max() for e in shown if e.offsets is not None]
        limit = self._limits(times.stamps.offsets, max([*map(self._on_clock, clocks), *coded]))
        has_stamps = shown and times.hours is None and not reader.columns.across
        stamped = shown[0].settings.get("stamped") if has_stamps else None
        # The last stamp of a table that has been cut can't tell whether stamps start or end their intervals.
        found = read_rows(
            written < limit + (stamped == "end"), stamped if reader.kind == "load" or stamped != "start" else None
        )
        if shown and "stamped" in shown[0].doubts:
            for each in found:
                each.doubts["stamped"] = shown[0].doubts["stamped"]
        return found

    def trim(self, readings: Readings, kind: Kind) -> None:
        """Drop the readings that end after it. A report of weather serves the hour nearest to it."""
        if kind == "weather_day":
            # As in SQL, a time in UTC stands for the day that has begun an hour later.
            readings.keep(
                readings.seconds + 3600 * (readings.offsets == 0) < self._limits(readings.offsets, self._local)
            )
            return
        minutes = 60 if readings.minutes is None else np.nan_to_num(readings.minutes, nan=60)
        if readings.hours is None:
            after = minutes * _SHARE_AFTER_STAMP[readings.settings.get("stamped", "start")]
        else:
            after = minutes + 60 * (readings.hours.clip(1, 24) - 1)
        ends = readings.seconds + 60 * (after + 30 * (minutes == 0))
        readings.keep(ends <= self._limits(readings.offsets, self._on_clock(readings.settings.get("clock", "local"))))

    @property
    def _utc(self) -> int:
        return int(self._moment.timestamp())

    def _limits(self, offsets: Floats | None, usual: float) -> Floats | float:
        """As each row would write it: with its own offset, if it has one."""
        return usual if offsets is None else np.nan_to_num(self._utc + 60 * offsets, nan=usual)

    def _on_clock(self, clock: str) -> int:
        """As a source's clock shows it, in seconds since 1970."""
        if clock == "local":
            return self._local
        if clock == "standard":
            days = (date(self._year, month, 1).toordinal() - EPOCH for month in (1, 7))
            return self._utc + 60 * min(offset_on(self._timezone, day) for day in days)
        if clock[0] in "+-" and (named := zone_named(clock, self._timezone)):
            return self._utc + 60 * (named.offset or 0)
        return self._utc + int((self._moment.astimezone(ZoneInfo(clock)).utcoffset() or timedelta()).total_seconds())

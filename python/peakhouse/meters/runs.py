"""A shortcut through the first round, for Parquet files that hold each meter's readings in order of time.

Such a file is mostly long stretches of evenly spaced rows. The whole days in them, its runs, are added up here, several
times quicker than grouping them. SQL still says where days begin and takes every other row, so the result is the same.
Minutes here are those of the file's own clock, from 1970.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from pyarrow import parquet

from peakhouse.meters.cells import Part, Scale
from peakhouse.project.base import FIRST_YEAR, LAST_YEAR
from peakhouse.project.meters import READINGS_A_DAY
from peakhouse.readers import ROW

BATCH_ROWS = 2**18
"""Few enough to stay in a processor's cache. A day that two batches share is left to SQL."""
MOST_OTHER_ROWS = 2**20

_STEPS = [1440 // readings for readings in READINGS_A_DAY]
_TICKS_A_MINUTE = {"s": 60, "ms": 60 * 10**3, "us": 60 * 10**6, "ns": 60 * 10**9}
_EARLIEST, _LATEST = (np.datetime64(str(year), "m").astype(np.int64) for year in (FIRST_YEAR, LAST_YEAR + 1))
_COLUMNS = ["file_row", "stretch_row", "day_number", "first_minute", "readings", *(f"amount_{n}" for n in range(1, 25))]

_Integers = NDArray[np.int64]


@dataclass(frozen=True)
class Split:
    """A part's rows, as runs and the rest. Rows have the file's own columns, and their numbers."""

    runs: pa.Table
    """The hourly sums of each, month by month, and the numbers of its first row and of its stretch's."""
    stretch_rows: pa.Table
    """The first row of each stretch."""
    other_rows: pa.Table


@dataclass(frozen=True)
class _Stretches:
    places: _Integers
    steps: _Integers
    first_minutes: _Integers
    last_minutes: _Integers


class _Days:
    """The days that can be whole, around the stretches that were last seen."""

    def __init__(self, column: str, day_starts: Callable[[pa.Table], pa.Table]) -> None:
        self._column, self._day_starts, self._hours = column, day_starts, range(0)
        self.numbers = self.starts = np.zeros(0, np.int64)

    def cover(self, stretches: _Stretches, rows: pa.RecordBatch) -> None:
        """Ask, if need be, with copies of a row that are stamped an hour apart and numbered from 0."""
        wanted = range(stretches.first_minutes.min() // 60 - 2, stretches.last_minutes.max() // 60 + 3)
        if wanted[0] in self._hours and wanted[-1] in self._hours:
            return
        self._hours, numbers, kind = wanted, np.arange(len(wanted)), rows[self._column].type
        copies = _take(rows, 0, 0 * numbers)
        stamps = pa.array((wanted[0] + numbers) * 60 * _TICKS_A_MINUTE[kind.unit]).cast(kind)
        columns = dict(zip(copies.column_names, copies.columns, strict=True))
        days = self._day_starts(pa.table(columns | {self._column: stamps, ROW: numbers}))
        self.numbers, self.starts = days["day_number"].to_numpy(), days["start"].to_numpy() + wanted[0] * 60


def split_runs(part: Part, day_starts: Callable[[pa.Table], pa.Table], left_out: list[int]) -> Split | None:
    """Read a part, or give up if too many rows are in no run.

    `day_starts` runs the query of that name. The runs that start at the rows `left_out` count as none.
    """
    source, days = part.source, _Days(part.source.timestamp, day_starts)
    runs, stretch_rows, other_rows = [np.zeros((len(_COLUMNS), 0), np.int64)], [], []
    for first_row, rows in _read(part):
        stretches, found = _find_stretches(rows, part), runs[0]
        if len(stretches.places):
            days.cover(stretches, rows)
            values = rows[source.value].cast(pa.float64(), safe=False).to_numpy(zero_copy_only=False)
            found = np.hstack([found, *_add_up(stretches, days, values, Scale.of(source))])
            found = found[:, ~np.isin(first_row + found[0], left_out)]
        starts, lengths = found[[0, 4]][:, np.argsort(found[0])]
        _, between = _spread(np.append(0, starts + lengths), np.append(starts, len(rows)))
        other_rows.append(_take(rows, first_row, between))
        if sum(map(len, other_rows)) > MOST_OTHER_ROWS:
            return None
        stretch_rows.append(_take(rows, first_row, stretches.places))
        found[:2] += first_row
        runs.append(found)
    tables = (pa.concat_tables(each).combine_chunks() for each in (stretch_rows, other_rows))
    columns = np.hstack(runs)
    by_month = np.argsort((np.datetime64("1900-01-01") + columns[2]).astype("datetime64[M]"), kind="stable")
    return Split(pa.table(list(columns.take(by_month, axis=1)), _COLUMNS), *tables)


def _read(part: Part) -> Iterator[tuple[int, pa.RecordBatch]]:
    """Batches of a part's rows, each with the number of its first."""
    wanted, columns = part.rows or range(0), [*part.name_columns, part.source.timestamp, part.source.value]
    options = {"read_dictionary": part.name_columns, "pre_buffer": False, "coerce_int96_timestamp_unit": "us"}
    with parquet.ParquetFile(part.file.path, **options) as file:
        ends = np.cumsum([file.metadata.row_group(group).num_rows for group in range(file.num_row_groups)])
        first, last = np.searchsorted(ends, [wanted[0], wanted[-1]], side="right")
        at = int(ends[first - 1]) if first else 0
        for rows in file.iter_batches(BATCH_ROWS, range(first, last + 1), columns, use_threads=False):
            start, stop = max(wanted.start, at), min(wanted.stop, at + len(rows))
            if start < stop:
                yield start + 1, rows.slice(start - at, stop - start)
            at += len(rows)
            if at >= wanted.stop:
                return


def _find_stretches(rows: pa.RecordBatch, part: Part) -> _Stretches:
    """A stretch is a day or more of rows with the same names, one interval apart."""
    stamps = rows[part.source.timestamp]
    ticks, a_minute = stamps.view(pa.int64()), _TICKS_A_MINUTE[stamps.type.unit]
    # A missing stamp is put far from any other.
    ticks = (ticks.fill_null(-(2**62)) if stamps.null_count else ticks).to_numpy()
    gaps = np.zeros(len(ticks), np.int64)
    np.subtract(ticks[1:], ticks[:-1], out=gaps[:-1])
    for column in (rows[name] for name in part.name_columns):
        keys = (column.indices if pa.types.is_dictionary(column.type) else column).to_numpy(zero_copy_only=False)
        gaps[np.flatnonzero(keys[1:] != keys[:-1])] = 0
    ends = np.flatnonzero(gaps[1:] != gaps[:-1]) + 1
    starts = np.append(0, ends)[:-1]
    steps, rest = np.divmod(gaps[starts], a_minute)
    firsts, lasts = ((ticks[places] + a_minute // 2) // a_minute for places in (starts, ends))
    kept = np.isin(steps, _STEPS) & (rest == 0) & (lasts - firsts + steps >= 1440)
    kept &= (firsts >= _EARLIEST) & (lasts < _LATEST)
    return _Stretches(starts[kept], steps[kept], firsts[kept], lasts[kept])


def _add_up(stretches: _Stretches, days: _Days, values: NDArray[np.float64], scale: Scale) -> Iterator[_Integers]:
    """For each interval, the columns of its runs. A day with a reading that can't be used is no run."""
    pairs = _spread(
        np.searchsorted(days.starts, stretches.first_minutes - stretches.steps, side="right"),
        np.searchsorted(days.starts, stretches.last_minutes + stretches.steps - 1440, side="right"),
    )
    steps = stretches.steps[pairs[0]]
    for step in set(steps.tolist()):
        stretch, day = (each[steps == step] for each in pairs)
        steps_before, first_minutes = np.divmod(stretches.first_minutes[stretch] - days.starts[day], step)
        places, length = stretches.places[stretch] - steps_before, 1440 // step
        readings = sliding_window_view(values, length)[places]
        is_usable = ((readings >= scale.lowest) & (readings <= scale.highest)).all(axis=1)
        readings[~is_usable] = 0
        readings *= scale.factor
        amounts = np.rint(readings, out=readings).astype(np.int64).reshape(-1, 24, length // 24)
        hourly = sum((amounts[:, :, place] for place in range(1, length // 24)), amounts[:, :, 0])
        labels = [places, stretches.places[stretch], days.numbers[day], first_minutes, np.full(len(day), length)]
        yield np.vstack([*labels, hourly.T])[:, is_usable]


def _take(rows: pa.RecordBatch, first_row: int, places: _Integers) -> pa.Table:
    """Rows with their numbers. Names leave their dictionary, which may list a whole fleet."""
    taken = rows.take(places).columns
    columns = [each.dictionary_decode() if pa.types.is_dictionary(each.type) else each for each in taken]
    return pa.table([*columns, first_row + places], [*rows.column_names, ROW])


def _spread(starts: _Integers, stops: _Integers) -> tuple[_Integers, _Integers]:
    """Every number of several ranges, after the place of the range that it is from."""
    lengths = np.maximum(stops - starts, 0)
    owners = np.repeat(np.arange(len(lengths)), lengths)
    return owners, np.arange(len(owners)) + (stops - np.cumsum(lengths))[owners]

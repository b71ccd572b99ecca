"""A shortcut through the first round, for Parquet files that hold each meter's readings in order of time.

Such a file is mostly long stretches of evenly spaced rows. The whole days in them, its runs, are added up here, several
times quicker than grouping them. SQL still says where days begin and takes every other row, so the result is the same.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from pyarrow import compute, parquet

from peakhouse.meters.cells import Part, Scale
from peakhouse.project.base import FIRST_YEAR, LAST_YEAR
from peakhouse.project.meters import READINGS_A_DAY
from peakhouse.readers import ROW

_BATCH_ROWS = 2**17
"""Few enough to stay in a processor's cache. A day that two batches share is left to SQL."""
_STEPS = [1440 // readings for readings in READINGS_A_DAY]
_TICKS_A_MINUTE = {"s": 60, "ms": 60 * 10**3, "us": 60 * 10**6, "ns": 60 * 10**9}
_EARLIEST, _LATEST = (np.datetime64(str(year), "m").astype(np.int64) for year in (FIRST_YEAR, LAST_YEAR + 1))
_COLUMNS = ("file_row", "stretch_row", "day_number", "first_minute", "readings", *(f"amount_{n}" for n in range(1, 25)))

_Integers = NDArray[np.int64]


@dataclass(frozen=True)
class _Batch:
    """Some rows, and their stretches. Minutes are as the file writes them, from 1970."""

    rows: pa.RecordBatch
    first_row: int
    starts: _Integers
    steps: _Integers
    first_minutes: _Integers
    last_minutes: _Integers

    def take(self, places: _Integers) -> pa.Table:
        """Rows with their numbers. Names leave their dictionary, which may list a whole fleet."""
        taken = self.rows.take(places).columns
        columns = [each.dictionary_decode() if pa.types.is_dictionary(each.type) else each for each in taken]
        return pa.table([*columns, self.first_row + places], [*self.rows.column_names, ROW])


class Stretches:
    """The rows of a part, in memory. Tables of them have the file's own columns."""

    def __init__(self, part: Part) -> None:
        self._source = part.source
        self._batches = [_find_stretches(rows, first_row, part) for first_row, rows in _read(part)]
        ends = np.concatenate([np.append(batch.first_minutes, batch.last_minutes) for batch in self._batches])
        self._hours = np.arange(ends.min() // 60 - 2, ends.max() // 60 + 3) if len(ends) else np.zeros(1, np.int64)

    def probes(self) -> pa.Table:
        """Copies of a row, stamped with each hour that the stretches span and numbered from 0."""
        rows, name = self._batches[0].take(0 * self._hours), self._source.timestamp
        stamps = pa.array(self._hours * 60 * _TICKS_A_MINUTE[rows[name].type.unit]).cast(rows[name].type)
        columns = dict(zip(rows.column_names, rows.columns, strict=True))
        return pa.table(columns | {name: stamps, ROW: np.arange(len(stamps))})

    def first_rows(self) -> pa.Table:
        """The first row of each stretch."""
        return pa.concat_tables(batch.take(batch.starts) for batch in self._batches).combine_chunks()

    def runs(self, days: pa.Table) -> pa.Table:
        """The runs and their hourly sums, given each day's `day_number` and its `start` in minutes from the first probe."""
        numbers, starts = days["day_number"].to_numpy(), days["start"].to_numpy() + self._hours[0] * 60
        found = [each for batch in self._batches for each in self._add_up(batch, numbers, starts)]
        columns = np.concatenate([np.zeros((len(_COLUMNS), 0), np.int64), *found], axis=1)
        return pa.table(list(columns), list(_COLUMNS))

    def rows_outside(self, runs: pa.Table) -> pa.Table:
        """The rows that are in none of these runs."""
        order = np.argsort(runs["file_row"].to_numpy())
        firsts, lengths = (runs[name].to_numpy()[order] for name in ("file_row", "readings"))
        tables = []
        for batch in self._batches:
            own = slice(*np.searchsorted(firsts, [batch.first_row, batch.first_row + len(batch.rows)]))
            starts = firsts[own] - batch.first_row
            _, places = _spread(np.append(0, starts + lengths[own]), np.append(starts, len(batch.rows)))
            tables.append(batch.take(places))
        return pa.concat_tables(tables)

    def _add_up(self, batch: _Batch, day_numbers: _Integers, day_starts: _Integers) -> Iterator[_Integers]:
        """For each interval in a batch, the columns of its runs. A day with a reading that can't be used is no run."""
        scale = Scale.of(self._source)
        values = batch.rows[self._source.value].cast(pa.float64(), safe=False).to_numpy(zero_copy_only=False)
        stretches, days = _spread(
            np.searchsorted(day_starts, batch.first_minutes - batch.steps, side="right"),
            np.searchsorted(day_starts, batch.last_minutes + batch.steps - 1440, side="right"),
        )
        for step in np.unique(batch.steps[stretches]):
            stretch, day = (each[batch.steps[stretches] == step] for each in (stretches, days))
            steps_before, first_minutes = np.divmod(batch.first_minutes[stretch] - day_starts[day], step)
            places, length = batch.starts[stretch] - steps_before, 1440 // step
            readings = sliding_window_view(values, length)[places]
            is_usable = ((readings >= scale.lowest) & (readings <= scale.highest)).all(axis=1)
            readings[~is_usable] = 0
            readings *= scale.factor
            amounts = np.rint(readings, out=readings).astype(np.int64).reshape(-1, 24, length // 24)
            hourly = sum((amounts[:, :, place] for place in range(1, length // 24)), amounts[:, :, 0])
            rows = batch.first_row + np.stack([places, batch.starts[stretch]])
            yield np.vstack([rows, day_numbers[day], first_minutes, np.full(len(day), length), hourly.T])[:, is_usable]


def _read(part: Part) -> Iterator[tuple[int, pa.RecordBatch]]:
    """Batches of a part's rows, each with the number of its first."""
    wanted, columns = part.rows or range(0), [*part.name_columns, part.source.timestamp, part.source.value]
    with parquet.ParquetFile(part.file.path, read_dictionary=part.name_columns) as file:
        ends = np.cumsum([file.metadata.row_group(group).num_rows for group in range(file.num_row_groups)])
        first, last = np.searchsorted(ends, [wanted[0], wanted[-1]], side="right")
        at = int(ends[first - 1]) if first else 0
        for rows in file.iter_batches(_BATCH_ROWS, range(first, last + 1), columns, use_threads=False):
            start, stop = max(wanted.start, at), min(wanted.stop, at + len(rows))
            if start < stop:
                yield start + 1, rows.slice(start - at, stop - start)
            at += len(rows)
            if at >= wanted.stop:
                return


def _find_stretches(rows: pa.RecordBatch, first_row: int, part: Part) -> _Batch:
    """A stretch is a day or more of rows with the same names, one interval apart."""
    stamps = rows[part.source.timestamp]
    ticks, a_minute = stamps.cast(pa.int64()).fill_null(0).to_numpy(), _TICKS_A_MINUTE[stamps.type.unit]
    gaps = np.diff(ticks, append=ticks[-1])
    for column in (rows[name] for name in part.name_columns):
        keys = column.indices if pa.types.is_dictionary(column.type) else column
        gaps[_true_places(compute.not_equal(keys[1:], keys[:-1]).fill_null(True))] = 0
    missing = _true_places(stamps.is_null())
    gaps[missing] = gaps[missing - 1] = 0
    ends = np.flatnonzero(gaps[1:] != gaps[:-1]) + 1
    starts = np.append(0, ends)[:-1]
    steps, rest = np.divmod(gaps[starts], a_minute)
    firsts, lasts = ((ticks[places] + a_minute // 2) // a_minute for places in (starts, ends))
    kept = np.isin(steps, _STEPS) & (rest == 0) & (lasts - firsts + steps >= 1440)
    kept &= (firsts >= _EARLIEST) & (lasts < _LATEST)
    return _Batch(rows, first_row, starts[kept], steps[kept], firsts[kept], lasts[kept])


def _true_places(flags: pa.Array) -> _Integers:
    places = compute.indices_nonzero(flags).to_numpy() if flags.true_count else []
    return np.array(places, np.int64)


def _spread(starts: _Integers, stops: _Integers) -> tuple[_Integers, _Integers]:
    """Every number of several ranges, and the place of the range that it is from."""
    lengths = np.maximum(stops - starts, 0)
    owners = np.repeat(np.arange(len(lengths)), lengths)
    return owners, np.arange(len(owners)) + (stops - np.cumsum(lengths))[owners]

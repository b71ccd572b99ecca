"""Between the draws' tables and arrays. Their hourly inputs have a row for each day, with a list of 24 values."""

from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from peakhouse.fits.day_grid import Integers

Singles = NDArray[np.float32]
Precision = type[np.floating[Any]]
"""The draws are in single precision, for speed, and the normal year in double."""

DAY_HOURS = pa.list_(pa.float32())


def day_lists(grid: NDArray[Any]) -> pa.Array:
    """A column of lists from days by 24 hours."""
    return pa.ListArray.from_arrays(np.arange(0, grid.size + 1, 24, dtype=np.int32), grid.astype(np.float32).ravel())


def dates(days: Integers) -> pa.Array:
    """A column of dates from days since 1970."""
    return pa.array(days.astype("datetime64[D]"))


def days_of(column: pa.ChunkedArray) -> Integers:
    """Days since 1970 from a column of dates."""
    days: Integers = column.cast(pa.int32()).to_numpy().astype(np.int64)
    return days


def new_year(years: Any) -> Any:
    """The first of January of some years, in days since 1970."""
    return (np.asarray(years, np.int64) - 1970).astype("datetime64[Y]").astype("datetime64[D]").astype(np.int64)


def hour_grid(column: pa.ChunkedArray, precision: Precision = np.float32) -> Singles:
    """Rows by 24 hours from a column of lists. A list of one value stands for all 24."""
    lengths = pc.list_value_length(column).to_numpy()
    values: Singles = pc.list_flatten(column).to_numpy().astype(precision, copy=False)
    if (lengths == 24).all():
        return values.reshape(-1, 24)
    if not np.isin(lengths, (1, 24)).all():
        raise ValueError("A day's list must have 24 values, or one.")
    return np.repeat(values, np.repeat(24 // lengths, lengths)).reshape(-1, 24)


def on_days(
    table: pa.Table, column: str, days: Integers, absent: float = 0, precision: Precision = np.float32
) -> Singles:
    """A column's values on the given days: one a day, or 24 if it holds lists."""
    values = hour_grid(table[column], precision) if pa.types.is_list(table[column].type) else table[column].to_numpy()
    known = days_of(table["day"])
    order = np.argsort(known)
    rows = order[np.minimum(np.searchsorted(known, days, sorter=order), len(known) - 1)]
    found: Singles = values[rows].astype(precision, copy=False)
    found[known[rows] != days] = absent
    return found


def split(table: pa.Table | None, *keys: str) -> dict[Any, pa.Table]:
    """A table's rows by the values of some keys, in their order. With one key, by its bare value."""
    if table is None or not table.num_rows:
        return {}
    numbered = table.select(keys).append_column("row", pa.array(np.arange(table.num_rows)))
    groups = numbered.group_by(list(keys), use_threads=False).aggregate([("row", "list")])
    groups = groups.sort_by([(key, "ascending") for key in keys])
    names = list(zip(*(groups[key].to_pylist() for key in keys), strict=True))
    parts = {}
    for name, listed in zip(names, groups["row_list"], strict=True):
        rows = listed.values.to_numpy()
        is_run = rows[-1] - rows[0] == len(rows) - 1
        # Otherwise every `take` would join the chunks again.
        table = table if is_run else table.combine_chunks()
        parts[name if len(keys) > 1 else name[0]] = table.slice(rows[0], len(rows)) if is_run else table.take(rows)
    return parts

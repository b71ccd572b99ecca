"""Work on a few series at a time. A sort or join of them all would spill to disk, and be slower for every row."""

from collections.abc import Iterator
from itertools import pairwise

from duckdb import DuckDBPyConnection

from peakhouse.sqltext import identifier, literal, qualified, run

SERIES_AT_ONCE = 10


def in_batch(column: str) -> str:
    """The condition that a name is in the batch at hand. Outside a batch, every name is.

    DuckDB passes a range on through joins to every scan, which it does not do with a list.
    """
    start, end = "getvariable('batch_start')", "getvariable('batch_end')"
    return f"({start} is null or {column} >= {start}) and ({end} is null or {column} < {end})"


def batches(connection: DuckDBPyConnection, source: str) -> Iterator[int]:
    """Make each batch the one at hand in turn, and count them. They are cut at names in `schema.table.column`."""
    table, _, column = source.rpartition(".")
    rows = run(connection, f"select distinct {identifier(column)} from {qualified(table)} order by 1") if source else []
    cuts = [name for (name,) in rows[SERIES_AT_ONCE::SERIES_AT_ONCE] if name is not None]
    for number, (start, end) in enumerate(pairwise([None, *cuts, None])):
        if cuts:
            run(connection, f"set variable batch_start = {literal(start)}; set variable batch_end = {literal(end)}")
        yield number
    if cuts:
        run(connection, "reset variable batch_start")

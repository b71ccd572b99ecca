"""The first round's job."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

import pyarrow as pa
from duckdb import DuckDBPyConnection

from peakhouse.errors import PeakhouseError
from peakhouse.meters.cells import Part, first_fault, open_cells
from peakhouse.meters.runs import split_runs
from peakhouse.meters.store import Stamp, stamp_of
from peakhouse.meters.tables import write
from peakhouse.sqltext import literal, run

# Small row groups let a later job skip other months and meters. Deltas pack better here than a compressor does.
_DAYS_FORMAT = ", row_group_size 4096, parquet_version v2, compression uncompressed, dictionary_size_limit 256"
_IN_ORDER = "order by date_trunc('month', day), place"


@dataclass(frozen=True)
class PartJob:
    """Reduces a part of a file to meter-days."""

    entry: Path
    part: Part
    stamp: Stamp
    sql: Mapping[str, str]
    delivery: str
    """Names the build that reads the part. It decides which later job takes the part, and changes no sum."""

    def __str__(self) -> str:
        return self.part.file.label

    def run(self, connection: DuckDBPyConnection, folder: Path) -> None:
        """Write `days` and `index`."""
        in_order = ""
        if not (self.part.may_have_runs and self._made_by_runs(connection, [])):
            in_order = _IN_ORDER
            for number, rows in enumerate(self.part.slices()):
                self.open_lists(connection, rows)
                into = "insert into days" if number else "create or replace table days as"
                run(connection, f"{into} {self.sql['days']}")
        if run(connection, "from days where is_bad_value or meter is null or end_use is null or day is null limit 1"):
            self.open_lists(connection, self.part.rows)
            raise PeakhouseError(first_fault(connection, self.part))
        self.check_unchanged()
        days = f"select * exclude (is_bad_value, run_row) from days {in_order}"
        write(connection, days, folder / "days.parquet", _DAYS_FORMAT)
        index = f"select *, {literal(self.delivery)} as delivery from ({self.sql['index']})"
        write(connection, index, folder / "index.parquet")

    def open_lists(self, connection: DuckDBPyConnection, rows: range | pa.Table | None) -> None:
        """Make the views `readings` and `lists` of some rows: a range of the file's, or ones that are decoded."""
        if isinstance(rows, pa.Table):
            kind = open_cells(connection, self.part, rows)
        else:
            kind = open_cells(connection, replace(self.part, rows=rows))
        run(connection, f"create or replace view readings as {self.sql['readings ' + kind]}")
        run(connection, f"create or replace view lists as {self.sql['lists']}")

    def check_unchanged(self) -> None:
        """Refuse to keep, under a file's hash, what was read from a later version of it."""
        now = stamp_of(self.part.file.path)
        # Size and time written are all that two machines are sure to agree on.
        if now[:2] != self.stamp[:2]:
            raise PeakhouseError(f"{self} changed while it was being read. Build again once it is whole.")

    def _made_by_runs(self, connection: DuckDBPyConnection, left_out: list[int]) -> bool:
        """Make `days` by the shortcut, if enough rows are in order. They come out month by month."""
        is_open = False

        def read(rows: pa.Table) -> None:
            """All these rows have the same columns, so the views are made once."""
            nonlocal is_open
            if is_open:
                connection.register("decoded", rows)
            else:
                self.open_lists(connection, rows)
            is_open = True

        def day_starts(probes: pa.Table) -> pa.Table:
            read(probes)
            return connection.sql(self.sql["day_starts"]).to_arrow_table()

        split = split_runs(self.part, day_starts, left_out)
        if not split:
            return False
        read(split.other_rows)
        run(connection, f"create or replace table other_days as {self.sql['days']} {_IN_ORDER}")
        read(split.stretch_rows)
        connection.register("runs", split.runs)
        run(connection, f"create or replace table days as from other_days union all by name ({self.sql['run_days']})")
        contested = [row for (row,) in run(connection, self.sql["contested_runs"])]
        return not contested or self._made_by_runs(connection, left_out + contested)

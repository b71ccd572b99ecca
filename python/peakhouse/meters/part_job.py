"""The first round's job."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyConnection
from numpy.typing import NDArray

from peakhouse.errors import PeakhouseError
from peakhouse.meters.cells import Part, first_fault, open_cells
from peakhouse.meters.runs import split_runs
from peakhouse.meters.store import Stamp, stamp_of, write
from peakhouse.sqltext import run

PART_READINGS = 2**21
"""The most that one query groups into days."""

# Small row groups let a later job skip other months and meters. Deltas pack better here than a compressor does.
_DAYS_FORMAT = ", row_group_size 4096, parquet_version v2, compression uncompressed, dictionary_size_limit 0"


@dataclass(frozen=True)
class PartJob:
    """Reduces a part of a file to meter-days."""

    entry: Path
    part: Part
    stamp: Stamp
    sql: Mapping[str, str]

    def __str__(self) -> str:
        return self.part.file.label

    def run(self, connection: DuckDBPyConnection, folder: Path) -> None:
        """Write `days` and `index`."""
        if self.part.may_have_runs:
            self._days_by_runs(connection, np.zeros(0, np.int64))
        else:
            self.open_lists(connection)
            run(connection, f"create table days as {self.sql['days']}")
        if run(connection, "from days where is_bad_value or meter is null or end_use is null or day is null limit 1"):
            self.open_lists(connection)
            raise PeakhouseError(first_fault(connection, self.part))
        self.check_unchanged()
        by_month = "select * exclude (is_bad_value) from days order by date_trunc('month', day), place"
        write(connection, by_month, folder / "days.parquet", _DAYS_FORMAT)
        write(connection, self.sql["index"], folder / "index.parquet")

    def open_lists(self, connection: DuckDBPyConnection, decoded: pa.Table | None = None) -> None:
        """Make the view `lists` of the part's readings, or of those of its rows that are given."""
        self._open_readings(connection, decoded)
        run(connection, f"create or replace view lists as {self.sql['lists']}")

    def check_unchanged(self) -> None:
        """Refuse to keep, under a file's hash, what was read from a later version of it."""
        now = stamp_of(self.part.file.path)
        # Size and time written are all that two machines are sure to agree on.
        if now[:2] != self.stamp[:2]:
            raise PeakhouseError(f"{self} changed while it was being read. Build again once it is whole.")

    def _days_by_runs(self, connection: DuckDBPyConnection, left_out: NDArray[np.int64]) -> None:
        """Make `days` by the shortcut. The views read whatever rows are in `decoded` at the time."""

        def day_starts(probes: pa.Table) -> pa.Table:
            self._open_readings(connection, probes)
            return connection.sql(self.sql["day_starts"]).to_arrow_table()

        split = split_runs(self.part, day_starts, left_out)
        for first in range(0, max(len(split.other_rows), 1), PART_READINGS):
            self.open_lists(connection, split.other_rows.slice(first, PART_READINGS))
            into = "insert into other_days" if first else "create or replace table other_days as"
            run(connection, f"{into} {self.sql['days']}")
        connection.register("decoded", split.stretch_rows.combine_chunks())
        connection.register("runs", split.runs)
        run(connection, f"create or replace view run_days as {self.sql['run_days']}")
        if contested := run(connection, self.sql["contested_runs"]):
            self._days_by_runs(connection, np.append(left_out, contested))
        else:
            run(connection, "create view days as from other_days union all by name select * exclude (file_row) from run_days")

    def _open_readings(self, connection: DuckDBPyConnection, decoded: pa.Table | None) -> None:
        kind = open_cells(connection, self.part, decoded)
        run(connection, f"create or replace view readings as {self.sql['readings ' + kind]}")

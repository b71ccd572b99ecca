"""The in-memory databases in which jobs run."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from duckdb import DuckDBPyConnection

from peakhouse.engine.warehouse import open_memory
from peakhouse.sqltext import literal, run

MEMORY_LIMIT = "400MB"


class Databases:
    """Lends each job an empty database. They are used again, as a new one must ask the system for all its memory."""

    def __init__(self) -> None:
        self._idle: list[DuckDBPyConnection] = []

    @contextmanager
    def lend(self, threads: int, spill: Path) -> Iterator[DuckDBPyConnection]:
        """A database for one thread's use, which puts in the folder `spill` what doesn't fit its memory."""
        try:
            connection = self._idle.pop()
        except IndexError:
            connection = open_memory()
        is_reusable = False
        try:
            run(
                connection,
                f"set threads = {threads}; set memory_limit = '{MEMORY_LIMIT}'; set preserve_insertion_order = false; "
                "set disabled_optimizers = 'compressed_materialization'; set enable_external_file_cache = false; "
                f"set temp_directory = {literal(str(spill))}; attach ':memory:' as meter_job; use meter_job",
            )
            yield connection
            for (name,) in run(connection, "select view_name from duckdb_views() where temporary and not internal"):
                connection.unregister(name)
            run(connection, "use memory; detach meter_job")
            # A database that has spilled can't change its folder.
            is_reusable = not spill.exists()
        finally:
            if is_reusable:
                self._idle.append(connection)
            else:
                connection.close()

    def close(self) -> None:
        """Free the memory."""
        while self._idle:
            self._idle.pop().close()

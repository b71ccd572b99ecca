"""Keep DuckDB within a project's memory limit. What does not fit goes to disk."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

import duckdb
from duckdb import DuckDBPyConnection

from peakhouse.errors import FREE_SPACE, PeakhouseError, lack_of_space
from peakhouse.sqltext import run

_LARGE_BYTES = 2**27
"""More than Python should hold beside all that DuckDB may."""

_THREADS_PER_GB = 4
"""Each thread holds buffers that can't go to disk, so many cores would use up a limit by themselves."""


def limit_memory(connection: DuckDBPyConnection, gigabytes: float) -> None:
    """Set the limit, and no more threads than it can feed."""
    [(threads,)] = run(connection, "select current_setting('threads')")
    threads = min(threads, max(2, int(gigabytes * _THREADS_PER_GB)))
    run(connection, f"set threads = {threads}; set variable memory_limit_mb = {gigabytes * 1000:.0f}")
    _use_share(connection, 1)


@contextmanager
def making_room(connection: DuckDBPyConnection, held_bytes: int) -> Iterator[None]:
    """While Python works on much data, DuckDB lets go of half of its memory."""
    if held_bytes > _LARGE_BYTES:
        _use_share(connection, 0.5)
    yield
    if held_bytes > _LARGE_BYTES:
        _use_share(connection, 1)


def give_back() -> None:
    """Return what Python's arrays have freed to the system. DuckDB has its own allocator, so it could not use it."""
    if pa := sys.modules.get("pyarrow"):
        pa.default_memory_pool().release_unused()
        # This one is C's, which numpy uses too.
        pa.system_memory_pool().release_unused()


def _use_share(connection: DuckDBPyConnection, share: float) -> None:
    [(megabytes,)] = run(connection, "select getvariable('memory_limit_mb')")
    if megabytes:
        run(connection, f"set memory_limit = '{megabytes * share:.0f}MB'")


def is_out_of_memory(error: BaseException) -> bool:
    """Whether memory ran out. A commit or a Python function passes that on as an error of another kind."""
    signs = ("out of memory", "failed to pin block", "could not allocate block", "failed to allocate data")
    return isinstance(error, MemoryError | duckdb.OutOfMemoryException) or (
        isinstance(error, duckdb.Error | OSError) and any(sign in str(error).lower() for sign in signs)
    )


@contextmanager
def explained(work: str) -> Iterator[None]:
    """Turn a lack of memory into a message that says what to change."""
    try:
        yield
    except (MemoryError, OSError, duckdb.Error) as error:
        if not is_out_of_memory(error):
            raise
        if cause := lack_of_space(error):
            raise PeakhouseError(f"{work} had no room for what does not fit in memory: {cause}\n{FREE_SPACE}") from None
        cause = str(error).partition("\n")[0] or "the machine has none left"
        raise PeakhouseError(
            f"{work} ran out of memory: {cause}\nRaise `memory_limit_gb` at the top of peakhouse.toml, or lower it if "
            "the machine itself is short."
        ) from None

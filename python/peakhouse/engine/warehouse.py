"""Open the warehouse file: its locks, its session settings and the transaction of a build."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
from duckdb import DuckDBPyConnection

from peakhouse import resources
from peakhouse.engine import memory
from peakhouse.engine.formats import FileFormat
from peakhouse.errors import PeakhouseError
from peakhouse.sqltext import run

WAREHOUSE_FILE = "warehouse.duckdb"
FORMAT = FileFormat(resources.SCHEMAS / "migrations", "meta.format")

# DuckDB 2's own format does not open in 1.x clients, which many SQL tools still embed.
_STORAGE = {"storage_compatibility_version": "v1.0.0"}
# Both would otherwise follow the machine: a Thai locale, for one, counts years from another era.
_SESSION = "set TimeZone = 'UTC'; set Calendar = 'gregorian'; set enable_progress_bar = false"
_LOCK_SIGNS = (
    "lock on file",
    "already open",
    "another process",
    "different configuration",
    "already attached",
)


def open_memory() -> DuckDBPyConnection:
    """An empty database with the warehouse's session settings."""
    connection = duckdb.connect()
    run(connection, _SESSION)
    return connection


def open_built(directory: Path, *, read_only: bool = True) -> DuckDBPyConnection:
    """A connection to a warehouse that has been built."""
    path = directory / WAREHOUSE_FILE
    if path.is_file():
        connection, version = _open(path, read_only, {})
        if version:
            return connection
        connection.close()
    raise PeakhouseError(f"There is no built warehouse in {directory}. Run `peakhouse build` there first.")


def check_writable(directory: Path) -> None:
    """Fail now, and not after long work, if the warehouse is locked, damaged or too new."""
    if (directory / WAREHOUSE_FILE).exists():
        _open(directory / WAREHOUSE_FILE, False, _STORAGE)[0].close()


@contextmanager
def transaction(directory: Path, memory_limit_gb: float | None = None) -> Iterator[DuckDBPyConnection]:
    """The warehouse in today's format, in one transaction: all of a build is kept, or none of it."""
    path = directory / WAREHOUSE_FILE
    is_new = not path.exists() and _create(path)
    connection, version = _open(path, False, _STORAGE)
    try:
        if memory_limit_gb:
            memory.limit_memory(connection, memory_limit_gb)
        # Trying these two on every column costs a fifth of a build, and saves little on hourly tables.
        run(connection, "set disabled_compression_methods = 'fsst,alprd'")
        run(connection, "begin")
        FORMAT.migrate(connection, version)
        with memory.explained(f"Writing {WAREHOUSE_FILE}"):
            yield connection
            run(connection, "commit")
        is_new = False
    except (duckdb.IOException, duckdb.TransactionException, duckdb.FatalException) as error:
        raise _unwritable(path, error) from None
    finally:
        # Closing rolls back whatever was not committed.
        with suppress(duckdb.Error):
            connection.close()
        if is_new and not version:
            for each in (path, path.with_name(f"{path.name}.wal")):
                each.unlink(missing_ok=True)


def _create(path: Path) -> bool:
    """Make an empty database, unless another build just has. A kill or a full disk can't leave half of one."""
    try:
        with TemporaryDirectory(prefix=".part.", dir=path.parent) as folder:
            empty = Path(folder, path.name).resolve()
            duckdb.connect(empty, config={**_STORAGE}).close()
            # A link never replaces a file, but some drives have no links.
            with suppress(OSError):
                path.hardlink_to(empty)
                return True
            return not path.exists() and bool(empty.rename(path))
    except (OSError, duckdb.Error) as error:
        raise _unwritable(path, error) from None


def _unwritable(path: Path, error: Exception) -> PeakhouseError:
    return PeakhouseError(
        f"Could not write {path}: {error}\nFree some disk space or check the folder's rights, and build again."
    )


def _open(path: Path, read_only: bool, config: dict[str, str]) -> tuple[DuckDBPyConnection, int]:
    """A connection and the file's format version, which is 0 before its first build."""
    try:
        connection = duckdb.connect(path.resolve(), read_only=read_only, config={**config})
    except duckdb.Error as error:
        if any(sign in str(error) for sign in _LOCK_SIGNS):
            raise PeakhouseError(
                f"{path} is locked: it is open in another program or connection. "
                "Close the SQL client, notebook connection or build that uses it, and try again."
            ) from None
        raise PeakhouseError(
            f"Could not open {path}: {error}\nIf it is damaged or is not a warehouse, move it away and build again."
        ) from None
    run(connection, _SESSION)
    try:
        return connection, FORMAT.version_of(connection, path)
    except duckdb.CatalogException:
        return connection, 0

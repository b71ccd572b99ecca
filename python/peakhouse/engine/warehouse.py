"""Open the warehouse file, and change it: a build writes a copy, which takes the file's place once it is whole."""

import os
import shutil
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
from duckdb import DuckDBPyConnection

from peakhouse import resources
from peakhouse.engine import memory
from peakhouse.engine.formats import FileFormat
from peakhouse.errors import PeakhouseError, could_not_write
from peakhouse.sqltext import identifier, literal, run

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

UNUSED_OPTIMIZERS = "common_subplan,partial_aggregate_pushdown"
"""One keeps a view's hours in memory, and the other groups rows twice. Both cost more than they save here."""

REPLACES_OPEN_FILES = sys.platform != "win32"
"""Whether a file can be replaced while a client reads it. The client then goes on reading the old one."""

_addresses: dict[Path, tuple[int, str]] = {}


def open_memory() -> DuckDBPyConnection:
    """An empty database with the warehouse's session settings."""
    connection = duckdb.connect()
    run(connection, _SESSION)
    return connection


def another(connection: DuckDBPyConnection) -> DuckDBPyConnection:
    """A second connection to the database in use, for another thread."""
    [(name, megabytes)] = run(connection, "select current_database(), getvariable('memory_limit_mb')")
    cursor = connection.cursor()
    run(cursor, f"{_SESSION}; use {identifier(name)}; set variable memory_limit_mb = {literal(megabytes)}")
    return cursor


def open_built(directory: Path, *, read_only: bool = True) -> DuckDBPyConnection:
    """A connection to a warehouse that has been built."""
    path = directory / WAREHOUSE_FILE
    if not read_only and _has_query_mark(path):
        raise PeakhouseError(f"DuckDB can't change {path.resolve()} in place, as its path has a ?. Rename that folder.")
    if path.is_file():
        connection, version = _open(path, read_only)
        if version:
            return connection
        connection.close()
    raise PeakhouseError(f"There is no built warehouse in {directory}. Run `peakhouse build` there first.")


def check_writable(directory: Path) -> None:
    """Fail now, and not after long work, if the warehouse is locked, damaged or too new."""
    with _held(directory / WAREHOUSE_FILE):
        pass


@contextmanager
def transaction(
    directory: Path, memory_limit_gb: float | None = None, meanwhile: Callable[[], object] = tuple
) -> Iterator[DuckDBPyConnection]:
    """A copy of the warehouse in today's format. If the block ends well, the copy becomes the warehouse.

    `meanwhile` is called while the file is copied.
    """
    path = (directory / WAREHOUSE_FILE).resolve()
    copy = path.with_name(f".{path.name}.part") / WAREHOUSE_FILE
    with _sole_build(path), ExitStack() as stack:
        stack.callback(shutil.rmtree, copy.parent, ignore_errors=True)
        try:
            with ExitStack() as reading:
                # Closing any handle on a file ends all of this process's locks on it, so this one is closed last.
                source = reading.enter_context(path.open("rb")) if path.exists() else None
                version = reading.enter_context(_held(path))
                before = _state(path)
                shutil.rmtree(copy.parent, ignore_errors=True)
                copy.parent.mkdir()
                disk = reading.enter_context(ThreadPoolExecutor(1))
                copied = disk.submit(_copy, source.fileno(), copy) if source else None
                meanwhile()
                if copied:
                    copied.result()
                    shutil.copymode(path, copy)
                    # Otherwise the disk would take the copy's bytes only when DuckDB waits for them, at the end.
                    if REPLACES_OPEN_FILES:
                        disk.submit(_flush, copy)
                with writable_place(copy) as place, _writing(place, memory_limit_gb) as connection:
                    FORMAT.migrate(connection, version)
                    yield connection
                if not REPLACES_OPEN_FILES:
                    reading.close()
                _put_in_place(copy, path, before)
        except (OSError, duckdb.IOException, duckdb.TransactionException, duckdb.FatalException) as error:
            raise could_not_write(path, error, "A build needs room for a second copy of the warehouse.") from None


@contextmanager
def writable_place(path: Path) -> Iterator[Path]:
    """Where DuckDB can write the scratch database that is to be at `path` after the block."""
    if not _has_query_mark(path):
        yield path
        return
    with TemporaryDirectory(prefix="peakhouse-") as folder:
        place = Path(folder) / path.name
        if path.exists():
            shutil.move(path, place)
        yield place
        shutil.move(place, path)


def _has_query_mark(path: Path) -> bool:
    """DuckDB takes a `?` for the start of a URL's query, and then can't make the database's log."""
    return sys.platform != "win32" and "?" in str(path.resolve())


@contextmanager
def _writing(path: Path, memory_limit_gb: float | None) -> Iterator[DuckDBPyConnection]:
    """A database that nobody reads until it is whole, and that therefore needs no log."""
    connection = duckdb.connect(config={**_STORAGE})
    try:
        # Trying these on every column costs a fifth of a build, and saves little on hourly tables.
        run(
            connection,
            f"{_SESSION}; set disabled_compression_methods = 'fsst,alprd,zstd,roaring';"
            "set checkpoint_threshold = '1TB';"
            f"set temp_directory = {literal(f'{path}.tmp')}; set disabled_optimizers = '{UNUSED_OPTIMIZERS}';"
            f"attach {literal(str(path))} as warehouse (recovery_mode no_wal_writes); use warehouse",
        )
        if memory_limit_gb:
            memory.limit_memory(connection, memory_limit_gb)
        with memory.explained(f"Writing {WAREHOUSE_FILE}"):
            yield connection
            run(connection, "checkpoint")
    except BaseException:
        with suppress(duckdb.Error):
            run(connection, "pragma disable_checkpoint_on_shutdown")
        raise
    finally:
        with suppress(duckdb.Error):
            connection.close()


def _copy(source: int, path: Path) -> None:
    with path.open("wb") as target:
        if sys.platform == "linux":
            # Where the disk allows, this shares the blocks and copies nothing.
            with suppress(OSError):
                while os.copy_file_range(source, target.fileno(), 2**30):
                    pass
        while block := os.read(source, 2**22):
            target.write(block)


def _flush(path: Path) -> None:
    with path.open("r+b") as file:
        os.fsync(file.fileno())


def _put_in_place(copy: Path, path: Path, before: object) -> None:
    if _state(path) != before:
        raise _locked(path, "another program wrote to it during the build")
    try:
        copy.replace(path)
    except PermissionError:
        raise _locked(path, "a program opened it during the build") from None


def _state(path: Path) -> object:
    """What changes whenever a client writes to a database."""
    stats = (each.stat() for each in (path, _log_of(path)) if each.exists())
    return [(stat.st_size, stat.st_mtime_ns) for stat in stats]


def _log_of(path: Path) -> Path:
    return path.with_name(f"{path.name}.wal")


@contextmanager
def _sole_build(path: Path) -> Iterator[None]:
    """Keep other builds out of the folder. On Windows, a build's open warehouse does that."""
    with ExitStack() as stack:
        if sys.platform != "win32":
            import fcntl

            folder = os.open(path.parent, os.O_RDONLY)
            stack.callback(os.close, folder)
            try:
                fcntl.flock(folder, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise _locked(path, "another build is writing it") from None
            except OSError:
                pass  # Some network drives have no such locks. _put_in_place still refuses the later build.
        yield


@contextmanager
def _held(path: Path) -> Iterator[int]:
    """Keep writers out of the warehouse for the length of a block, and give its format version."""
    if not path.exists():
        _log_of(path).unlink(missing_ok=True)
        yield 0
        return
    # Opening it to write folds in the log that a killed client left, and fails if any client has it open.
    if _log_of(path).exists() or not REPLACES_OPEN_FILES:
        _open(path, read_only=False)[0].close()
    connection, version = _open(path, read_only=True)
    with connection:
        yield version


def _locked(path: Path, cause: str) -> PeakhouseError:
    return PeakhouseError(
        f"{path} is locked: {cause}. Close the SQL client, notebook connection or build that uses it, and try again."
    )


def _address(path: Path) -> str:
    """A name under which DuckDB opens the file as it is now.

    Under a name that this process still has open, DuckDB hands back that database, even if a build has replaced it.
    """
    inode = path.stat().st_ino
    known, address = _addresses.get(path, (inode, str(path)))
    for number in count() if known != inode else ():
        address = f"duckdb:{path.parent}{'/.' * number}/{path.name}" if number else str(path)
        with suppress(duckdb.ConnectionException):
            duckdb.connect(address, read_only=True, config={"custom_user_agent": "probe"}).close()
            break
    _addresses[path] = inode, address
    return address


def _open(path: Path, read_only: bool) -> tuple[DuckDBPyConnection, int]:
    """A connection and the file's format version, which is 0 before its first build."""
    try:
        connection = duckdb.connect(_address(path.resolve()), read_only=read_only)
    except duckdb.Error as error:
        if any(sign in str(error) for sign in _LOCK_SIGNS):
            may_read = read_only and REPLACES_OPEN_FILES
            raise _locked(path, f"it is open{' for writing' * may_read} in another program or connection") from None
        raise PeakhouseError(
            f"Could not open {path}: {error}\nIf it is damaged or is not a warehouse, move it away and build again."
        ) from None
    run(connection, _SESSION)
    try:
        return connection, FORMAT.version_of(connection, path)
    except duckdb.CatalogException:
        return connection, 0

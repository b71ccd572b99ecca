"""The archive's files: their names, their format version, and how one comes to be there whole."""

import os
import re
import shutil
import unicodedata
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import unquote

import duckdb
from duckdb import DuckDBPyConnection

from peakhouse import resources
from peakhouse.engine.formats import FileFormat
from peakhouse.engine.warehouse import open_memory
from peakhouse.errors import PeakhouseError, UsageError, did_you_mean
from peakhouse.files import scratch_folder
from peakhouse.sqltext import literal, qualified, relation_kinds, run

ARCHIVE_FOLDER = "archive"
FORMAT = FileFormat(resources.SCHEMAS / "archive", "saved.format")
CURRENT = "current"
"""What `compare` calls the warehouse."""

_SUFFIX = ".duckdb"
_LONGEST_FILE_NAME = 200
# What some file system refuses or hides: certain characters, a leading dot, and the names of Windows' devices.
_UNSAFE = re.compile(r'[<>:"/\\|?*%]|^\.|^(?=(con|prn|aux|nul|com\d|lpt\d) *(\.|$)).', re.IGNORECASE)


def saved_paths(directory: Path) -> dict[str, Path]:
    """Each saved forecast's file, by name."""
    paths = sorted((directory / ARCHIVE_FOLDER).glob(f"[!.]*{_SUFFIX}"))
    return {unicodedata.normalize("NFC", unquote(path.stem)): path for path in paths if path.is_file()}


def find_saved(directory: Path, name: str) -> Path:
    """The file of the forecast that a user named."""
    if path := _existing(directory, name):
        return path
    known = saved_paths(directory)
    choices = f"Choose from: {', '.join(known)}." if known else "There are none: `peakhouse save NAME` keeps one."
    raise PeakhouseError(f"No forecast is saved as '{name}' in {directory}.{did_you_mean(name, known)} {choices}")


def path_for(directory: Path, name: str, *, replace: bool) -> Path:
    """Where a forecast of this name may be saved."""
    stem = _UNSAFE.sub(lambda match: f"%{ord(match[0]):02X}", unicodedata.normalize("NFC", name))
    if not name or name != name.strip() or not name.isprintable() or len(stem.encode()) > _LONGEST_FILE_NAME:
        raise UsageError(f"{name!r} can't name a forecast. Give a short line of text with no space at either end.")
    if name.casefold() == CURRENT:
        raise UsageError(f"'{CURRENT}' stands for the warehouse in `peakhouse compare`. Choose another name.")
    existing = _existing(directory, name)
    if existing and not replace:
        raise _taken(existing)
    return existing or directory / ARCHIVE_FOLDER / f"{stem}{_SUFFIX}"


def _existing(directory: Path, name: str) -> Path | None:
    """Case is ignored, as on Windows and macOS, so that an archive can move between machines."""
    paths, name = saved_paths(directory), unicodedata.normalize("NFC", name)
    return paths.get(name) or next((path for each, path in paths.items() if each.casefold() == name.casefold()), None)


def _taken(path: Path) -> PeakhouseError:
    return PeakhouseError(
        f"A forecast is already saved as '{unquote(path.stem)}', in {path}. "
        "Choose another name, or add --replace to lose that one."
    )


@contextmanager
def publishing(path: Path, *, replace: bool) -> Iterator[Path]:
    """A scratch file, which takes the name `path` in one step once it is whole. Of two rivals, only one does."""
    path.parent.mkdir(exist_ok=True)
    with scratch_folder(path.parent) as folder:
        scratch = folder / f"new{_SUFFIX}"
        yield scratch
        with scratch.open("r+b") as file:
            os.fsync(file.fileno())
        if replace:
            scratch.replace(path)
            return
        try:
            path.hardlink_to(scratch)
        except OSError:
            if path.exists():
                raise _taken(path) from None
            # Some shared and removable drives have no links.
            scratch.rename(path)


@contextmanager
def open_saved(path: Path, *, check: bool = False) -> Iterator[DuckDBPyConnection]:
    """A saved forecast in today's format, read-only. An older one is migrated in a copy, and stays as it was filed.

    With `check`, every table is read first, which tests the checksum of each block.
    """
    with ExitStack() as stack:
        try:
            connection = _attached(stack, path)
            if check:
                for name, kind in relation_kinds(connection).items():
                    if kind == "table":
                        run(connection, f"select max(hash(columns(*))) from {qualified(name)}")
            yield connection
        except duckdb.Error as error:
            raise PeakhouseError(
                f"Could not read {path} as a saved forecast: {str(error).splitlines()[0]}\n"
                "Close any program that has it open. If it is damaged, put back a copy; if it is another kind of "
                "file, move it out of that folder."
            ) from None


def _attached(stack: ExitStack, path: Path) -> DuckDBPyConnection:
    attach = "attach {} as saved_file (type duckdb, {}); use saved_file"
    connection = stack.enter_context(open_memory())
    run(connection, attach.format(literal(str(path.resolve())), "read_only"))
    version = FORMAT.version_of(connection, path)
    if version == len(FORMAT.migrations()):
        return connection
    copy = Path(stack.enter_context(TemporaryDirectory(prefix="peakhouse-"))) / path.name
    shutil.copyfile(path, copy)
    with open_memory() as connection:
        run(connection, attach.format(literal(str(copy)), "read_write"))
        FORMAT.migrate(connection, version)
    connection = stack.enter_context(open_memory())
    run(connection, attach.format(literal(str(copy)), "read_only"))
    return connection

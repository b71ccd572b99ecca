"""What fills the raw tables. Each names its function here in its header: `filled_by: module.function`."""

from __future__ import annotations

import glob
import hashlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from peakhouse.errors import PeakhouseError
from peakhouse.sqltext import insert

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

    from peakhouse.project.file import Project


@dataclass(frozen=True)
class InputFile:
    """A file that a build reads."""

    path: Path
    label: str
    """Its path from the project folder, or its full path if it lies outside."""
    size: int
    sha256: str

    @classmethod
    def at(cls, path: Path, directory: Path) -> InputFile:
        """The file at a path, hashed."""
        label = (path.relative_to(directory) if path.is_relative_to(directory) else path).as_posix()
        try:
            with path.open("rb") as file:
                return cls(path, label, path.stat().st_size, hashlib.file_digest(file, "sha256").hexdigest())
        except OSError as error:
            raise PeakhouseError(
                f"Could not read {label}: {error.strerror}. Check its rights, and close it in other programs."
            ) from None


@dataclass(frozen=True)
class Feed:
    """How to fill a raw table, and all that its rows depend on: some settings, as `key`, and some files."""

    fill: Callable[[DuckDBPyConnection, str], None]
    key: str
    files: tuple[InputFile, ...] = ()
    reads: tuple[str, ...] = ()
    """Tables that `fill` queries. Any project that has this feed must be able to build them."""


def find_feed(name: str, project: Project) -> Feed | None:
    """The feed that `module.function` makes for a project; None if the project lacks that input."""
    module, _, function = name.rpartition(".")
    feed: Feed | None = getattr(import_module(f"{__name__}.{module}"), function)(project)
    return feed


def rows_feed(rows: Iterable[Sequence[object]]) -> Feed:
    """A feed of a few rows that are already at hand."""
    listed = list(rows)
    return Feed(lambda connection, table: insert(connection, table, listed), repr(listed))


def feed_if_any(rows: Iterable[Sequence[object]]) -> Feed | None:
    """The same for an input that the project may lack, as it does if there are none."""
    listed = list(rows)
    return rows_feed(listed) if listed else None


def match_files(pattern: str, directory: Path, where: str) -> list[InputFile]:
    """The files that a `path` key names, in name order."""
    return [InputFile.at(path, directory) for path in match_paths(pattern, directory, where)]


def glob_files(pattern: Path, directory: Path) -> list[Path]:
    """The files that a pattern matches from a folder, in name order."""
    # Path.glob refuses absolute patterns.
    names = glob.glob(str(pattern), root_dir=directory, recursive=True)  # noqa: PTH207
    return [directory / name for name in sorted(names) if (directory / name).is_file()]


def match_paths(pattern: str, directory: Path, where: str) -> list[Path]:
    """The files that a `path` key names, unread."""
    path = directory / Path(pattern).expanduser()
    if path.is_file():
        return [path]
    paths = glob_files(Path(pattern).expanduser(), directory)
    if not paths:
        raise PeakhouseError(
            f"peakhouse.toml, {where}: no file matches '{pattern}'. Correct the path; it starts from {directory}."
        )
    return paths

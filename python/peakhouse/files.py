"""The files that a project names: finding them, and their hashes. And scratch space for those that it writes."""

from __future__ import annotations

import glob
import hashlib
import os
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from fnmatch import fnmatch
from pathlib import Path

from peakhouse.errors import PeakhouseError

NOT_INPUTS = (".", "~$")
"""How the names start that a wildcard passes over: hidden files, and the lock that Excel puts beside an open one."""
_SCRATCH_PREFIX = ".saving-"
_ABANDONED_SECONDS = 24 * 3600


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


def match_files(pattern: str, directory: Path, where: str) -> list[InputFile]:
    """The files that a `path` key names, in name order."""
    return [InputFile.at(path, directory) for path in match_paths(pattern, directory, where)]


def glob_files(pattern: Path, directory: Path) -> list[Path]:
    """The file of that name, or else the files that a pattern matches from a folder, in name order."""
    if (directory / pattern).is_file():
        return [directory / pattern]
    # Path.glob refuses absolute patterns.
    names = glob.glob(str(pattern), root_dir=directory, recursive=True)  # noqa: PTH207
    paths = (directory / name for name in sorted(names))
    return [path for path in paths if path.is_file() and not _is_passed_over(path.name, pattern.name)]


def would_match(pattern: Path, directory: Path, path: Path) -> bool:
    """Whether `glob_files` would find a file at a resolved path, were it there."""
    plain = next((number for number, part in enumerate(pattern.parts) if glob.has_magic(part)), len(pattern.parts))
    root = directory.joinpath(*pattern.parts[:plain]).resolve()
    return path.is_relative_to(root) and _parts_match(pattern.parts[plain:], path.relative_to(root).parts)


def _parts_match(pattern: tuple[str, ...], names: tuple[str, ...]) -> bool:
    if not (pattern and names):
        return not names and set(pattern) <= {"**"}
    is_match = fnmatch(names[0], pattern[0]) and not _is_passed_over(names[0], pattern[0])
    if pattern[0] == "**":
        return _parts_match(pattern[1:], names) or (is_match and _parts_match(pattern, names[1:]))
    return is_match and _parts_match(pattern[1:], names[1:])


def _is_passed_over(name: str, pattern: str) -> bool:
    return name.startswith(NOT_INPUTS) and not pattern.startswith(NOT_INPUTS)


def match_paths(pattern: str, directory: Path, where: str) -> list[Path]:
    """The files that a `path` key names, unread."""
    paths = glob_files(Path(pattern).expanduser(), directory)
    if not paths:
        raise PeakhouseError(
            f"peakhouse.toml, {where}: no file matches '{pattern}'. Correct the path; it starts from {directory}."
        )
    return paths


@contextmanager
def scratch_folder(parent: Path) -> Iterator[Path]:
    """A folder of this command's own, for files that will move into `parent`. It clears what killed ones left.

    Those of `tempfile` are for their owner alone, and on Windows a file keeps that when it is moved out.
    """
    for folder in parent.glob(f"{_SCRATCH_PREFIX}*"):
        with suppress(OSError):
            if time.time() - folder.stat().st_mtime > _ABANDONED_SECONDS:
                shutil.rmtree(folder)
    folder = parent / f"{_SCRATCH_PREFIX}{os.urandom(6).hex()}"
    folder.mkdir()
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)

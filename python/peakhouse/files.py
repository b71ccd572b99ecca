"""The files that a project names: finding them, and their hashes."""

from __future__ import annotations

import glob
import hashlib
from dataclasses import dataclass
from pathlib import Path

from peakhouse.errors import PeakhouseError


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

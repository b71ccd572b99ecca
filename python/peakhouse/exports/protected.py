"""The files that no output may replace: all that a project is made from, and what can't be made again."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

from duckdb import DuckDBPyConnection

from peakhouse.archive.snapshot import INPUTS
from peakhouse.engine.warehouse import WAREHOUSE_FILE
from peakhouse.errors import PeakhouseError
from peakhouse.files import glob_files, would_match
from peakhouse.project.file import PROJECT_FILE, read_toml
from peakhouse.sqltext import relation_kinds, run

_OWN_FOLDERS = {"sql": "models", "fixtures": "test cases", ".peakhouse": "meter sums"}


class Protected:
    """The inputs of a project, and of any other in whose folder a file is to go."""

    def __init__(self, directory: Path, connection: DuckDBPyConnection) -> None:
        self._directory = directory.resolve()
        built_from = run(connection, INPUTS) if "meta.build_inputs" in relation_kinds(connection) else []
        self._built_from = {_identity(self._directory / label) for label, *_ in built_from}
        self._patterns = cache(_patterns)
        self._named = cache(self._named_files)

    def role_of(self, path: Path) -> str:
        """Why a path may not be written, as the rest of a sentence; empty if it may."""
        place = path.parent.resolve() / path.name
        identity = _identity(place)
        if PROJECT_FILE in (path.name.lower(), place.resolve().name.lower()):
            return "is a project file"
        if path.name.lower() in (WAREHOUSE_FILE, f"{WAREHOUSE_FILE}.wal") or _is_database(place):
            return "is a database, such as a warehouse or a saved forecast"
        if identity and identity in self._built_from:
            return "is an input of the last build"
        for project in {self._directory, *(each for each in place.parents if (each / PROJECT_FILE).is_file())}:
            if identity and identity in self._named(project):
                return f"is an input of {project / PROJECT_FILE}"
            for folder, what in _OWN_FOLDERS.items():
                if place.is_relative_to((project / folder).resolve()):
                    return f"is in the folder of the project's {what}"
            for pattern in self._patterns(project):
                if would_match(pattern, project, place):
                    return f"would be read as an input, by the path '{pattern.as_posix()}' in {project / PROJECT_FILE}"
        return ""

    def _named_files(self, project: Path) -> set[object]:
        return {_identity(path) for pattern in self._patterns(project) for path in glob_files(pattern, project)}


def _patterns(project: Path) -> list[Path]:
    """Every `path` in a project file. It is not validated, so that a mistake elsewhere in it leaves no file open."""
    with suppress(PeakhouseError, OSError):
        return [Path(text).expanduser() for text in _paths_in(read_toml(project / PROJECT_FILE))]
    return []


def _paths_in(value: object, key: str = "") -> Iterator[str]:
    if isinstance(value, dict):
        for name, item in value.items():
            yield from _paths_in(item, name)
    elif isinstance(value, list):
        for item in value:
            yield from _paths_in(item, key)
    elif isinstance(value, str) and key == "path":
        yield value


def _identity(path: Path) -> object:
    """What is the same under every name of a file, be it a link or another case of letters. None if there is none."""
    try:
        stat = path.stat()
    except OSError:
        return None
    # Some network drives number no files.
    return (stat.st_dev, stat.st_ino) if stat.st_ino else path.resolve()


def _is_database(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        head = file.read(16)
    return b"\0" in head and (head[8:12] == b"DUCK" or head.startswith(b"SQLite format"))

"""The folder in which results of jobs are kept between builds.

An entry is named by a hash of all that it was made from, so it can't go stale. It is written under another name
and renamed when whole, so it can't be seen half-written.
"""

import hashlib
import json
import os
import re
import shutil
import time
import uuid
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

import duckdb

from peakhouse import resources
from peakhouse.files import InputFile

FOLDER = Path(".peakhouse", "meters")

_HASHES = "hashes.json"
_OURS = re.compile(r"[a-z]+-[0-9a-f]{32}(\.parquet)?")
# Some file systems keep times to two seconds, so a file changed again within them can look the same.
_SETTLED_SECONDS = 2

Stamp = tuple[int, ...]


def stamp_of(path: Path) -> Stamp:
    """What changes whenever a file does."""
    status = path.stat()
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino


@cache
def job_code_hash() -> str:
    """A hash of the code that jobs run. Other changes to Peakhouse leave kept results good."""
    paths = [path for folder in ("meters", "readers") for path in sorted((resources.PACKAGE / folder).glob("*.py"))]
    texts = [path.read_text(encoding="utf-8") for path in paths]
    return hashlib.sha256("\0".join([duckdb.__version__, *texts]).encode()).hexdigest()


class Store:
    """A project's kept results."""

    def __init__(self, directory: Path) -> None:
        self.directory = directory
        self.folder = directory / FOLDER

    def create(self) -> None:
        """Make the folder, hidden from version control."""
        if not self.folder.is_dir():
            self.folder.mkdir(parents=True, exist_ok=True)
            (self.folder / ".gitignore").write_text("*\n", encoding="utf-8")

    def entry(self, kind: str, *made_from: object) -> Path:
        """Where the result of a job belongs."""
        return self.folder / f"{kind}-{hashlib.sha256(repr((job_code_hash(), made_from)).encode()).hexdigest()[:32]}"

    def identify(self, paths: Iterable[Path], *, afresh: bool) -> dict[Path, tuple[InputFile, Stamp]]:
        """Files with their hashes. Only those that have changed since they were last hashed are read."""
        known: dict[str, list[object]] = {}
        with suppress(OSError, ValueError, TypeError):
            known = {} if afresh else dict(json.loads((self.folder / _HASHES).read_bytes()))

        def look_at(path: Path) -> tuple[InputFile, Stamp, bool]:
            stamp, is_settled = stamp_of(path), time.time() - path.stat().st_mtime > _SETTLED_SECONDS
            match known.get(str(path)):
                case [str(label), str(sha256), *last] if tuple(last) == stamp:
                    return InputFile(path, label, stamp[0], sha256), stamp, is_settled
            return InputFile.at(path, self.directory), stamp, is_settled

        with ThreadPoolExecutor(4) as pool:
            found = list(pool.map(look_at, dict.fromkeys(paths)))
        remembered = {str(file.path): [file.label, file.sha256, *stamp] for file, stamp, settled in found if settled}
        if remembered != known:
            with suppress(OSError), self._scratch_file() as scratch:
                scratch.write_text(json.dumps(remembered), encoding="utf-8")
                scratch.replace(self.folder / _HASHES)
        return {file.path: (file, stamp) for file, stamp, _ in found}

    def put(self, connection: duckdb.DuckDBPyConnection, query: str) -> Path:
        """A query's rows as a Parquet file for jobs to read, named by its content."""
        with self._scratch_file() as scratch:
            connection.sql(query).write_parquet(str(scratch))
            path = self.entry("table", hashlib.sha256(scratch.read_bytes()).hexdigest()).with_suffix(".parquet")
            scratch.replace(path)
        return path

    def keep_only(self, entries: Iterable[Path]) -> None:
        """Remove the results that are no longer needed, and what killed builds left."""
        kept = set(entries)
        for path in self.folder.glob("*"):
            if _OURS.fullmatch(path.name) and path not in kept:
                _remove(path)

    @contextmanager
    def _scratch_file(self) -> Iterator[Path]:
        self.create()
        scratch = _scratch_beside(self.folder / _HASHES)
        try:
            yield scratch
        finally:
            scratch.unlink(missing_ok=True)


@contextmanager
def writing(entry: Path) -> Iterator[Path]:
    """A folder that becomes the entry if the block ends well. Two workers may race for it: their results agree."""
    scratch = _scratch_beside(entry)
    scratch.mkdir(parents=True)
    try:
        yield scratch
        for path in scratch.glob("*.parquet"):
            with path.open("rb+") as file:
                os.fsync(file.fileno())
        try:
            scratch.rename(entry)
        except OSError:
            if not entry.is_dir():
                raise
    finally:
        _remove(scratch)


def _scratch_beside(path: Path) -> Path:
    return path.with_name(f"scratch-{uuid.uuid4().hex}")


def _remove(path: Path) -> None:
    """An entry is renamed first, so that a kill can't leave part of it under its name."""
    with suppress(OSError):
        if path.is_dir():
            shutil.rmtree(path.rename(_scratch_beside(path)))
        else:
            path.unlink()

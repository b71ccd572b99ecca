"""Write results to files. Each format is a function, imported when it is asked for."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

import duckdb

from peakhouse.engine.warehouse import open_built
from peakhouse.errors import PeakhouseError, UsageError, did_you_mean

FORMATS = {"csv": "tables.write_csv", "parquet": "tables.write_parquet", "eei": "eei.write_cards"}


@dataclass(frozen=True)
class ExportRequest:
    """What to write, and where."""

    out: Path
    tables: tuple[str, ...] = ()
    verbatim: bool = False
    series: tuple[str, ...] = ()
    scenario: str = "base"
    method: str | None = None
    clock: str = "standard"
    weeks: str = "all"
    scale: float = 1


def export(directory: Path, format_: str, request: ExportRequest) -> list[str]:
    """Write a project's results in a format, and return a line about each file."""
    if format_ not in FORMATS:
        raise UsageError(
            f"There is no export format '{format_}'.{did_you_mean(format_, FORMATS)} Use one of: {', '.join(FORMATS)}."
        )
    module, _, function = FORMATS[format_].partition(".")
    write = getattr(import_module(f"{__name__}.{module}"), function)
    with open_built(directory) as connection:
        try:
            return list(write(connection, request))
        except duckdb.Error as error:
            raise PeakhouseError(
                f"Could not write {request.out}: {error}\nCheck the path, its rights and the free disk space."
            ) from None


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch path to write to, which takes the place of `path` only once it is whole."""
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(f".part.{path.name}")
    try:
        yield scratch
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)

"""The files of an export: their names, and plain CSV."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from peakhouse.errors import UsageError
from peakhouse.exports import ExportRequest

FORMULA = r"^[=+\-@\t\r]"
"""Text that a spreadsheet would run as a formula, if it met it in a CSV file."""

_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *", re.IGNORECASE)


def write_rows(request: ExportRequest, path: Path, header: Sequence[object], rows: Iterable[Sequence[object]]) -> None:
    """A CSV file."""
    with request.draft(path).open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(header)
        writer.writerows(rows)


def as_text(name: str, request: ExportRequest) -> str:
    """A name for a CSV file that people read."""
    return f"'{name}" if re.match(FORMULA, name) and not request.verbatim else name


def formula_notes(names: Iterable[str]) -> Iterator[str]:
    """For a file in which another program looks names up, so that they must stay as they are."""
    for name in names:
        if re.match(FORMULA, name):
            yield f"  The name {name} is written as it is. A spreadsheet that opens the file may take it for a formula."


def one_path(request: ExportRequest, default_name: str) -> Path:
    """The file of a format that has one."""
    return request.out if request.names_a_file else request.out / default_name


def series_paths(request: ExportRequest, series: Sequence[str], suffix: str) -> dict[str, Path]:
    """A file for each series, under a name that every system allows."""
    if request.names_a_file:
        if len(series) != 1:
            raise UsageError(
                f"{request.out} can hold one series. Choose it with --series, or give --out a folder for all of: "
                f"{', '.join(series)}."
            )
        return {series[0]: request.out}
    paths: dict[str, Path] = {}
    for name in series:
        stem = re.sub(r"[^\w -]", "_", name)[:100]
        while _DEVICE.fullmatch(stem) or any(path.stem.casefold() == stem.casefold() for path in paths.values()):
            stem += "_"
        paths[name] = request.out / f"{stem}.{suffix}"
    return paths

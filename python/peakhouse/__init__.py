"""Long-range electric and gas demand forecasting in a DuckDB warehouse."""

from __future__ import annotations

from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from peakhouse.errors import PeakhouseError

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

    from peakhouse.engine.builder import BuildResult

__version__ = "0.3.0"
__all__ = ["PeakhouseError", "__version__", "build", "connect"]


def build(
    directory: str | PathLike[str] = ".",
    *,
    select: str | Sequence[str] = (),
    full_refresh: bool = False,
    scheduler: str | None = None,
) -> BuildResult:
    """Build a project's warehouse, as `peakhouse build` does.

    Raises PeakhouseError for bad data or a failed audit; the last good warehouse then stays as it was.
    """
    from peakhouse.engine.builder import build_project

    selectors = [select] if isinstance(select, str) else select
    return build_project(Path(directory), select=selectors, full_refresh=full_refresh, scheduler=scheduler)


def connect(directory: str | PathLike[str] = ".", *, read_only: bool = True) -> DuckDBPyConnection:
    """Open a project's warehouse as it is now. Connect again to see a later build.

    A connection that can write blocks a build, and on Windows so does any.
    """
    from peakhouse.engine.warehouse import open_built

    return open_built(Path(directory), read_only=read_only)

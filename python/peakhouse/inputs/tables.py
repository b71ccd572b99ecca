"""Plain tables. A raw table lists its fields, and `table_feed` fills it from the files of some sources.

The raw table has the columns `file_id`, `path` and `file_row`, and then one of each field's name. A `period` field
also fills `<name>_months`, with 1, 3 or 12. With `others`, every further column of numbers gives rows of a name and a
value. A source's own key of a field's name, such as `unit = "MWh"`, stands for a column with that value in every row.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from peakhouse.engine.feeds import Feed
from peakhouse.errors import PeakhouseError, offer_choices
from peakhouse.files import InputFile, match_files
from peakhouse.readers.fields import Field, Layout

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

    from peakhouse.project.file import Project
    from peakhouse.project.tables import TableSource


def table_feed(
    project: Project,
    key: str,
    sources: Sequence[TableSource],
    fields: Sequence[Field],
    others: tuple[str, str] | None = None,
    *,
    is_observed: bool = False,
) -> Feed | None:
    """The feed for the sources listed under a key of the project file; None if there are none.

    If what it holds `is_observed`, rows that are plainly after `as_of` are not read. A holdout hides the rest.
    """
    files = []
    names = [field.name for field in fields]
    if any(field.type == "period" for field in fields):
        names += ["year", "month", "quarter"]
    for number, source in enumerate(sources, start=1):
        place = f"{key}[{number}]"
        for name in source.columns:
            if name not in names and not others:
                raise PeakhouseError(
                    f"peakhouse.toml, {place}.columns: this table has no column '{name}'.{offer_choices(name, names)}"
                )
        files += [(file, source) for file in match_files(source.path, project.directory, f"{place}.path")]
    as_of = project.settings.as_of if is_observed else None
    settings = "".join(source.model_dump_json() for _, source in files) + str(as_of or "")
    fill = partial(_fill, Layout(key, fields, others, as_of), files)
    return Feed(fill, settings, tuple(file for file, _ in files)) if files else None


def _fill(
    layout: Layout, files: list[tuple[InputFile, TableSource]], connection: DuckDBPyConnection, table: str
) -> None:
    from peakhouse.readers.plain import insert_table

    for file_id, (file, source) in enumerate(files, start=1):
        insert_table(connection, table, layout, file_id, file, source)

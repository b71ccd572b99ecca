"""Commands that look at a project or its warehouse."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from peakhouse.commands import HERE, ProjectOption


class QueryFormat(StrEnum):
    """How `query` prints its rows."""

    TABLE = "table"
    CSV = "csv"
    JSON = "json"


class Clock(StrEnum):
    """The clock that an export keeps."""

    STANDARD = "standard"
    LOCAL = "local"


class Weeks(StrEnum):
    """The weeks that an export covers."""

    ALL = "all"
    FORM12 = "form12"


def query(
    sql: Annotated[str, typer.Argument(metavar="SQL", help="The query.")],
    project: ProjectOption = HERE,
    format_: Annotated[
        QueryFormat, typer.Option("--format", help="A table shows 200 rows at most.")
    ] = QueryFormat.TABLE,
    write: Annotated[bool, typer.Option("--write", help="Allow statements that change the warehouse.")] = False,
) -> None:
    """Run SQL on the warehouse.

    Example: peakhouse query -p my-utility "select series, year, peak_mw from mart.annual_forecast"
    """
    from peakhouse.query import print_query

    print_query(project, sql, format_.value, write=write)


def models(
    model: Annotated[str | None, typer.Argument(help="Show this model's lineage and SQL.")] = None,
    project: ProjectOption = HERE,
) -> None:
    """List the models, or show one's lineage and rendered SQL.

    Example: peakhouse models -p my-utility shape.trend
    """
    from peakhouse.engine.describe import describe_model, list_models, project_graph

    graph = project_graph(project)
    typer.echo(describe_model(graph, model) if model else list_models(graph))


def export(
    format_: Annotated[str, typer.Option("--format", metavar="NAME", help="csv, parquet or eei.")],
    out: Annotated[Path, typer.Option(metavar="PATH", help="A folder for every mart table, or a file for one table.")],
    project: ProjectOption = HERE,
    table: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="A table to write. A file gets mart.hourly_forecast by default."),
    ] = None,
    verbatim: Annotated[
        bool,
        typer.Option("--verbatim", help="In CSV, don't mark text that a spreadsheet would take as a formula."),
    ] = False,
    series: Annotated[list[str] | None, typer.Option(metavar="NAME", help="In eei, a series to write.")] = None,
    scenario: Annotated[str, typer.Option(metavar="NAME", help="In eei, the forecast's scenario.")] = "base",
    method: Annotated[str | None, typer.Option(metavar="NAME", help="In eei, the forecast's method.")] = None,
    clock: Annotated[
        Clock, typer.Option(help="In eei, the clock. Only standard time has 24 hours every day.")
    ] = Clock.STANDARD,
    weeks: Annotated[
        Weeks, typer.Option(help="In eei, form12 is the first full weeks of April, August and December.")
    ] = Weeks.ALL,
    scale: Annotated[float, typer.Option(metavar="MW", help="In eei, the MW that a 1 on a card stands for.")] = 1,
) -> None:
    """Write results to files.

    Example: peakhouse export -p my-utility --format csv --out forecast.csv
    """
    from peakhouse.exports import ExportRequest, export

    chosen = (tuple(series or ()), scenario, method, clock.value, weeks.value, scale)
    for line in export(project, format_, ExportRequest(out, tuple(table or ()), verbatim, *chosen)):
        typer.echo(line)


COMMANDS = (query, models, export)

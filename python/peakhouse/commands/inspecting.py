"""Commands that look at a project or its warehouse."""

import re
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from peakhouse.commands import HERE, ProjectOption
from peakhouse.errors import UsageError


class QueryFormat(StrEnum):
    """How `query` prints its rows."""

    TABLE = "table"
    CSV = "csv"
    JSON = "json"


class QueryCommand(TyperCommand):
    """Tells SQL that starts with a `--` comment from an option, whose name has no white space."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Parse the arguments, with a space before such SQL."""
        return super().parse_args(
            ctx, [f" {each}" if re.match(r"--(?![\w-]+=.*\Z).*\s", each) else each for each in args]
        )


def query(
    sql: Annotated[
        str | None, typer.Argument(metavar="[SQL]", help="The query, or - to read it from standard input.")
    ] = None,
    project: ProjectOption = HERE,
    file: Annotated[Path | None, typer.Option("--file", metavar="PATH", help="Read the query from this file.")] = None,
    format_: Annotated[
        QueryFormat, typer.Option("--format", help="A table shows 200 rows at most.")
    ] = QueryFormat.TABLE,
    write: Annotated[bool, typer.Option("--write", help="Allow statements that change the warehouse.")] = False,
    saved: Annotated[str | None, typer.Option(metavar="NAME", help="Query this saved forecast instead.")] = None,
) -> None:
    """Run SQL on the warehouse.

    Example: peakhouse query -p my-utility "select series, year, peak_mw from mart.annual_forecast"
    """
    from peakhouse.query import given_sql, print_query

    if write and saved is not None:
        raise UsageError("A saved forecast can only be read. Leave out --write.")
    print_query(project, given_sql(sql, file), format_.value, write=write, saved=saved)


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


COMMANDS = (query, models)

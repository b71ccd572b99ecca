"""Commands that show faults in the data."""

from typing import Annotated

import typer

from peakhouse.commands import HERE, ProjectArgument, ProjectOption
from peakhouse.commands.inspecting import QueryFormat

BY_RULE = """
    select source, rule, action, count(*) as findings, sum(hours) as hours from mart.data_issues
    group by all order by hours desc, source, rule, action
"""


def check(
    directory: ProjectArgument = None,
    project: ProjectOption = HERE,
    format_: Annotated[
        QueryFormat, typer.Option("--format", help="A table shows 200 findings at most, and totals by rule.")
    ] = QueryFormat.TABLE,
) -> None:
    """Read the load and weather files, and list their faults with what is done about each.

    Example: peakhouse check -p my-utility
    """
    import peakhouse
    from peakhouse.query import print_query

    project = directory or project
    peakhouse.build(project, select=["mart.data_issues", "mart.data_changes"])
    with peakhouse.connect(project) as connection:
        is_clean = not connection.execute(BY_RULE).fetchall()
    if is_clean and format_ is QueryFormat.TABLE:
        typer.echo("No faults were found.")
        return
    print_query(project, "from mart.data_issues order by issue", format_.value)
    if format_ is QueryFormat.TABLE:
        typer.echo()
        print_query(project, BY_RULE, format_.value)
        typer.echo("\nmart.data_changes has every changed hour. Ranges under [clean] in peakhouse.toml overrule these.")


COMMANDS = (check,)

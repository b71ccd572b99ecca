"""Commands that keep forecasts and compare them."""

from typing import Annotated

import typer

from peakhouse.commands import HERE, ProjectOption
from peakhouse.commands.inspecting import QueryFormat


def save(
    name: Annotated[str, typer.Argument(metavar="NAME", help="What to call it.")],
    project: ProjectOption = HERE,
    note: Annotated[str | None, typer.Option(metavar="TEXT", help="A line to keep with it.")] = None,
    replace: Annotated[bool, typer.Option("--replace", help="Lose the forecast that has this name now.")] = False,
) -> None:
    """Keep the built forecast, with its settings and input hashes, in the project's archive/ folder.

    Example: peakhouse save -p my-utility 2026-irp --note "As filed"
    """
    from peakhouse.archive.saving import save_forecast

    result = save_forecast(project, name, note=note, replace=replace)
    typer.echo(f"Saved {result.figures:,} figures and {result.hours:,} hours as '{name}': {result.path}")
    if result.out_of_date:
        typer.echo(
            f"Warning: the warehouse is out of date with its project: {result.out_of_date}.\n"
            "  What was saved is the last build, with the settings and files of that build. To save the project as it "
            "is now, run `peakhouse build` and save again with --replace.",
            err=True,
        )
    if result.backtest_warning:
        typer.echo(f"Warning: {result.backtest_warning}", err=True)


def saved(
    project: ProjectOption = HERE,
    format_: Annotated[QueryFormat, typer.Option("--format", help="How to print the list.")] = QueryFormat.TABLE,
) -> None:
    """List the saved forecasts. `peakhouse query --saved NAME` runs SQL on one.

    Example: peakhouse saved -p my-utility
    """
    from peakhouse.archive.saving import LISTED, list_saved
    from peakhouse.query import print_rows

    rows, faults = list_saved(project)
    if rows or format_ is not QueryFormat.TABLE:
        print_rows(LISTED, rows, format_.value)
    elif not faults:
        typer.echo(f"No forecast is saved in {project}. `peakhouse save NAME` keeps one.")
    for fault in faults:
        typer.echo(f"Warning: {fault}", err=True)


def compare(
    a: Annotated[str, typer.Argument(metavar="A", help="A saved forecast.")],
    b: Annotated[str, typer.Argument(metavar="[B]", help="Another, or `current` for the warehouse.")] = "current",
    project: ProjectOption = HERE,
    scenario: Annotated[list[str] | None, typer.Option(metavar="NAME", help="Only this scenario.")] = None,
    method: Annotated[list[str] | None, typer.Option(metavar="NAME", help="Only this method.")] = None,
    series: Annotated[list[str] | None, typer.Option(metavar="NAME", help="Only this series or area.")] = None,
    year: Annotated[list[int] | None, typer.Option("--year", metavar="YEAR", help="Only this year.")] = None,
    period: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Only this period: 01 to 12, a season, or annual.")
    ] = None,
    format_: Annotated[
        QueryFormat, typer.Option("--format", help="A table shows the main changes; the others give every figure.")
    ] = QueryFormat.TABLE,
) -> None:
    """Show what changed from forecast A to forecast B: settings, inputs, peaks and energy, and why the plan moved.

    Example: peakhouse compare -p my-utility 2026-irp current
    """
    from peakhouse.archive.comparing import compare_forecasts
    from peakhouse.archive.showing import COLUMNS, comparison_rows, comparison_text
    from peakhouse.query import print_rows

    periods = [name.zfill(2) if name.isdigit() else name for name in period or ()]
    chosen = {"scenario": scenario or (), "method": method or (), "series": series or (), "year": year or ()}
    with compare_forecasts(project, a, b, {**chosen, "period": periods}) as comparison:
        if format_ is QueryFormat.TABLE:
            typer.echo("\n\n".join(comparison_text(comparison, all_years=bool(year), all_periods=bool(period))))
        else:
            print_rows(COLUMNS, comparison_rows(comparison), format_.value)


COMMANDS = (save, saved, compare)

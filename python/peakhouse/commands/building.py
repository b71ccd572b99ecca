"""Commands that run models."""

from pathlib import Path
from typing import Annotated

import typer

from peakhouse.commands import HERE, ProjectOption
from peakhouse.errors import PeakhouseError


def build(
    directory: Annotated[Path, typer.Argument(metavar="[DIR]", help="The project folder.")] = HERE,
    select: Annotated[
        list[str] | None,
        typer.Option(metavar="MODEL", help="Build this model and its inputs; MODEL+ adds what follows from it."),
    ] = None,
    full_refresh: Annotated[bool, typer.Option("--full-refresh", help="Rebuild unchanged models too.")] = False,
    scheduler: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="Scan meter files on this Dask cluster, as in tcp://host:8786."),
    ] = None,
    project: Annotated[Path | None, typer.Option("--project", "-p", hidden=True)] = None,
) -> None:
    """Load the files, run the models and audit them.

    Example: peakhouse build my-utility --select mart.annual_forecast
    """
    from peakhouse.console import print_summary, progress_display
    from peakhouse.engine.builder import build_project

    with progress_display() as progress:
        result = build_project(
            project or directory, select=select or (), full_refresh=full_refresh, scheduler=scheduler, progress=progress
        )
    print_summary(result)


def test(
    model: Annotated[str | None, typer.Argument(help="Run only this model's cases.")] = None,
    project: ProjectOption = HERE,
) -> None:
    """Run the project's fixture tests: given tables, one model, expected rows.

    Example: peakhouse test -p my-utility mart.my_table
    """
    from peakhouse.engine.fixtures import run_project_cases

    failed = total = 0
    for case, differences in run_project_cases(project, model):
        typer.echo("\n    ".join([f"{'FAILED' if differences else 'ok':6} {case}", *differences]))
        failed, total = failed + bool(differences), total + 1
    typer.echo(f"{total - failed} passed, {failed} failed")
    if failed:
        raise typer.Exit(PeakhouseError.exit_code)


COMMANDS = (build, test)

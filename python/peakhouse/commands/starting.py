"""Commands that start a project."""

from pathlib import Path
from typing import Annotated

import typer

from peakhouse.commands import as_typed
from peakhouse.commands.reading import SetOption
from peakhouse.commands.reporting import announce


def init(
    directory: Annotated[Path, typer.Argument(metavar="DIR", help="The folder for the new project.")],
    files: Annotated[list[Path] | None, typer.Argument(metavar="[FILE]...", help="Load and weather files.")] = None,
    timezone: Annotated[str | None, typer.Option(metavar="Z", help="The place's IANA time zone.")] = None,
    example: Annotated[str | None, typer.Option(metavar="NAME", help="Copy an example project.")] = None,
    keys: SetOption = None,
) -> None:
    """Recognise load and weather files, and write a commented peakhouse.toml for them.

    Example: peakhouse init my-utility load.csv --timezone America/Chicago
    """
    from peakhouse.init.scaffold import copy_example, write_project

    notes = copy_example(directory, example) if example else write_project(directory, files or [], timezone, keys or ())
    for note in notes:
        typer.echo(note)
    typer.echo(f"Wrote {directory / 'peakhouse.toml'}. Check it, then run: peakhouse build {as_typed(directory)}")


def demo(
    directory: Annotated[Path, typer.Argument(metavar="[DIR]", help="Where to put it.")] = Path("peakhouse-demo"),
    seed: Annotated[int, typer.Option(min=0, help="The seed of the simulation.")] = 1,
) -> None:
    """Simulate a utility, forecast it and write its report.

    Example: peakhouse demo
    """
    from peakhouse.console import print_outline, progress_display
    from peakhouse.demo import write_demo
    from peakhouse.engine.builder import build_project
    from peakhouse.report import write_report

    write_demo(directory, seed)
    typer.echo(f"Wrote a simulated utility to {directory}. None of its data is real.\n")
    with progress_display() as progress:
        result = build_project(directory, progress=progress)
    print_outline(result)
    announce(write_report(directory, is_just_built=True))
    typer.echo(
        f"\nFor every method's results:  peakhouse build {as_typed(directory)}\n"
        f'For any table:               peakhouse query -p {as_typed(directory)} "from mart.annual_forecast"'
    )


COMMANDS = (init, demo)

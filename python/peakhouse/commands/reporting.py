"""The command that writes the report."""

from pathlib import Path
from typing import Annotated

import typer

from peakhouse.commands import HERE, ProjectArgument, ProjectOption


def report(
    directory: ProjectArgument = None,
    project: ProjectOption = HERE,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The file to write. By default, report.html in the project.")
    ] = None,
    series: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="A series or group to show. By default, the largest.")
    ] = None,
) -> None:
    """Write the forecast and its evidence as one HTML file that works offline.

    Example: peakhouse report -p my-utility --out forecast.html
    """
    from peakhouse.report import write_report

    announce(write_report(directory or project, out, series or ()))


def announce(path: Path) -> None:
    """Say where the report is."""
    typer.echo(f"Wrote {path} ({path.stat().st_size / 1e6:.1f} MB). Open it in a browser.")


COMMANDS = (report,)

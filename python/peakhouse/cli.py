"""The `peakhouse` command: a thin layer over the library. Slow imports wait until a command needs them."""

import os
import re
import sys

import typer

from peakhouse import __version__, process
from peakhouse.commands import (
    archiving,
    backtesting,
    building,
    checking,
    exporting,
    inspecting,
    reading,
    reporting,
    starting,
    tracing,
)
from peakhouse.errors import FREE_SPACE, PeakhouseError, lack_of_space

app = typer.Typer(
    help="Long-range electric and gas demand forecasting in a DuckDB warehouse.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for module in (
    starting,
    reading,
    building,
    checking,
    backtesting,
    inspecting,
    archiving,
    exporting,
    reporting,
    tracing,
):
    for command in module.COMMANDS:
        parser = inspecting.QueryCommand if command is inspecting.query else None
        app.command(cls=parser, short_help=re.split(r"(?<=\.)\s", command.__doc__ or "")[0])(command)


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"peakhouse {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: bool = typer.Option(False, "--version", callback=_show_version, help="Print the version."),
) -> None:
    pass


def main() -> None:
    """Run the command line. Faults that a user can mend are messages, never tracebacks."""
    process.take_over()
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        app(prog_name="peakhouse")
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except Exception as error:
        if not (message := _explain(error)):
            raise
        typer.echo(f"Error: {message}", err=True)
        sys.exit(error.exit_code if isinstance(error, PeakhouseError) else 1)


def _explain(error: Exception) -> str:
    """A full disk can fail any step, whose own advice would then mislead."""
    if FREE_SPACE not in str(error) and (cause := lack_of_space(error)):
        return f"The disk is full: {cause}\n{FREE_SPACE}"
    if isinstance(error, OSError):
        return f"{error}. Check the path and its rights, and close any program that has the file open."
    return str(error) if isinstance(error, PeakhouseError) else ""

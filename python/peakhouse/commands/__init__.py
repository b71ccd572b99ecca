"""The commands of the CLI, which each module lists as COMMANDS, and the options that they share."""

import os
import shlex
import subprocess
from pathlib import Path
from typing import Annotated

import typer

HERE = Path()
ProjectOption = Annotated[Path, typer.Option("--project", "-p", metavar="DIR", help="The project folder.")]
ProjectArgument = Annotated[Path | None, typer.Argument(metavar="[DIR]", help="The same as --project.")]


def as_typed(path: Path) -> str:
    """A path as it must be typed in a command."""
    return subprocess.list2cmdline([path]) if os.name == "nt" else shlex.quote(str(path))

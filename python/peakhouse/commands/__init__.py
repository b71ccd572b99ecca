"""The commands of the CLI, which each module lists as COMMANDS, and the options that they share."""

from pathlib import Path
from typing import Annotated

import typer

HERE = Path()
ProjectOption = Annotated[Path, typer.Option("--project", "-p", metavar="DIR", help="The project folder.")]

"""Commands that print a file as tidy hours."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

SetOption = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="A key of [[load]] or [[weather]], such as unit=kW."),
]


class ReadKind(StrEnum):
    """What to read from a file."""

    LOAD = "load"
    WEATHER = "weather"


def read(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A load or weather file.")],
    timezone: Annotated[str, typer.Option(metavar="Z", help="The place's IANA time zone.")],
    kind: Annotated[ReadKind | None, typer.Option(help="By default load, if the file has any.")] = None,
    keys: SetOption = None,
    repair: Annotated[bool, typer.Option(help="Repair faults, as a build does by default.")] = True,
) -> None:
    """Print a file's hours as tidy CSV, just as a build would read them. Notes go to standard error.

    Example: peakhouse read load.xlsx --timezone America/Chicago --set unit=kW
    """
    from peakhouse.init.tidy import print_tidy

    print_tidy(file, timezone, kind and kind.value, keys or (), repair=repair)


COMMANDS = (read,)

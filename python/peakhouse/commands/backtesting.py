"""Commands that score the methods on past years."""

import re
from typing import Annotated

import typer

from peakhouse.commands import HERE, ProjectArgument, ProjectOption
from peakhouse.errors import UsageError


def backtest(
    directory: ProjectArgument = None,
    project: ProjectOption = HERE,
    years: Annotated[
        str | None,
        typer.Option(
            "--years",
            metavar="YEARS",
            help="Test years, as 2017, 2015-2017 or 2012,2015. By default, the last three. With --ahead, the first "
            "year of each forecast; by default, five of them.",
        ),
    ] = None,
    train_years: Annotated[
        int | None,
        typer.Option(
            metavar="N", min=1, max=200, help="How many years before each test year to fit on. By default, 3."
        ),
    ] = None,
    ahead: Annotated[
        int | None,
        typer.Option(
            metavar="N",
            min=1,
            max=50,
            help="Rebuild the whole plan from past origins, and score it up to N years ahead.",
        ),
    ] = None,
) -> None:
    """Refit every method on earlier years only, and score it on each test year.

    Example: peakhouse backtest -p my-utility --years 2015-2017 --train-years 3

    Example: peakhouse backtest -p my-utility --ahead 10
    """
    from peakhouse.console import print_backtest, progress_display
    from peakhouse.engine.backtest import TRAIN_YEARS, backtest_project

    if ahead and train_years:
        raise UsageError("With --ahead, each forecast is fitted on all the history before it. Leave --train-years out.")
    listed = [] if years is None else _years(years)
    with progress_display() as progress:
        result = backtest_project(
            directory or project, years=listed, train_years=train_years or TRAIN_YEARS, ahead=ahead, progress=progress
        )
    print_backtest(result)


def _years(text: str) -> list[int]:
    years: set[int] = set()
    for part in text.split(","):
        match = re.fullmatch(r"\s*(\d{4})\s*(?:-\s*(\d{4})\s*)?", part, re.ASCII)
        if not match or (match[2] or match[1]) < match[1]:
            raise UsageError(f"--years is '{text}'. Give a year, a rising range such as 2015-2017, or a list of them.")
        years.update(range(int(match[1]), int(match[2] or match[1]) + 1))
    return sorted(years)


COMMANDS = (backtest,)

"""The command that writes results to files."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from peakhouse.commands import HERE, ProjectOption


class Clock(StrEnum):
    """The clock that an export keeps."""

    STANDARD = "standard"
    LOCAL = "local"
    UTC = "utc"


class LeapDay(StrEnum):
    """What an export does about a leap year's extra day."""

    KEEP = "keep"
    DROP = "drop"
    DROP_LAST = "drop-last"


class Weeks(StrEnum):
    """The weeks that an export covers."""

    ALL = "all"
    FORM12 = "form12"


def export(
    format_: Annotated[
        str,
        typer.Option(
            "--format",
            metavar="NAME",
            help="csv, parquet, xlsx, plexos, plexos-names, pypsa, genx, typical-weeks or eei.",
        ),
    ],
    out: Annotated[Path, typer.Option(metavar="PATH", help="A folder, or a file if one will hold it all.")],
    project: ProjectOption = HERE,
    table: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="A table to write. A file gets mart.hourly_forecast by default."),
    ] = None,
    scenario: Annotated[
        str | None, typer.Option(metavar="NAME", help="The scenario. By default base, or in tables all.")
    ] = None,
    method: Annotated[
        str | None, typer.Option(metavar="NAME", help="The method. By default plan, or in csv and parquet all.")
    ] = None,
    series: Annotated[list[str] | None, typer.Option(metavar="NAME", help="A series. By default, all.")] = None,
    year: Annotated[list[int] | None, typer.Option("--year", metavar="YEAR", help="A year. By default, all.")] = None,
    weather_year: Annotated[
        int | None, typer.Option(metavar="YEAR", help="Write the hours under this past year's weather, not normal.")
    ] = None,
    clock: Annotated[
        Clock | None, typer.Option(help="By default standard, which has 24 hours every day; in typical-weeks, local.")
    ] = None,
    leap_day: Annotated[
        LeapDay, typer.Option(help="For years of 8,760 hours, drop 29 February, or drop-last for 31 December.")
    ] = LeapDay.KEEP,
    verbatim: Annotated[
        bool,
        typer.Option("--verbatim", help="In CSV, don't mark text that a spreadsheet would take as a formula."),
    ] = False,
    weeks: Annotated[
        Weeks, typer.Option(help="In eei, form12 is the first full weeks of April, August and December.")
    ] = Weeks.ALL,
    scale: Annotated[float, typer.Option(metavar="MW", help="In eei, the MW that a 1 on a card stands for.")] = 1,
    voll: Annotated[float, typer.Option(metavar="PRICE", help="In genx, the value of a MWh of lost load.")] = 50_000,
) -> None:
    """Write results to files: tables, a workbook for a filing, or hours for another model.

    Example: peakhouse export -p my-utility --format pypsa --year 2030 --weather-year 2011 --out network/
    """
    from peakhouse.exports import ExportRequest, export

    request = ExportRequest(
        out,
        tables=tuple(table or ()),
        scenario=scenario,
        method=method,
        series=tuple(series or ()),
        years=tuple(year or ()),
        weather_year=weather_year,
        clock=clock.value if clock else None,
        leap_day=leap_day.value,
        verbatim=verbatim,
        weeks=weeks.value,
        scale=scale,
        voll=voll,
    )
    for line in export(project, format_, request):
        typer.echo(line)


COMMANDS = (export,)

"""The command that makes hourly traces."""

from pathlib import Path
from typing import Annotated

import typer

from peakhouse.commands import HERE, ProjectOption
from peakhouse.errors import UsageError


def traces(
    out: Annotated[Path, typer.Option(metavar="FILE", help="A .csv or .parquet file.")],
    project: ProjectOption = HERE,
    weather_year: Annotated[
        int | None, typer.Option(metavar="YEAR", help="The past year to take weather from.")
    ] = None,
    shift_days: Annotated[int, typer.Option(metavar="N", help="Take the weather from this many days later.")] = 0,
    draw: Annotated[
        int | None, typer.Option(metavar="N", help="Instead, a draw of mart.peak_draws, with its errors and level.")
    ] = None,
    scenario: Annotated[str, typer.Option(metavar="NAME", help="The scenario.")] = "base",
    series: Annotated[list[str] | None, typer.Option(metavar="NAME", help="A series. By default, all.")] = None,
    year: Annotated[
        list[int] | None, typer.Option("--year", metavar="YEAR", help="A forecast year. By default, all.")
    ] = None,
) -> None:
    """Write the forecast's hours under a past year's weather.

    Example: peakhouse traces -p my-utility --weather-year 2011 --year 2030 --out hours.csv
    """
    from peakhouse.engine.warehouse import open_memory
    from peakhouse.exports import ExportRequest
    from peakhouse.exports.delivery import delivering
    from peakhouse.exports.tables import write_csv, write_parquet
    from peakhouse.traces import hourly_traces

    suffixes = [suffix.lower() for suffix in out.suffixes]
    if out.is_dir() or not {".csv", ".parquet"} & set(suffixes):
        raise UsageError(f"--out is {out}. Name a file that ends in .csv or .parquet.")
    with delivering(project) as delivery, open_memory() as connection:
        hours = hourly_traces(
            delivery.connection,
            weather_year,
            scenario=scenario,
            series=series or (),
            years=year or (),
            shift_days=shift_days,
            draw=draw,
        )
        connection.from_arrow(hours).create_view("traces")
        write = write_csv if ".csv" in suffixes else write_parquet
        lines = list(write(connection, ExportRequest(out, ("traces",), delivery=delivery)))
    typer.echo("\n".join(lines))


COMMANDS = (traces,)

"""Write results to files. Each format is a function, imported when it is asked for."""

from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

import duckdb

from peakhouse.engine.warehouse import open_built
from peakhouse.errors import PeakhouseError, UsageError, offer_choices

FORMATS = {
    "csv": "tables.write_csv",
    "parquet": "tables.write_parquet",
    "xlsx": "workbook.write_workbook",
    "plexos": "plexos.write_periods",
    "plexos-names": "plexos.write_names",
    "pypsa": "pypsa.write_network",
    "genx": "genx.write_demand",
    "typical-weeks": "typical_weeks.write_weeks",
    "eei": "eei.write_cards",
}
_SPELLINGS = {"excel": "xlsx"}


@dataclass(frozen=True)
class ExportRequest:
    """What to write, and where. A choice that is left empty takes the format's default."""

    out: Path
    tables: tuple[str, ...] = ()
    scenario: str | None = None
    method: str | None = None
    series: tuple[str, ...] = ()
    years: tuple[int, ...] = ()
    weather_year: int | None = None
    clock: str | None = None
    leap_day: str = "keep"
    verbatim: bool = False
    weeks: str = "all"
    scale: float = 1
    voll: float = 50_000

    @property
    def names_a_file(self) -> bool:
        """Whether `out` is a file and not a folder."""
        return self.out.is_file() or bool(self.out.suffix and not self.out.is_dir())


def export(directory: Path, format_: str, request: ExportRequest) -> list[str]:
    """Write a project's results in a format, and return a line about each file."""
    name = _SPELLINGS.get(format_.lower(), format_.lower())
    if name not in FORMATS:
        raise UsageError(f"There is no export format '{format_}'.{offer_choices(format_, FORMATS)}")
    module, _, function = FORMATS[name].partition(".")
    write = getattr(import_module(f"{__name__}.{module}"), function)
    with open_built(directory) as connection:
        try:
            return list(write(connection, request))
        except duckdb.Error as error:
            raise PeakhouseError(
                f"Could not write {request.out}: {error}\nCheck the path, its rights and the free disk space."
            ) from None

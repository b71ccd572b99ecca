"""Write results to files. Each format is a function, imported when it is asked for."""

from dataclasses import dataclass, replace
from importlib import import_module
from pathlib import Path

import duckdb

from peakhouse.errors import UsageError, could_not_write, offer_choices
from peakhouse.exports.delivery import Delivery, delivering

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
    delivery: Delivery | None = None
    """Given once the warehouse is open."""

    def draft(self, path: Path, *, shows_backtest: bool = False) -> Path:
        """Where to write the file that is to be at `path`."""
        assert self.delivery
        return self.delivery.draft(path, shows_backtest=shows_backtest)

    def warnings(self, *, shows_backtest: bool) -> list[str]:
        """What a file must say if the results are out of date."""
        return self.delivery.currency.warnings(shows_backtest) if self.delivery else []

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
    with delivering(directory) as delivery:
        if request.out.is_file():
            delivery.check(request.out)
        try:
            return list(write(delivery.connection, replace(request, delivery=delivery)))
        except duckdb.Error as error:
            raise could_not_write(request.out, error) from None

"""The format versions of the files that Peakhouse writes, and the migrations between them."""

from dataclasses import dataclass
from pathlib import Path

from duckdb import DuckDBPyConnection

from peakhouse import __version__
from peakhouse.errors import PeakhouseError
from peakhouse.sqltext import run


@dataclass(frozen=True)
class FileFormat:
    """A kind of file, whose version is the number of scripts that have run on it. Version 0 is an empty database."""

    scripts: Path
    """The folder of the scripts, which run in the order of their names."""
    table: str
    """The table that holds a file's `format_version`."""

    def migrations(self) -> list[Path]:
        """The scripts. Their count is today's version."""
        return sorted(self.scripts.glob("*.sql"))

    def version_of(self, connection: DuckDBPyConnection, path: Path) -> int:
        """The version of the database in use. One from a newer release is closed and refused."""
        [(version,)] = run(connection, f"select coalesce(max(format_version), 0) from {self.table}")
        if version > len(self.migrations()):
            connection.close()
            raise PeakhouseError(
                f"{path} has format version {version}, from a newer Peakhouse. This one ({__version__}) reads up to "
                f"version {len(self.migrations())}. Upgrade Peakhouse; the file has not been changed."
            )
        return int(version)

    def migrate(self, connection: DuckDBPyConnection, version: int = 0) -> None:
        """Bring the database in use from a version to today's."""
        for number, script in enumerate(self.migrations()[version:], start=version + 1):
            run(connection, script.read_text(encoding="utf-8"))
            run(connection, f"update {self.table} set format_version = {number}")

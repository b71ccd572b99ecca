"""The one way in which results reach files: never over an input, whole or not at all, and marked if out of date."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from duckdb import DuckDBPyConnection

from peakhouse.archive.currency import Currency, check_currency
from peakhouse.engine.warehouse import open_built
from peakhouse.errors import UsageError
from peakhouse.exports.protected import Protected
from peakhouse.files import scratch_folder

NOTICE_FILE = "OUT_OF_DATE.txt"
"""Lists a folder's stale files, since a line of warning would spoil a file that a program reads."""
_WARN_INSIDE = (".html", ".htm", ".xlsx")


class Delivery:
    """The files that one command makes from a warehouse."""

    def __init__(self, directory: Path, connection: DuckDBPyConnection, currency: Currency, stack: ExitStack) -> None:
        self.connection, self.currency = connection, currency
        self._protected, self._stack = Protected(directory, connection), stack
        self._folders: dict[Path, Path] = {}
        self._warnings: dict[Path, list[str]] = {}

    def check(self, path: Path) -> None:
        """Refuse a path that no output may have."""
        if role := self._protected.role_of(path):
            raise UsageError(f"{path} {role}. Nothing was written. Give --out another name or folder.")

    def draft(self, path: Path, *, shows_backtest: bool = False) -> Path:
        """Where to write a file. It takes the place of `path` once all of the command's files are whole."""
        self.check(path)
        if path.is_dir():
            raise UsageError(f"{path} is a folder. Nothing was written. Move it, or give --out another folder.")
        if path.parent not in self._folders:
            path.parent.mkdir(parents=True, exist_ok=True)
            self._folders[path.parent] = self._stack.enter_context(scratch_folder(path.parent))
        self._warnings[path] = self.currency.warnings(shows_backtest)
        return self._folders[path.parent] / path.name

    def finish(self) -> None:
        """Give each draft its name, and warn of those that are out of date."""
        for folder, scratch in self._folders.items():
            files = {path.name: warnings for path, warnings in self._warnings.items() if path.parent == folder}
            for name in files:
                (scratch / name).replace(folder / name)
            self._post_notice(folder, files)
        for warning in dict.fromkeys(warning for warnings in self._warnings.values() for warning in warnings):
            print(f"Warning: {warning}", file=sys.stderr)

    def _post_notice(self, folder: Path, files: dict[str, list[str]]) -> None:
        notice, earlier = folder / NOTICE_FILE, []
        with suppress(FileNotFoundError):
            earlier = notice.read_text(encoding="utf-8", errors="replace").splitlines()
        lines = [line for line in earlier if not line.startswith(tuple(f"{name}: " for name in files))]
        plain = (name for name in files if not name.lower().endswith(_WARN_INSIDE))
        lines += [f"{name}: {' '.join(files[name])}" for name in plain if files[name]]
        if lines == earlier or self._protected.role_of(notice):
            return
        if lines:
            notice.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8", errors="replace")
        else:
            notice.unlink(missing_ok=True)


@contextmanager
def delivering(directory: Path, *, is_just_built: bool = False) -> Iterator[Delivery]:
    """Open a project's warehouse to write files from it. If the block fails, no file has changed."""
    with open_built(directory) as connection, ExitStack() as stack:
        currency = check_currency(directory, connection, is_just_built=is_just_built)
        delivery = Delivery(directory, connection, currency, stack)
        yield delivery
        delivery.finish()

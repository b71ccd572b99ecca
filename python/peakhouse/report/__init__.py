"""The report: one HTML file, made from a warehouse alone.

`sql/report/queries` has the queries, `sections` turns their rows into charts and readings, and `page` lays them out.
"""

from collections.abc import Sequence
from pathlib import Path

from peakhouse.errors import UsageError
from peakhouse.exports.delivery import delivering
from peakhouse.report.contents import gather
from peakhouse.report.page import render_page

REPORT_FILE = "report.html"


def write_report(
    directory: Path, out: Path | None = None, series: Sequence[str] = (), *, is_just_built: bool = False
) -> Path:
    """Write a project's report, on the named series or else the largest, and return its path."""
    path = out or directory
    if path.is_dir() or not out:
        path /= REPORT_FILE
    if path.suffix.lower() not in (".html", ".htm"):
        raise UsageError(f"--out is '{out}'. The report is a web page: give a name that ends in .html.")
    with delivering(directory, is_just_built=is_just_built) as delivery:
        draft = delivery.draft(path, shows_backtest=True)
        page = render_page(gather(delivery.connection, series), directory.resolve().name, delivery.currency.warnings())
        draft.write_bytes(page.encode(errors="replace"))
    return path

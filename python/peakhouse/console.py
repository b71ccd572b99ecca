"""What a build shows: progress while it runs, then results and warnings."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from textwrap import indent
from time import perf_counter

from peakhouse.engine.backtest import BacktestResult
from peakhouse.engine.builder import BuildResult
from peakhouse.engine.execute import Finding, Headline
from peakhouse.engine.refresh import Progress
from peakhouse.text_table import text_table

QUIET_SECONDS = 10
MOST_SKIPPED_LINES = 3
OUTLINE_TABLES = 2


@contextmanager
def progress_display() -> Iterator[Progress]:
    """A bar on a terminal. In a log, a line now and then once a build has run long."""
    if not sys.stderr.isatty():
        yield _LogProgress()
        return
    from rich import progress
    from rich.console import Console

    columns = (
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeElapsedColumn(),
        "{task.description}",
    )
    with progress.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("reading the project", total=None)
        yield lambda name, done, total: bar.update(task, description=name, completed=done, total=total)


class _LogProgress:
    def __init__(self) -> None:
        self._last = perf_counter()

    def __call__(self, name: str, done: int, total: int) -> None:
        if perf_counter() - self._last >= QUIET_SECONDS:
            self._last = perf_counter()
            print(f"{done}/{total} {name}", file=sys.stderr)


def print_summary(result: BuildResult) -> None:
    """The headline tables, what was done and skipped, and every note and warning."""
    _print_headlines(result.headlines)
    _print_built(result)
    _print_skipped(result.skipped)
    if result.stale:
        print(f"Warning: {len(result.stale)} tables outside the selection are out of date until a whole build.")
    _print_findings(result.findings)


def print_outline(result: BuildResult) -> None:
    """Only the leading tables and the warnings, for a first look."""
    _print_headlines(result.headlines[:OUTLINE_TABLES])
    _print_built(result)
    _print_findings([finding for finding in result.findings if finding.severity == "warn"])


def print_backtest(result: BacktestResult) -> None:
    """The scores, where they are kept, and every note and warning."""
    _print_headlines(result.headlines)
    years, seconds = ", ".join(map(str, result.years)), f"{result.seconds:.1f} s"
    if result.years_ahead:
        print(
            f"Tested forecasts that start in {years} in {seconds}, each on earlier data alone, with no entered figures."
        )
    else:
        print(f"Tested {years} in {seconds}, each on earlier years alone (hourly methods: up to {result.train_years}).")
    print(f"Wrote {', '.join(result.tables)}: {result.warehouse}")
    _print_findings(result.findings)


def _print_built(result: BuildResult) -> None:
    print(
        f"Built {len(result.built)} tables in {result.seconds:.1f} s, {len(result.unchanged)} unchanged: "
        f"{result.warehouse}"
    )


def _print_skipped(skipped: dict[str, str]) -> None:
    """A line for each of the inputs that would add the most results. `peakhouse models` lists the rest."""
    by_need: dict[str, list[str]] = {}
    for name, needs in skipped.items():
        if name.startswith(("mart.", "core.")):
            by_need.setdefault(needs, []).append(name)
    ranked = sorted(by_need.items(), key=lambda item: -len(item[1]))
    for needs, names in ranked[:MOST_SKIPPED_LINES]:
        example = min(names, key=lambda name: (not name.startswith("mart."), "forecast" not in name, len(name)))
        others = f" and {len(names) - 1} more" if len(names) > 1 else ""
        print(f"Skipped {example}{others}: add {needs}.")
    if len(ranked) > MOST_SKIPPED_LINES:
        print("`peakhouse models` says what the other skipped tables need.")


def _print_headlines(headlines: list[Headline]) -> None:
    for headline in headlines:
        print(f"{headline.title}\n{text_table(headline.columns, headline.rows)}")
        print(f"... and {headline.more:,} more rows.\n" if headline.more else "")


def _print_findings(findings: list[Finding]) -> None:
    for finding in sorted(findings, key=lambda finding: finding.severity):
        label = "Warning" if finding.severity == "warn" else "Note"
        print(f"{label}: {indent(finding.message, '  ').lstrip()}")

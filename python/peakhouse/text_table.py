"""Rows as a plain aligned table. It never wraps or cuts a cell, and reads no markup in one."""

from collections.abc import Sequence
from decimal import Decimal


def text_table(names: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    """A header, a rule and the rows, with numbers to the right and null as nothing."""
    columns = []
    for position, name in enumerate(names):
        values = [row[position] for row in rows]
        cells = [name, *_cells(values)]
        width = max(map(len, cells))
        is_number = any(isinstance(value, int | float | Decimal) for value in values)
        cells.insert(1, "-" * width)
        columns.append([cell.rjust(width) if is_number else cell.ljust(width) for cell in cells])
    return "\n".join("  ".join(line).rstrip() for line in zip(*columns, strict=True))


def _cells(values: list[object]) -> list[str]:
    """Floats get as many decimals as show the column's largest to six digits, less those that all leave 0."""
    floats = [value for value in values if isinstance(value, float) and abs(value) < 1e15]
    largest = max(map(abs, floats), default=1)
    decimals = max(5 - int(f"{largest:e}".partition("e")[2]), 0)
    while decimals and all(f"{value:.{decimals}f}".endswith("0") for value in floats):
        decimals -= 1
    return [
        "" if value is None else f"{value:.{decimals}f}" if isinstance(value, float) else _printable(str(value))
        for value in values
    ]


def _printable(text: str) -> str:
    return text if text.isprintable() else "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)

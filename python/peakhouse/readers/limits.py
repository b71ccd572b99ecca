"""The most that is read, set far above real use so that a wrong file is refused before it fills the memory."""

from peakhouse.errors import PeakhouseError

FILE_BYTES = 2 * 2**30
UNPACKED_BYTES = 4 * 2**30
PACKING_RATIO = 400
"""Tables of readings pack to between a third and a fiftieth."""
MEMBERS = 20_000
COLUMNS = 5_000
SHEET_CELLS = 50_000_000
SPAN_YEARS = 150
SERIES_HOURS = 500_000_000


def check(label: str, amount: float, most: float, what: str, remedy: str) -> None:
    """Refuse an amount that is past its limit."""
    if amount > most:
        raise PeakhouseError(f"{label} is past the limit of {most:,.0f} {what}. {remedy}")


def check_columns(label: str, count: int) -> None:
    """Refuse a table that is too wide."""
    check(label, count, COLUMNS, "columns", "Split it, or give each series rows of its own.")


def check_unpacked(label: str, size: int, packed_size: int) -> None:
    """Refuse an archive that unpacks to too much, outright or for its size."""
    most = min(UNPACKED_BYTES, max(PACKING_RATIO * packed_size, 2**26))
    check(label, size, most, "bytes unpacked, for a file of its size", "Unpack it yourself, and split it if need be.")

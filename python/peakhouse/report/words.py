"""Numbers, dates and names as a reader would write them."""

import calendar
from collections.abc import Iterable
from datetime import date, datetime

MONTHS = list(calendar.month_abbr)[1:]

_METHODS = {
    "class_factors": "class load factors",
    "design_peak": "design peak",
    "past_figures": "from past figures",
    "typed": "entered peaks",
    "vanilla": "Vanilla benchmark",
    "weather": "weather model",
    "weather_median": "50/50 of past weather",
}


def number(value: float | None, like: float | None = None) -> str:
    """About four figures, or as many decimals as `like` gets. A missing value is blank."""
    if value is None:
        return ""
    size = abs(value if like is None else like)
    decimals = next((places for places, least in enumerate((1000, 100, 1)) if size >= least), 3 if size else 0)
    return f"{value:z,.{decimals}f}"


def figures(value: float | None) -> str:
    """Four figures, however small the number."""
    return number(value) if value is None or abs(value) >= 1000 else f"{value:z.4g}"


def percent(value: float | None, *, signed: bool = False) -> str:
    """A percentage to one decimal. Zero has no sign."""
    return "" if value is None else f"{value:{'+' if signed and round(value, 1) else ''}z,.1f}%"


def count(number: int, noun: str) -> str:
    """A number of things."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def growth_pct(first: float, last: float, years: int) -> float | None:
    """Compound growth a year, where there is such a thing."""
    return 100 * ((last / first) ** (1 / years) - 1) if years > 0 and first > 0 and last > 0 else None


def path(first: float, first_year: int, last: float, last_year: int, unit: str) -> str:
    """Where a quantity starts and ends, as the predicate of a sentence."""
    start = f"{number(first)} {unit} in {first_year}"
    if first_year == last_year:
        return f"is {start}"
    growth = percent(growth_pct(first, last, last_year - first_year), signed=True)
    return f"goes from {start} to {number(last)} {unit} in {last_year}{growth and f', {growth} a year'}"


def energy_unit(largest_mwh: float) -> tuple[str, float]:
    """The unit in which to show energy, and its size in MWh."""
    return ("GWh", 1000) if abs(largest_mwh) >= 100_000 else ("MWh", 1)


def month(number: int) -> str:
    """A month's name."""
    return calendar.month_name[number]


def day(value: date) -> str:
    """A date with its year."""
    return f"{value.day} {value:%b %Y}"


def hour(value: datetime | None) -> str:
    """The start of an hour, without its year."""
    return f"{value.day} {value:%b, %H:%M}" if value else ""


def named(name: str, noun: str = "series") -> str:
    """A name. One that is only a number gets its noun, so that it does not read as a count."""
    return f"{noun} {name}" if name.isdecimal() else name


def method(name: str) -> str:
    """A forecasting method's name."""
    return _METHODS.get(name, name)


def listed(names: Iterable[object]) -> str:
    """Names joined by commas and a last `and`."""
    *others, last = map(str, names)
    return f"{', '.join(others)} and {last}" if others else last

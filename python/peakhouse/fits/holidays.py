"""Public holidays and weekends, from the `holidays` package."""

import warnings
from datetime import date
from statistics import mode
from typing import Any

import holidays

from peakhouse.fits import udf


def _calendar(code: str, years: range) -> holidays.HolidayBase:
    country, _, region = code.partition("-")
    # Left alone, names follow the machine's locale.
    blank = holidays.country_holidays(country)
    language = "en_US" if "en_US" in blank.supported_languages else blank.default_language
    # Years that the package does not cover are reported by an audit. The filter stays: taking it away would uncover a
    # call on another thread.
    warnings.filterwarnings("ignore", module=r"holidays\.|peakhouse\.fits\.holidays")
    return holidays.country_holidays(country, subdiv=region or None, years=years, language=language)


@udf(["varchar", "integer", "integer"], "struct(day date, name varchar)[]")
def public_holidays(code: str, first_year: int, last_year: int) -> list[dict[str, Any]]:
    """Every public holiday of a country or region, such as `US` or `CA-ON`, in a span of years."""
    calendar = _calendar(code, range(first_year, last_year + 1))
    return [{"day": day, "name": name} for day in sorted(calendar) for name in calendar.get_list(day)]


@udf(["varchar", "integer"], "integer[]")
def weekend_days(code: str, year: int) -> list[int]:
    """A country's weekend in a year, with Sunday as 0."""
    return sorted((day + 1) % 7 for day in _calendar(code, range(year, year + 1)).weekend)


@udf(["varchar", "integer"], "struct(name varchar, regions varchar[])[]")
def widely_kept_days(code: str, year: int) -> list[dict[str, Any]]:
    """The weekdays that most of a country's regions keep, and that its own calendar lacks. A region lacks none."""
    national = _calendar(code, range(year, year + 1))
    regions = () if national.subdiv else national.subdivisions
    keepers: dict[date, dict[str, str]] = {}
    for region in regions:
        for day, name in _calendar(f"{code}-{region}", range(year, year + 1)).items():
            if day not in national and day.weekday() not in national.weekend:
                keepers.setdefault(day, {})[f"{code}-{region}"] = name
    return [
        {"name": mode(names.values()), "regions": list(names)}
        for _, names in sorted(keepers.items())
        if 2 * len(names) > len(regions)
    ]

"""The calendar's functions, and the warnings where a calendar is short."""

from datetime import date

import pytest

import peakhouse
from peakhouse.fits.holidays import public_holidays, widely_kept_days
from peakhouse.project.file import validate
from projects import write_project


def test_years_that_the_package_covers_only_in_part_give_no_warning(recwarn):
    """India's lunar holidays are listed for only some years. Republic Day is always 26 January."""
    assert date(2090, 1, 26) in [each["day"] for each in public_holidays("IN", 2090, 2090)]
    assert [str(each.message) for each in recwarn] == []


@pytest.mark.parametrize(("entered", "code"), [("us", "US"), ("ca-on", "CA-ON"), ("GB", "GB"), ("usa", "USA")])
def test_a_code_may_be_in_either_case(entered, code):
    assert validate({"timezone": "UTC", "holidays": entered}, "").holidays == code


@pytest.mark.parametrize(("code", "day"), [("GB", "Easter Monday"), ("CA", "Victoria Day"), ("AU", "King's Birthday")])
def test_days_that_most_regions_keep_are_found(code, day):
    assert day in [each["name"] for each in widely_kept_days(code, 2025)]


@pytest.mark.parametrize(("code", "words"), [("IN", "is short in 5 years between 2036 and 2040"), ("US", "")])
def test_a_build_warns_where_the_lunar_holidays_run_out(tmp_path, code, words):
    write_project(tmp_path, f'holidays = "{code}"\nforecast.years = [2030, 2040]')
    warnings = peakhouse.build(tmp_path, select="core.holidays").warnings
    assert [words in warning for warning in warnings] == [True] * bool(words)

"""The calendar's functions, called directly."""

from datetime import date

from peakhouse.fits.holidays import public_holidays


def test_years_that_the_package_covers_only_in_part_give_no_warning(recwarn):
    """India's lunar holidays are listed for only some years. Republic Day is always 26 January."""
    assert date(2090, 1, 26) in [each["day"] for each in public_holidays("IN", 2090, 2090)]
    assert [str(each.message) for each in recwarn] == []

"""The plan agrees with its own draws, in New England's zones, with nothing entered."""

import pytest

import peakhouse
from common import new_england_source, write_new_england
from projects import SHARED_DATA, column, edit, needs_real_data, rows, value

pytestmark = needs_real_data

MONTHS = """
    select series, year(hour_start_local) as year, month(hour_start_local) as month, max(load_mw) as peak_mw
    from layers.hourly_forecast group by all
"""
SELECT = ["layers.hourly_forecast", "mart.peak_distribution", "mart.forecast_range"]


@pytest.fixture(scope="module", params=["NH", pytest.param("*", marks=pytest.mark.slow)])
def zones(request, tmp_path_factory):
    sources = (
        new_england_source(kind, SHARED_DATA / "isone" / f"{request.param}.csv.gz") for kind in ("load", "weather")
    )
    keys = '[forecast]\nyears = [2018, 2037]\n[design_peaks]\n[response]\nmethods = ["weather"]\n'
    keys += "[risk]\nwarming_c_per_decade = 0"
    directory = write_new_england(tmp_path_factory.mktemp("zones"), *sources, keys)
    peakhouse.build(directory, select=SELECT)
    return directory


def assert_agrees(directory):
    gaps = f"""
        select plan.peak_mw / drawn.peak_mw from (
            select series, year + year_offset as year, season as period, max(peak_mw) as peak_mw
            from ({MONTHS}) join core.seasons using (month) group by all
            having count(*) = (select count(*) from core.seasons as own where own.season = seasons.season)
        ) as plan join mart.peak_distribution as drawn using (series, year, period) where percentile = 50
    """
    weather = "(from mart.forecast_range where uncertainty = 'weather')"
    found = column(directory, gaps) + column(directory, gaps.replace("mart.peak_distribution", weather))
    assert len(found) == 2 * 79 * value(directory, "select count(*) from weather.response_fit")
    assert found == pytest.approx([1] * len(found), abs=0.01)
    moves = f"select peak_mw / lag(peak_mw) over (partition by series, month order by year) as move from ({MONTHS})"
    assert value(directory, f"select max(abs(move - 1)) from ({moves})") < 0.04


def test_the_90_10_keeps_its_margin_and_the_record_design_reaches_it(zones):
    peakhouse.build(zones, select="mart.design_peak")
    summers = """
        select series, year, max(peak_mw) filter (percentile = 90) as high_mw,
            100 * high_mw / max(peak_mw) filter (percentile = 50) - 100 as margin_pct
        from mart.forecast_range where uncertainty = 'weather' and period = 'summer' group by series, year
    """
    spreads = column(zones, f"select max(margin_pct) - min(margin_pct) from ({summers}) group by series")
    records = f"""
        select peak / high_mw from ({summers}) join mart.design_peak using (year)
        where area = series and year = 2018 and basis = 'record' and period = 'summer'
    """
    ratios = column(zones, records)
    assert len(ratios) == len(spreads) > 0
    assert max(spreads) < 2.5 and min(ratios) >= 0.98


def test_seasons_have_their_50_50_months_are_steady_and_warming_moves_them_apart(zones):
    last = f"select month, peak_mw from ({MONTHS}) where year = 2037 and month in (1, 7) order by series, month"
    assert_agrees(zones)
    before = rows(zones, last)
    edit(zones / "peakhouse.toml", "decade = 0", "decade = 1.0")
    peakhouse.build(zones, select=SELECT)
    assert_agrees(zones)
    assert all((new > old) == (month == 7) for (month, old), (_, new) in zip(before, rows(zones, last), strict=True))

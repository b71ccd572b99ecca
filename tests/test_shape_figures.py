"""The published figures of the hourly decomposition, and those of a separate implementation on New England."""

from datetime import datetime

import pytest

import peakhouse
from common import new_england_source, write_new_england
from projects import SHARED_DATA, SOURCE, hour_range, load_csv, needs_real_data, rows, value, write_project
from shape_presets import score_presets

NEW_ENGLAND = SHARED_DATA / "isone" / "*.csv.gz"
CLASSIC = '[shape]\npreset = "classic"\n[clean]\nrepair = false\n'
FORM_12_SUNDAYS = [
    *("1967-04-02", "1967-08-06", "1967-12-03"),
    *("1968-04-07", "1968-08-04", "1968-12-01"),
    *("1972-04-02", "1972-08-06", "1972-12-03"),
]


def test_figure_5_9_keeps_71232_hours(tmp_path):
    hours = hour_range("1962-01-01", 43824) + hour_range("1969-01-01", 26280)
    hours += [hour for sunday in FORM_12_SUNDAYS for hour in hour_range(sunday, 168)]
    settings = f"{SOURCE}\n{CLASSIC}[forecast]\nyears = [1980, 1980]"
    peakhouse.build(write_project(tmp_path, settings, {"load.csv": load_csv(hours)}), select="mart.decomposition_fit")
    assert value(tmp_path, "select hours from mart.decomposition_fit") == 71_232


def test_load_factor_and_energy_distribution_of_1990(tmp_path):
    forecast = """
        select
            'A' as series,
            timestamp '1990-01-01' + to_hours(n) as hour_start_utc,
            hour_start_utc as hour_start_local,
            if(n = 5000, 2209, (11939660 - 2209) / 8759) as load_mw
        from range(8760) as hours (n)
    """
    peakhouse.build(write_project(tmp_path, "", {"sql/shape/forecast.sql": forecast}), select="load_distribution")
    assert round(value(tmp_path, "select load_factor from mart.annual_forecast"), 5) == 0.61701
    assert (
        round(value(tmp_path, "select share_of_energy from mart.load_distribution where level_mw = 50"), 5) == 0.03668
    )


def test_typed_peaks_are_extended_to_36601(tmp_path):
    peakhouse.build(
        write_project(tmp_path, "[forecast]\nyears = [1980, 2000]\npeak_mw.A = {1980 = 5587, 1990 = 14300}")
    )
    assert round(value(tmp_path, "select peak_mw from mart.peak_trend where year = 2000")) == 36_601


def test_isolated_weeks_are_forecast_alone_and_it_is_said(tmp_path):
    hours = [hour for sunday in FORM_12_SUNDAYS for hour in hour_range(sunday, 168)]
    settings = f"{SOURCE}\n{CLASSIC}[forecast]\nyears = [1980, 1980]"
    result = peakhouse.build(write_project(tmp_path, settings, {"load.csv": load_csv(hours)}))
    weeks = rows(
        tmp_path, "select week_start::varchar, hours from mart.weekly_forecast where method = 'plan' order by 1"
    )
    assert weeks == [("1980-04-06", 168), ("1980-08-03", 168), ("1980-12-07", 168)]
    assert any("those weeks only" in warning for warning in result.warnings)


@pytest.fixture(scope="module")
def new_england(tmp_path_factory):
    forecast = "[forecast]\nyears = [2020, 2030]\ngrowth_pct = 1.0\npeak_mw.ISONE = { 2020 = 26000, 2030 = 30000 }"
    sources = (new_england_source(kind, NEW_ENGLAND) for kind in ("load", "weather"))
    directory = write_new_england(tmp_path_factory.mktemp("new_england"), *sources, forecast, CLASSIC)
    tables = ["core.weather_hourly", "mart.decomposition_fit", "mart.annual_history", "plan.decomposition_hours"]
    peakhouse.build(directory, select=tables)
    return directory


DECOMPOSITION_YEARS = """
    select year(hour_start_local), max(load_mw), arg_max(hour_start_utc, load_mw), sum(load_mw), count(*)
    from plan.decomposition_hours where series = 'ISONE' group by 1
"""


@needs_real_data
class TestNewEngland:
    def test_fit(self, new_england):
        fit = "select hours, standard_error, growth_pct from mart.decomposition_fit where series = 'ISONE'"
        assert rows(new_england, fit) == [pytest.approx((130_032, 0.09108, -0.5545), rel=1e-4)]

    def test_forecast(self, new_england):
        years = {year: figures for year, *figures in rows(new_england, DECOMPOSITION_YEARS)}
        assert (years[2020][0], years[2030][0]) == pytest.approx((26_000, 30_000), abs=1e-6)
        assert years[2025][0] == pytest.approx(28_103.7, rel=1e-4)
        assert years[2020][1] == datetime(2020, 7, 24, 20)
        energies = [years[year][2] for year in (2020, 2025, 2030)]
        assert energies == pytest.approx([142_579_372, 152_323_288, 162_139_806], rel=1e-4)
        assert {y: years[y][3] for y in years} == {y: 8760 if y % 4 else 8784 for y in range(2020, 2031)}

    @pytest.mark.parametrize(
        ("table", "key", "reading"), [("load", "series", "load_mw"), ("weather", "station", "temp_c")]
    )
    def test_hours_are_consecutive(self, new_england, table, key, reading):
        span = "date_diff('hour', min(hour_start_utc), max(hour_start_utc)) + 1"
        counts = rows(new_england, f"select count({reading}), {span} from core.{table}_hourly group by {key}")
        assert counts == [(130_080, 130_080)] * 9

    def test_clock_changes_make_no_extremes(self, new_england):
        at_changes = """
            select count(*) from mart.annual_history, stage.clock_changes
            where minimum_mw <= 0 or abs(date_diff('hour', peak_hour_utc, change_utc)) <= 2
        """
        assert value(new_england, at_changes) == 0


@needs_real_data
def test_default_beats_classic_on_later_years(tmp_path):
    scores = score_presets(
        NEW_ENGLAND.with_name("ISONE.csv.gz"), tmp_path, {"classic": 'preset = "classic"', "default": ""}
    )
    assert scores["default"][0] < scores["classic"][0]

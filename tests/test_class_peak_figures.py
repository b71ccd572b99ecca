"""The example project against the figures of South Carolina Electric and Gas, Peak Demand Forecast Methodology."""

import pytest

import peakhouse
from examples import built_example, findings
from projects import column, rows, value, write_project

TABLE_5 = {
    "kind = 'class_total' and class = 'Residential'": """
        1498 1541 1572 1609 1646 1684 1724 1761 1798 1832 1869 1909 1949 1985 2021 2060 2097 2134 2172 2211""",
    "kind = 'class_total' and class = 'Industrial'": """
        730 742 751 760 773 788 799 810 823 835 848 860 871 882 894 905 916 926 936 945""",
    "kind = 'unadjusted_peak'": """
        3498 3587 3703 3791 3884 3981 4078 4170 4264 4353 4447 4548 4649 4741 4836 4934 5030 5127 5225 5325""",
    "kind = 'total_reductions'": """
        -93 -133 -154 -182 -204 -226 -249 -271 -293 -315 -337 -359 -382 -404 -427 -450 -473 -496 -519 -544""",
    "kind = 'planning_peak'": """
        3405 3455 3549 3609 3680 3755 3829 3899 3971 4039 4111 4189 4267 4337 4409 4484 4557 4631 4706 4781""",
}
TABLE_7 = "3049 3099 3182 3244 3314 3387 3461 3530 3601 3668 3739 3815 3891 3960 4031 4104 4176 4248 4322 4396"
TABLE_9 = """
    3017 2722 2620 2206 2852 3193 3405 3339 3082 2367 2495 2952
    3049 2751 2647 2230 2894 3240 3455 3388 3127 2401 2536 3001
    3099 2796 2691 2266 2972 3328 3549 3481 3212 2467 2604 3081"""


def figures(text):
    return [int(each) for each in text.split()]


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    directory = built_example(tmp_path_factory, "class-peaks")
    assert findings(directory, "warn", "note") == []
    return directory


def test_table_3(example):
    table = rows(
        example,
        "select round(band_mw), round(band_adjustment, 3), round(peak_mw) from mart.class_peak "
        "where year = 1993 and is_total and kind <> 'unadjusted_peak' order by line",
    )
    others = [(mw, 1, mw) for mw in (730, 158, 41, 95, -93)]
    assert table[:-1] == [(1473, 1.017, 1498), (959, 1.018, 976), *others]
    # The printed total is 1 MW more than its cells.
    assert table[-1][::2] == (pytest.approx(3364, abs=1), 3405)


def test_load_research_gives_table_3s_adjustment(tmp_path):
    demands = {"Residential": 1473, "Commercial": 959, "Industrial": 730, "Towns": 158, "Co-ops": 41, "Other": 95}
    lines = "".join(f"{name},1993,{4000 * mw},{mw}\n" for name, mw in demands.items())
    files = {"a.csv": f"class,year,energy_mwh,demand_mw\n{lines}", "peaks.csv": "year,peak_mw\n1993,3498\n"}
    settings = """
        class_energy = [{ path = "a.csv" }]
        load_factors = [{ path = "a.csv" }]
        past_peaks = [{ path = "peaks.csv", season = "summer" }]
        class_peaks.driving_classes = ["Residential", "Commercial"]
        forecast.years = [1993, 1993]"""
    peakhouse.build(write_project(tmp_path, settings, files), select="mart.class_load_research")
    peaks = dict(rows(tmp_path, "select class, round(peak_mw) from mart.class_load_research"))
    assert peaks == {**demands, "Residential": 1498, "Commercial": 976}


def test_the_bridge_of_1993(example):
    sql = "select round(peak_mw) from mart.class_peak where year = 1993 and (is_total or peak_mw < 0) order by line"
    assert column(example, sql) == [1498, 976, 730, 158, 41, 95, 3498, -20, -25, -48, -93, 3405]


@pytest.mark.parametrize("line", TABLE_5)
def test_table_5(example, line):
    peaks = column(example, f"select round(peak_mw) from mart.class_peak where {line} order by year")
    assert peaks == pytest.approx(figures(TABLE_5[line]), abs=2)


def test_the_weather_check_is_shown_and_not_applied(example):
    sql = "select round(adjustment_mw, 1), is_applied from mart.class_peak_weather_check where year = 1993"
    assert rows(example, sql) == [(-12.1, False)]
    sql = "select estimate from mart.coefficients where subject = 'SCEG summer' and term = 'cdd'"
    assert value(example, sql) == 8.037


def test_winter_peaks(example):
    peaks = column(
        example, "select peak_mw from mart.seasonal_peak where season = 'winter' and year > 1992 order by year"
    )
    assert peaks[0] == pytest.approx(3049, abs=0.01)
    assert peaks == pytest.approx(figures(TABLE_7), abs=2)
    assert value(example, "select value from raw.drivers where year(period) = 1993") == 181_662


def test_table_2_and_its_band(example):
    sql = "select counted_by, map(list(number), list(peaks)) from mart.past_peak_count group by all"
    assert dict(rows(example, sql)) == {
        "month": {6: 2, 7: 10, 8: 11},
        "hour_of_day": {14: 4, 15: 5, 16: 7, 17: 7},
        "day_of_week": {1: 5, 2: 5, 3: 8, 4: 3, 5: 2},
    }
    assert value(example, "select distinct band_hours from mart.class_load_factor") == [14, 15, 16, 17]


def test_table_9(example):
    sql = "select peak_mw, seasonal_peak_mw from mart.monthly_peak_forecast where year <= 1995 order by year, month"
    months = rows(example, sql)
    for (peak, seasonal), printed in zip(months, figures(TABLE_9), strict=True):
        # The ratios are rounded, and so is the printed peak.
        assert peak == pytest.approx(printed, abs=0.005 * seasonal + 0.5)
    assert round(months[12][0]) == 3049

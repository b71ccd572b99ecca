"""The default peak-day equation on the published gas demand of Great Britain."""

from design_peak_accuracy import great_britain
from peakhouse.engine.backtest import backtest_project
from projects import SHARED_DATA, needs_real_data, rows


@needs_real_data
def test_the_peak_day_beats_the_year_before_repeated(tmp_path):
    backtest_project(great_britain(tmp_path, SHARED_DATA, "default"), years=[2024, 2025])
    [(months, carried, given, repeated)] = rows(
        tmp_path,
        "select sum(months), avg(mape_pct), avg(given_load_mape_pct), avg(repeated_mape_pct) "
        "from mart.backtest_design_peak_scores",
    )
    assert months == 24
    assert given < carried < repeated

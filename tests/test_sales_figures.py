"""The default sales equation on the published sales of 48 states."""

import pytest

from common import write_new_england
from peakhouse.engine.backtest import backtest_project
from projects import SHARED_DATA, needs_real_data, rows
from sales_common import all_states, state_tables


@needs_real_data
def test_the_default_equation_on_48_states(tmp_path):
    data = SHARED_DATA / "monthly"
    write_new_england(tmp_path, state_tables(data, all_states(data), range(2008, 2020), ["residential", "commercial"]))
    backtest_project(tmp_path, years=[2017])
    commercial, residential = rows(
        tmp_path,
        "select sum(months), avg(repeated_mape_pct), avg(mape_pct) from mart.backtest_sales_scores "
        "where target = 'sales' group by class order by class",
    )
    assert [*residential[:2], *commercial[:2]] == pytest.approx([48 * 36, 6.92, 48 * 36, 3.99], abs=0.005)
    assert residential[2] <= 3.2
    assert commercial[2] <= 3.0

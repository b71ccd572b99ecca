/*
purpose: Each method's errors in each test year.
*/
select
    series,
    method,
    test_year,
    hourly_mape_pct,
    monthly_peak_error_pct,
    annual_peak_bias_pct,
    energy_bias_pct
from {{ ref('mart.backtest_scores') }}
where hourly_mape_pct is not null
order by all

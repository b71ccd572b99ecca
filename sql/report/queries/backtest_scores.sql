/*
purpose: Each method's errors in each test year, and its mean hourly error over all series and years.
*/
select
    series,
    method,
    test_year,
    hourly_mape_pct,
    monthly_peak_error_pct,
    annual_peak_bias_pct,
    energy_bias_pct,
    avg(hourly_mape_pct) over (partition by method) as overall_mape_pct,
    count(distinct series) over (partition by method) as scored_series
from {{ ref('mart.backtest_scores') }}
where hourly_mape_pct is not null
order by all

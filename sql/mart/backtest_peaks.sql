/*
purpose: Each method's distribution of each test month's peak, made without that year's load or weather, beside the
    peak that came. `peakhouse backtest` writes it.
grain: method, series, test_year, month, percentile
columns:
    method: `weather`, or `vanilla` for Hong's benchmark regression under shifted weather years.
    series
    test_year
    month
    percentile integer: The chance, in percent, of a lower peak.
    peak_mw: The predicted peak at that percentile.
    actual_mw: The measured peak. Months with under four fifths of their hours are left out.
*/
with predictions as (
    {{ union_of('backtest.*_peaks', 'method, series, test_year, month, percentile, peak_mw') }}
),

actuals as (
    select
        series,
        year(hour_start_local) as test_year,
        month(hour_start_local) as month,
        max(load_mw) as actual_mw
    from {{ ref('core.load_hourly') }}
    where coalesce(is_fitted, true) and load_mw > 0
    group by all
    having count(*) >= 0.8 * 24 * max(day(last_day(hour_start_local)))
)

select *
from predictions
inner join actuals using (series, test_year, month)

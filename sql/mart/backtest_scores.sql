/*
purpose: Each method's errors in each test year, as shares of what was measured. A peak's error compares the highest
    prediction with the highest load, whatever their hours. `peakhouse backtest` writes it.
grain: method, series, test_year
columns:
    method
    series
    test_year
    hours: The hours scored.
    hourly_mape_pct double: The mean absolute error of the hours.
    monthly_peak_error_pct double: The mean absolute error of the months' peaks.
    annual_peak_error_pct double: The absolute error of the year's peak.
    annual_peak_bias_pct double: The same with its sign: above 0 if the prediction is too high.
    energy_bias_pct double: The error of the year's energy, with its sign.
*/
with months as (
    select
        method,
        series,
        test_year,
        count(*) as month_hours,
        {{ exact_sum('abs(predicted_mw / actual_mw - 1)') }} as errors,
        {{ exact_sum('predicted_mw') }} as predicted_mwh,
        {{ exact_sum('actual_mw') }} as actual_mwh,
        max(predicted_mw) as predicted_peak_mw,
        max(actual_mw) as actual_peak_mw
    from {{ ref('mart.backtest_hourly') }}
    where actual_mw > 0
    group by method, series, test_year, month(hour_start_local)
)

select
    method,
    series,
    test_year,
    sum(month_hours) as hours,
    100 * {{ exact_sum('errors') }} / hours as hourly_mape_pct,
    100 * {{ exact_mean('abs(predicted_peak_mw / actual_peak_mw - 1)') }} as monthly_peak_error_pct,
    100 * (max(predicted_peak_mw) / max(actual_peak_mw) - 1) as annual_peak_bias_pct,
    abs(annual_peak_bias_pct) as annual_peak_error_pct,
    100 * ({{ exact_sum('predicted_mwh') }} / {{ exact_sum('actual_mwh') }} - 1) as energy_bias_pct
from months
group by method, series, test_year

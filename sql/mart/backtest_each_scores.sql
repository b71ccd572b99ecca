/*
purpose: How past forecasts did at each distance, beside no growth and a plain trend. Errors are shares of what
    happened. `peakhouse backtest{ --ahead N|}` writes it.
grain: series, measure, period, years_ahead
for_each: ahead, history
columns:
    series: The series, or the group.
    measure varchar: energy or peak.
    period varchar: A season's name, or annual.
    years_ahead integer: The years since the forecast was made, from 1.
    forecasts integer: The origins scored.
    mape_pct double: The mean absolute error.
    bias_pct double: The mean error. A plus is too high.
    no_growth_mape_pct double: The mean absolute error of no growth.
    trend_mape_pct double: That of the plain trend.
    below_p10_pct double: The share of outcomes below percentile 10. It should be near 10.
    within_pct double: The share from percentile 10 to 90. It should be near 80.
    above_p90_pct double: The share above percentile 90. It should be near 10.
    width_pct double: The mean distance from percentile 10 to 90.
*/
select
    series,
    measure,
    period,
    years_ahead,
    count(*) as forecasts,
    {{ exact_mean('abs(error_pct)') }} as mape_pct,
    {{ exact_mean('error_pct') }} as bias_pct,
    {{ exact_mean('100 * abs(no_growth / actual - 1)') }} as no_growth_mape_pct,
    {{ exact_mean('100 * abs(trend / actual - 1)') }} as trend_mape_pct,
    100 * avg((actual < p10)::integer) as below_p10_pct,
    100 * avg((actual between p10 and p90)::integer) as within_pct,
    100 * avg((actual > p90)::integer) as above_p90_pct,
    {{ exact_mean('100 * (p90 - p10) / actual') }} as width_pct
from {{ ref('mart.backtest_{each}') }}
where actual is not null
group by series, measure, period, years_ahead

/*
purpose: How well each method's distributions held each test year's monthly peaks. `peakhouse backtest` writes it.
grain: method, series, test_year
columns:
    method
    series
    test_year
    months integer: The months scored.
    pinball_pct double: The mean pinball loss over the deciles, as a share of the measured peak.
    below_p10_pct double: The share of months that peaked below percentile 10. It should be near 10.
    within_pct double: The share from percentile 10 to 90. It should be near 80.
    above_p90_pct double: The share above percentile 90. It should be near 10.
*/
with deciles as (
    select
        *,
        1 - peak_mw / actual_mw as shortfall,
        shortfall * (percentile - if(shortfall < 0, 100, 0)) as loss_pct
    from {{ ref('mart.backtest_peaks') }}
    where percentile % 10 = 0
)

select
    method,
    series,
    test_year,
    count(distinct month) as months,
    {{ exact_mean('loss_pct') }} as pinball_pct,
    100 * count(*) filter (percentile = 10 and shortfall < 0) / months as below_p10_pct,
    100 * count(*) filter (percentile = 90 and shortfall > 0) / months as above_p90_pct,
    100 - below_p10_pct - above_p90_pct as within_pct
from deciles
group by method, series, test_year

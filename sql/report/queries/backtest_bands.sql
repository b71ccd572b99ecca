/*
purpose: How many months' peaks fell inside percentiles 10 to 90, over all test years.
*/
select
    series,
    method,
    sum(months) as months,
    sum(months * below_p10_pct) / sum(months) as below_p10_pct,
    sum(months * within_pct) / sum(months) as within_pct,
    sum(months * above_p90_pct) / sum(months) as above_p90_pct,
    sum(months * pinball_pct) / sum(months) as pinball_pct
from {{ ref('mart.backtest_peak_scores') }}
group by all
order by all

/*
purpose: Monthly peak distributions, made without the test year's weather, in percent
*/
select
    method,
    sum(months) as monthly_peaks,
    round(weighted_avg(pinball_pct, months), 2) as pinball_loss,
    round(weighted_avg(below_p10_pct, months), 1) as below_p10,
    round(weighted_avg(within_pct, months), 1) as p10_to_p90,
    round(weighted_avg(above_p90_pct, months), 1) as above_p90
from {{ ref('mart.backtest_peak_scores') }}
group by method
order by pinball_loss, method

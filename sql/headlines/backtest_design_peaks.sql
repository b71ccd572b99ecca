/*
purpose: Errors of the monthly peaks, in percent, beside those of the year before repeated
*/
select
    fuel,
    if(is_coincident, 'coincident', 'own') as peak,
    count(*) as cases,
    round(avg(mape_pct), 2) as predicted,
    round(avg(given_load_mape_pct), 2) as given_load,
    round(avg(repeated_mape_pct), 2) as repeated
from {{ ref('mart.backtest_design_peak_scores') }}
group by all
order by fuel asc, peak desc

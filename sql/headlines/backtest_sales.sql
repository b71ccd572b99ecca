/*
purpose: Monthly errors of the sales equations, in percent, beside those of the last year repeated
*/
select
    fuel,
    class,
    target,
    count(*) filter (years_ahead = 1) as cases,
    round(avg(mape_pct) filter (years_ahead = 1), 2) as first_year,
    round(avg(repeated_mape_pct) filter (years_ahead = 1), 2) as repeated,
    round(avg(mape_pct), 2) as to_3_years,
    round(avg(repeated_mape_pct), 2) as repeated_to_3
from {{ ref('mart.backtest_sales_scores') }}
where target <> 'use_per_customer'
group by all
order by target desc, fuel asc, class asc

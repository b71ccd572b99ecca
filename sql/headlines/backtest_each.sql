/*
purpose: Past forecasts by years ahead: mean absolute errors, and the outcomes from P10 to P90, in percent
for_each: ahead, history
*/
with scores as (
    select
        *,
        max(years_ahead) over () as farthest,
        if(farthest <= 5, years_ahead, len(list_filter([2, 5, 10], lambda edge: edge < years_ahead))) as band
    from {{ ref('mart.backtest_{each}_scores') }}
    qualify lower(period) not in ('spring', 'fall', 'autumn') or bool_and(period <> 'annual') over ()
)

select
    period || ' ' || measure as figure,
    concat(min(years_ahead), '-' || nullif(max(years_ahead), min(years_ahead))) as years_ahead,
    sum(forecasts) as forecasts,
    round(weighted_avg(mape_pct, forecasts), 1) as plan,
    round(weighted_avg(no_growth_mape_pct, forecasts), 1) as no_growth,
    round(weighted_avg(trend_mape_pct, forecasts), 1) as trend,
    round(weighted_avg(bias_pct, forecasts), 1) as plan_bias,
    round(weighted_avg(within_pct, forecasts)) as p10_to_p90
from scores
group by measure, period, band
order by measure, period <> 'annual', period, band

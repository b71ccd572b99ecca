/*
purpose: Saved forecasts against what happened: the mean error of their months, or else of their seasons or years
*/
with scores as (
    select * from {{ ref('mart.saved_forecast_scores') }}
    where scenario = 'base' and basis = 'normal' and part = '' and measure in ('peak', 'energy', 'billed_sales')
    qualify rank() over (
        partition by saved_name, fuel, is_group, series, measure
        order by method <> 'plan', method = 'monthly_ratios', period not between '01' and '12', period = 'annual'
    ) = 1
)

select
    saved_name,
    method,
    fuel,
    measure,
    count(distinct series) as series,
    count(distinct year || period) as periods,
    round({{ exact_mean('error_pct') }}, 1) as bias_pct,
    round({{ exact_mean('abs(error_pct)') }}, 1) as mape_pct,
    round({{ exact_mean('abs(normalised_error_pct)') }}, 1) as normalised_mape_pct
from scores
group by saved_name, method, fuel, measure
order by all

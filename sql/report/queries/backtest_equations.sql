/*
purpose: The holdout errors of the sales and design-peak equations, a year ahead, over all test years.
*/
with scores as (
    select
        null::varchar as subject,
        null::integer as months,
        null::double as mape_pct,
        null::double as repeated_mape_pct
    where false
    {% if has('mart.backtest_sales_scores') %}
        union all
        select
            concat_ws(' / ', fuel, area, class, target) as subject,
            months,
            mape_pct,
            repeated_mape_pct
        from {{ ref('mart.backtest_sales_scores') }}
        where years_ahead = 1 and target = 'sales'
    {% endif %}
    {% if has('mart.backtest_design_peak_scores') %}
        union all
        select
            concat_ws(' / ', fuel, area, if(is_coincident, 'coincident peak', 'peak')) as subject,
            months,
            mape_pct,
            repeated_mape_pct
        from {{ ref('mart.backtest_design_peak_scores') }}
    {% endif %}
)

select
    subject,
    sum(months) as months,
    sum(months * mape_pct) / sum(months) as mape_pct,
    sum(months * repeated_mape_pct) / sum(months) as repeated_mape_pct
from scores
where mape_pct is not null and repeated_mape_pct is not null
group by all
order by all

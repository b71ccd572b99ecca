/*
purpose: The drivers and prices that `as_of` has cut short, and that have no entered growth.
severity: note
remedy: Each runs on at its mean growth of the last ten years. To choose the rate, set it under [sales_forecast], as in
    `driver_growth_pct.income = 1.5`.
*/
{{ need(setting('as_of'), 'as_of') }}
with grown as (
    select
        source,
        month,
        100 * value / nullif(lag(value, 12) over (partition by source order by month), 0) - 100 as growth_pct
    from {{ ref('sales.drivers') }}
    where
        basis = 'grown'
        and driver not in (
            select lower(unnest({{ setting('sales_forecast.driver_growth_pct') | list }}::varchar[]))
        )
)

select
    '`as_of` hides the future of ' || source
    || coalesce(format(', so it grows {:.2f}% a year', arg_max(growth_pct, month)), '') || '.' as message
from grown
group by source

/*
purpose: Each area's billed sales, delivered load and customers, and those of its classes.
*/
with classes as (
    select
        scenario,
        fuel,
        area as series,
        class,
        month,
        unnest(['billed_sales', 'delivered', 'customers']) as measure,
        unnest([unit, unit, 'customers']) as unit,
        unnest([billed_sales, delivered, customers]) as amount
    from {{ ref('mart.sales_forecast') }}
),

spread as (
    {{ once_a_period('classes', has('core.seasons') and ref('core.seasons')) }}
)

select
    scenario,
    'sales' as method,
    fuel,
    series,
    measure,
    unit,
    year,
    period,
    if(grouping(class) = 1, 'total', 'class') as component,
    coalesce(class, '') as part,
    {{ exact_sum('amount') }} / if(measure = 'customers', len(offsets), 1) as value,
    {{ months_from_offsets() }} as months
from spread
group by scenario, fuel, series, measure, unit, year, period, offsets, rollup (class)
having count(distinct month) = len(offsets)

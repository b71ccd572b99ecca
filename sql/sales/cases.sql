/*
purpose: The factors that turn a class's base case into its low or high case in one month: 0.97 is 3% below base. The
    fuel's total is set to its percentile over the driver paths. Classes don't all reach their own percentiles together,
    so their differences from base are scaled to add up to that total.
grain: scenario, fuel, root, class, month
columns:
    scenario: low or high.
    fuel
    root varchar: The area with no parent. The areas within it take the same factors.
    class
    month date: The first day of the billing month.
    customer_factor double: The percentile of customers over the base case.
    sales_factor double: The case's sales over the base case.
*/
{% set low, high = setting('sales_forecast.percentiles') %}
{% macro percentiles_of(value) -%}
    quantile_cont({{ value }}, [{{ low }} / 100, {{ high }} / 100])
{%- endmacro %}
with departures as (
    select
        fuel,
        area as root,
        class,
        month,
        draws.path_number,
        base.sales as base_sales,
        draws.sales - base.sales as departure,
        draws.customers / nullif(base.customers, 0) as customer_factor
    from {{ ref('sales.draws') }} as draws
    inner join {{ ref('sales.unadjusted') }} as base using (fuel, area, class, month)
),

path_totals as (
    select
        fuel,
        root,
        month,
        path_number,
        {{ exact_sum('departure') }} as departure
    from departures
    group by all
),

totals as (
    select
        fuel,
        root,
        month,
        {{ percentiles_of('departure') }} as total_departures
    from path_totals
    group by all
),

classes as (
    select
        fuel,
        root,
        class,
        month,
        base_sales,
        {{ percentiles_of('departure') }} as class_departures,
        {{ percentiles_of('customer_factor') }} as customer_factors
    from departures
    group by all
),

sides as (
    select
        *,
        side.sign * greatest(side.sign * classes.class_departures[side.place], 0) as own,
        side.sign * greatest(side.sign * totals.total_departures[side.place], 0) as total
    from classes
    inner join totals using (fuel, root, month)
    cross join (values ('low', 1, -1), ('high', 2, 1)) as side (scenario, place, sign)
)

select
    *,
    coalesce(customer_factors[place], 1) as customer_factor,
    {{ exact_sum('own', 'over (partition by scenario, fuel, root, month)') }} as summed,
    greatest(1 + coalesce(own * total / nullif(summed * base_sales, 0), 0), 0) as sales_factor
from sides

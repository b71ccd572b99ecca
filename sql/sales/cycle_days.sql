/*
purpose: The share of a billing month's bills that cover one day: 1 if every cycle's bill does, and 0.5 if half do.
grain: fuel, month, day
columns:
    fuel
    month date: The first day of the billing month.
    day
    weight double: That share.
*/
with days as (
    select
        fuel,
        month,
        weight,
        first_day + unnest(range(last_day - first_day + 1))::integer as day
    from {{ ref('sales.cycles') }}
)

select
    fuel,
    month,
    day,
    {{ exact_sum('weight') }} as weight
from days
group by all

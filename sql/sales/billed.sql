/*
purpose: A month's customers and billed sales in one case: the equations' result, plus block loads, less conservation.
    There are low and high cases if an equation has a driver with simulated paths.
grain: scenario, fuel, area, class, month
columns:
    scenario: base, low or high.
    fuel
    area
    class
    month date: The first day of the billing month.
    customers
    block_sales double: The sales that block loads and switches add.
    billed_before_conservation
    billed_sales
*/
with cases as (
    {% if has('sales.cases') %}
        select * from {{ ref('sales.cases') }}
        union all by name
    {% endif %}
    select
        'base' as scenario,
        '' as fuel,
        '' as root,
        '' as class,
        null::date as month,
        1 as customer_factor,
        1 as sales_factor
),

scenarios as (
    select distinct scenario from cases
)

select
    scenario,
    fuel,
    area,
    class,
    month,
    coalesce(adjustments.block_sales, 0) as block_sales,
    unadjusted.customers * coalesce(cases.customer_factor, 1) + coalesce(adjustments.block_customers, 0) as customers,
    unadjusted.sales * coalesce(cases.sales_factor, 1) + coalesce(adjustments.block_sales, 0)
        as billed_before_conservation,
    billed_before_conservation - coalesce(adjustments.conservation, 0) as billed_sales
from {{ ref('sales.unadjusted') }} as unadjusted
inner join {{ ref('sales.series') }} using (fuel, area, class)
left join {{ ref('sales.adjustments') }} as adjustments using (fuel, area, class, month)
cross join scenarios
left join cases using (scenario, fuel, root, class, month)

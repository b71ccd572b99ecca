/*
purpose: A past billing month's sales and customers for one class and area. Quarterly or yearly counts are interpolated
    to months. An area with no figures of its own is the sum of its parts. A class named `total` is left out, unless it
    is the only one.
grain: fuel, area, class, month
columns:
    fuel
    area
    class
    month date: The first day of the billing month.
    sales double: Billed sales.
    customers
*/
with readings as (
    select * from {{ ref('sales.readings') }}
    qualify not {{ is_total_class('class') }} or bool_and({{ is_total_class('class') }}) over (partition by fuel)
),

counts as (
    select * from readings
    where variable = 'customers'
),

spread as (
    {{ spread_to_months('counts', 'fuel, area, class, variable') }}
),

own as (
    select
        fuel,
        area,
        class,
        variable,
        month,
        value
    from spread
    union all
    select
        fuel,
        area,
        class,
        variable,
        period,
        value
    from readings
    where variable = 'sales' and period_months = 1
),

given as (
    select distinct
        fuel,
        area,
        class,
        variable
    from own
),

-- An area counts towards those above it, as far as the first that has its own figures.
parts as (
    select
        given.*,
        lineage.ancestor
    from given
    inner join {{ ref('sales.lineage') }} as lineage on given.area = lineage.area
    left join given as above
        on
            lineage.steps > 0 and lineage.ancestor = above.area
            and given.fuel = above.fuel and given.class = above.class and given.variable = above.variable
    where lineage.is_whole
    qualify count(above.area) over (partition by given.fuel, given.area, given.class, given.variable order by steps) = 0
),

counted as (
    select
        *,
        count(*) over (partition by fuel, ancestor, class, variable) as part_count
    from parts
),

summed as (
    select
        fuel,
        counted.ancestor as area,
        class,
        variable,
        own.month,
        {{ exact_sum('own.value') }} as value
    from own
    inner join counted using (fuel, area, class, variable)
    group by all
    having count(*) = max(counted.part_count)
)

select
    fuel,
    area,
    class,
    month,
    max(value) filter (variable = 'sales') as sales,
    max(value) filter (variable = 'customers') as customers
from summed
group by fuel, area, class, month
qualify month <= max(if(sales is null, null, month)) over (partition by fuel, area, class)

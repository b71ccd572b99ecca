/*
purpose: The sales, customers and prices as read, with sales in their fuel's unit. A later file replaces an earlier one.
grain: fuel, area, class, variable, period, period_months
columns:
    fuel
    area
    class
    variable varchar: sales, customers or price.
    period date: The first day of the month, quarter or year.
    period_months tinyint: Its length.
    value double: The value.
    path
    file_row
    rival_row integer: Another row of the same file with a different value, if there is one.
*/
with filled as (
    {{ filled_rows(ref('raw.sales'), ref('sales.units'), ref('raw.sales_areas')) }}
),

stacked as (
    select
        *,
        unnest(['sales', 'customers', 'price']) as variable,
        unnest([sales * to_unit, customers, price]) as value
    from filled
),

by_file as (
    select
        fuel,
        area,
        class,
        variable,
        period,
        period_months,
        file_id,
        path,
        first(value order by file_row desc) as latest,
        max(file_row) as last_row,
        if(min(value) < max(value), min(file_row), null) as rival_row
    from stacked
    where value is not null
    group by all
)

select * rename (latest as value, last_row as file_row)
from by_file
qualify row_number() over (
    partition by fuel, area, class, variable, period, period_months order by file_id desc, last_row desc
) = 1

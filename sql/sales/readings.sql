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
    {{ sales_rows('raw.sales') }}
),

stacked as (
    select
        *,
        unnest(['sales', 'customers', 'price']) as variable,
        unnest([sales * to_unit, customers, price]) as value
    from filled
)

select
    *,
    if(min(value) over in_file < max(value) over in_file, min(file_row) over in_file, null) as rival_row
from stacked
where value is not null
window
    same as (partition by fuel, area, class, variable, period, period_months order by file_id desc, file_row desc),
    in_file as (partition by fuel, area, class, variable, period, period_months, file_id)
qualify row_number() over same = 1

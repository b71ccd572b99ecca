/*
purpose: Forecasts that fall to nothing, and block loads that history may already hold.
severity: warn
remedy: Check the equation's trend and the size and unit of conservation and block loads. Remove a block load once
    the equation has seen it.
*/
with billed as (
    select * from {{ ref('sales.billed') }}
    where scenario = 'base' and billed_sales <= 0
),

idle_before as (
    select (fuel, area, class) as idle_series from {{ ref('sales.history') }}
    where sales <= 0
)

select {{ sales_series_name() }} || ' falls to zero or below in ' || strftime(min(month), '%Y-%m') || '.' as message
from billed
where billed_sales < 0 or (fuel, area, class) not in (select idle_series from idle_before)
group by fuel, area, class
{% if has('raw.block_loads') %}
    union all
    select blocks.path || ', row ' || blocks.file_row || ': this block load starts within the history.' as message
    from ({{ filled_rows(ref('raw.block_loads'), ref('sales.units'), ref('raw.sales_areas')) }}) as blocks
    inner join {{ ref('sales.series') }} as series using (fuel, area, class)
    where blocks.start <= series.last_month and coalesce(blocks.until > series.last_month, true)
{% endif %}

/*
purpose: Forecasts that fall to nothing, and block loads that history may already hold.
severity: warn
remedy: Check the equation's trend and the size and unit of conservation and block loads. Remove a block load once
    the equation has seen it.
*/
select
    {{ sales_series_name() }} || ' falls to zero or below in ' || strftime(min(billed.month), '%Y-%m') || '.' as message
from {{ ref('sales.billed') }} as billed
where
    billed.scenario = 'base' and billed.billed_sales <= 0
    and (billed.billed_sales < 0 or (fuel, area, class) not in (
        select (fuel, area, class) from {{ ref('sales.history') }} where sales <= 0
    ))
group by fuel, area, class
{% if has('raw.block_loads') %}
    union all
    select blocks.path || ', row ' || blocks.file_row || ': this block load starts within the history.' as message
    from ({{ sales_rows('raw.block_loads') }}) as blocks
    inner join {{ ref('sales.series') }} as series using (fuel, area, class)
    where blocks.start <= series.last_month and coalesce(blocks.until > series.last_month, true)
{% endif %}

/*
purpose: A month's block loads or conservation, in the area that they were entered for. Load that switches class is
    taken off the class that it leaves. Quarterly or yearly savings are spread in proportion to sales. A month with no
    entry keeps the latest savings for that month of the year.
grain: kind, fuel, area, class, month
columns:
    kind varchar: block or conservation.
    fuel
    area
    class
    month date: The first day of the billing month.
    sales double: The sales added, or saved.
    customers: The customers added.
*/
with unadjusted as (
    select * from {{ ref('sales.unadjusted') }}
),

{% if has('raw.block_loads') %}
    blocks as (
        select
            * replace (unnest([class, from_class]) as class),
            unnest([1, -1]) as direction
        from ({{ filled_rows(ref('raw.block_loads'), ref('sales.units'), ref('raw.sales_areas')) }})
    ),
{% endif %}

{% if has('raw.conservation') %}
    stated as (
        select
            *,
            {{ each_month('period', months_later('period', 'period_months - 1')) }} as month
        from ({{ filled_rows(ref('raw.conservation'), ref('sales.units'), ref('raw.sales_areas')) }})
        where savings is not null
    ),

    shaped as (
        select
            fuel,
            area,
            class,
            month,
            stated.savings * stated.to_unit / stated.period_months * coalesce(
                unadjusted.sales
                / nullif({{ exact_mean('unadjusted.sales', 'over same_row') }}, 0), 1
            ) as savings
        from stated
        left join unadjusted using (fuel, area, class, month)
        window same_row as (partition by stated.file_id, stated.file_row)
    ),

    saved as (
        select
            fuel,
            area,
            class,
            month,
            month(month) as month_of_year,
            {{ exact_sum('savings') }} as savings
        from shaped
        group by all
    ),
{% endif %}

months as (
    select
        fuel,
        area,
        class,
        month,
        month(month) as month_of_year
    from unadjusted
)

{{ no_rows({
    'kind': 'varchar', 'fuel': 'varchar', 'area': 'varchar', 'class': 'varchar', 'month': 'date', 'sales': 'double',
    'customers': 'double'
}) }}
{% if has('raw.block_loads') %}
    union all
    select
        'block' as kind,
        fuel,
        area,
        class,
        months.month,
        {{ exact_sum('blocks.direction * coalesce(blocks.sales * blocks.to_unit, 0)') }} as sales,
        {{ exact_sum('blocks.direction * coalesce(blocks.customers, 0)') }} as customers
    from months
    inner join blocks using (fuel, area, class)
    where
        months.month >= blocks.start
        and coalesce(months.month < {{ months_later('blocks.until', 'blocks.until_months') }}, true)
    group by all
{% endif %}
{% if has('raw.conservation') %}
    union all
    select
        'conservation' as kind,
        fuel,
        area,
        class,
        months.month,
        saved.savings as sales,
        0 as customers
    from months
    asof inner join saved using (fuel, area, class, month_of_year, month)
{% endif %}

/*
purpose: The rows of saved.levels.
*/
with loads as (
    {% if has('mart.normalised_energy') %}
        select
            series,
            make_date(year, month, 1) as month,
            hours,
            actual_mwh,
            normal_mwh,
            1 as preference
        from {{ ref('mart.normalised_energy') }}
        union all by name
    {% endif %}
    {% if has('core.load_hourly') %}
        select
            series,
            date_trunc('month', hour_start_local)::date as month,
            count(load_mw) as hours,
            {{ exact_sum('load_mw') }} as actual_mwh,
            2 as preference
        from {{ ref('core.load_hourly') }}
        group by all
        union all by name
    {% endif %}
    {{ no_rows({
        'series': 'varchar', 'month': 'date', 'hours': 'integer', 'actual_mwh': 'double', 'normal_mwh': 'double',
        'preference': 'integer'
    }) }}
),

months as (
    select
        *,
        24 * day(last_day(month)) / hours as to_whole
    from loads
    where to_whole < 1.1
    qualify preference = min(preference) over (partition by series, month)
)

select
    'load' as source,
    series as name,
    month,
    actual_mwh * to_whole as actual_mwh,
    coalesce(normal_mwh, actual_mwh) * to_whole as normal_mwh
from months
{% if has('mart.sales_history') and has('sales.series') %}
    union all
    select
        'sales' as source,
        area as name,
        month,
        {{ exact_sum('billed_sales / (1 - loss_pct / 100)') }} as actual_mwh,
        {{ exact_sum('coalesce(normalised_sales, billed_sales) / (1 - loss_pct / 100)') }} as normal_mwh
    from {{ ref('mart.sales_history') }}
    inner join {{ ref('sales.series') }} using (fuel, area, class)
    where fuel = 'electric'
    group by area, month
    qualify count(billed_sales) = max(count(billed_sales)) over (partition by area)
{% endif %}

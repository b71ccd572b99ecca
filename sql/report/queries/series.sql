/*
purpose: Every series and group, the largest first; then the other areas of sales and design peaks.
*/
with sizes as (
    {{ no_rows({'series': 'varchar', 'peak_mw': 'double', 'sales': 'double'}) }}
    {% if has('core.load_hourly') %}
        union all by name
        select
            series,
            max(load_mw) as peak_mw
        from {{ ref('core.load_hourly') }}
        group by all
    {% endif %}
    {% for table in ('mart.class_peak', 'mart.forecast_range') if has(table) %}
        union all by name
        select
            series,
            0 as peak_mw
        from {{ ref(table) }}
        group by all
    {% endfor %}
    {% for table in ('mart.peak_trend', 'mart.seasonal_peak', 'mart.history_forecast') if has(table) %}
        union all by name
        select
            series,
            min(peak_mw) as peak_mw
        from {{ ref(table) }}
        group by all
    {% endfor %}
    {% for table, size in (('mart.sales_forecast', 'sum(billed_sales)'), ('mart.design_peak', '0')) if has(table) %}
        union all by name
        select
            area as series,
            {{ size }} as sales
        from {{ ref(table) }}
        {% if has('plan.picks') %}
            anti join {{ ref('plan.picks') }} using (area)
        {% endif %}
        group by area
    {% endfor %}
    {% if has('climate.series_daily') %}
        union all by name
        select distinct series from {{ ref('climate.series_daily') }}
    {% endif %}
),

own as (
    select
        series,
        false as is_group,
        max(peak_mw) as peak_mw,
        max(sales) as sales
    from sizes
    group by all
),

named as (
    select * from own
    {% if has('raw.groups') and has('core.load_hourly') %}
        union all by name
        select
            group_name as series,
            true as is_group,
            sum(peak_mw) as peak_mw
        from {{ ref('raw.groups') }}
        inner join own using (series)
        where group_name not in (select loads.series from {{ ref('core.load_hourly') }} as loads)
        group by all
    {% endif %}
)

select
    series,
    bool_or(is_group) as is_group
from named
group by series
order by max(peak_mw) desc nulls last, max(sales) desc nulls last, series asc

/*
purpose: Every series and group, the largest first.
*/
with sizes as (
    select
        null::varchar as series,
        null::double as peak_mw
    where false
    {% if has('core.load_hourly') %}
        union all
        select
            series,
            max(load_mw)
        from {{ ref('core.load_hourly') }} group by all
    {% endif %}
    {% for table in ('mart.peak_trend', 'mart.seasonal_peak') if has(table) %}
        union all
        select
            series,
            min(peak_mw)
        from {{ ref(table) }} group by all
    {% endfor %}
    {% if has('climate.series_daily') %}
        union all
        select distinct
            series,
            null
        from {{ ref('climate.series_daily') }}
    {% endif %}
),

named as (
    select
        series,
        false as is_group,
        max(peak_mw) as peak_mw
    from sizes group by all
    {% if report_has_groups() %}
        union all
        select
            members.group_name,
            true,
            sum(peak_mw)
        from {{ report_members() }} as members
        inner join (select
            series,
            max(peak_mw) as peak_mw
        from sizes group by all) using (series)
        group by all
    {% endif %}
)

select
    series,
    bool_or(is_group) as is_group
from named
group by series
order by max(peak_mw) desc nulls last, series asc

/*
purpose: Each past month's peak: as typed, or else from a month that has load in nine hours of ten, and in three of
    four outside outages and other hours that fits leave out.
grain: series, year, month
columns:
    series
    year
    month
    peak_mw
    day: The day of the peak; the first, if several tie.
    hour_of_day
    cdd double: The day's typed cooling degree days.
    hdd double: The day's typed heating degree days.
    basis varchar: typed or load.
*/
{% set columns = 'series, hour_start_local, load_mw, is_fitted' %}
with hours as not materialized (
    {% if has('core.load_hourly') or not has('peaks.typed_months') %}
        select {{ columns }} from {{ ref('core.load_hourly') }}
    {% else %}
        {{ no_rows({
            'series': 'varchar', 'hour_start_local': 'timestamp', 'load_mw': 'double', 'is_fitted': 'boolean'
        }) }}
    {% endif %}
    {% if has('peaks.system_hourly') %}
        union all
        select {{ columns }} from {{ ref('peaks.system_hourly') }}
        where basis <> 'series'
    {% endif %}
),

highest as (
    select
        series,
        date_trunc('month', hour_start_local) as month_start,
        max(load_mw) filter (is_fitted) as load_mw
    from hours
    group by series, month_start
    having least(count(hours.load_mw) / 0.9, count(*) filter (is_fitted) / 0.75) >= 24 * day(last_day(month_start))
),

measured as (
    select
        series,
        year(month_start) as year,
        month(month_start) as month,
        load_mw as peak_mw,
        min(hour_start_local)::date as day,
        hour(min(hour_start_local)) as hour_of_day
    from hours
    inner join highest using (series, load_mw)
    where hours.is_fitted and date_trunc('month', hour_start_local) = month_start
    group by series, month_start, load_mw
),

typed as (
    {% if has('peaks.typed_months') %}
        select * from {{ ref('peaks.typed_months') }}
    {% else %}
        {{ no_rows({
            'series': 'varchar', 'year': 'integer', 'month': 'tinyint', 'peak_mw': 'double', 'day': 'date',
            'hour_of_day': 'tinyint', 'cdd': 'double', 'hdd': 'double'
        }) }}
    {% endif %}
)

select
    series,
    year,
    month,
    coalesce(typed.peak_mw, measured.peak_mw) as peak_mw,
    coalesce(typed.day, measured.day) as day,
    coalesce(typed.hour_of_day, measured.hour_of_day) as hour_of_day,
    typed.cdd,
    typed.hdd,
    if(typed.peak_mw is null, 'load', 'typed') as basis
from measured
full join typed using (series, year, month)

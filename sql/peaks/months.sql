/*
purpose: A past month's peak: as entered, or else from hourly load. The month needs load in 90% of its hours, and 75% of
    its hours must be outside outages and the other hours that fits leave out.
grain: series, year, month
columns:
    series
    year
    month
    peak_mw
    day: The day of the peak; the first, if several tie.
    hour_of_day
    cdd double: The day's entered cooling degree days.
    hdd double: The day's entered heating degree days.
    basis varchar: typed (entered) or load.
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
        max(load_mw) filter (is_fitted) as peak_mw
    from hours
    group by series, month_start
    having least(count(load_mw) / 0.9, count(*) filter (is_fitted) / 0.75) >= 24 * day(last_day(month_start))
),

measured as (
    select
        series,
        year(month_start) as year,
        month(month_start) as month,
        peak_mw,
        min(hour_start_local)::date as day,
        hour(min(hour_start_local)) as hour_of_day
    from hours
    inner join highest using (series)
    where load_mw = peak_mw and is_fitted and date_trunc('month', hour_start_local) = month_start
    group by series, month_start, peak_mw
),

entered as (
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
    coalesce(entered.peak_mw, measured.peak_mw) as peak_mw,
    coalesce(entered.day, measured.day) as day,
    coalesce(entered.hour_of_day, measured.hour_of_day) as hour_of_day,
    entered.cdd,
    entered.hdd,
    if(entered.peak_mw is null, 'load', 'typed') as basis
from measured
full join entered using (series, year, month)

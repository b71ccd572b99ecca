/*
purpose: Each past month's peak: that of [[past_peaks]] or an electric [[peak_history]], or else from a month that has
    load in nine hours of ten, and in three of four outside outages and other hours that fits leave out.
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
    {% if has('core.load_hourly') or not (has('raw.past_peaks') or has('raw.peak_history')) %}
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

stated as (
    select
        *,
        null::double as cdd,
        null::double as hdd,
        null::bigint as listed_at
    from measured
    where false
    {% if has('raw.past_peaks') %}
        union all by name
        select * from ({{ stated_peaks() }})
        where month is not null
    {% endif %}
    {% if has('raw.peak_history') %}
        union all by name
        select
            readings.area as series,
            year(readings.day) as year,
            month(readings.day) as month,
            readings.peak as peak_mw,
            readings.peak_date as day,
            readings.hour_of_day
        from {{ ref('peaks.design_readings') }} as readings
        where readings.kind = 'month' and readings.fuel = 'electric' and readings.peak > 0
    {% endif %}
),

typed as (
    select * from stated
    qualify row_number() over (
        partition by series, year, month order by listed_at is null, peak_mw desc, day asc nulls last, listed_at asc
    ) = 1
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

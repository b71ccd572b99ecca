/*
purpose: The span of each load series and weather station, and how much of it is as it was read.
*/
with clock as (
    select arg_max(settings, build_id) ->> 'timezone' as zone_name from {{ ref('meta.builds') }}
),

hours as (
    select
        null::varchar as source,
        null::varchar as name,
        null::timestamp as utc,
        null::varchar as quality
    where false
    {% if has('core.load_hourly') %}
        union all
        select
            'load' as source,
            series as name,
            hour_start_utc as utc,
            quality
        from {{ ref('core.load_hourly') }}
    {% endif %}
    {% if has('core.weather_hourly') %}
        union all
        select
            'weather' as source,
            station as name,
            hour_start_utc as utc,
            quality
        from {{ ref('core.weather_hourly') }}
    {% endif %}
)

select
    100 * count(*) filter (coalesce(quality, 'measured') = 'measured') / count(*) as measured_pct,
    source,
    name,
    timezone(any_value(zone_name), timezone('UTC', min(utc)))::date as first_day,
    timezone(any_value(zone_name), timezone('UTC', max(utc)))::date as last_day,
    count(*) as hours,
    count(*) filter (quality = 'missing') as missing_hours
from hours
cross join clock
group by source, name
order by all

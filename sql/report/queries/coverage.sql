/*
purpose: The span of each load series and weather station, and how much of it is as it was read.
*/
with hours as (
    select null::varchar as source, null::varchar as name, null::date as day, null::varchar as quality where false
    {% if has('core.load_hourly') %}
        union all
        select 'load', series, hour_start_local::date, quality from {{ ref('core.load_hourly') }}
    {% endif %}
    {% if has('core.weather_hourly') %}
        union all
        select 'weather', station, hour_start_utc::date, quality from {{ ref('core.weather_hourly') }}
    {% endif %}
)

select
    100 * count(*) filter (coalesce(quality, 'measured') = 'measured') / count(*) as measured_pct,
    source,
    name,
    min(day) as first_day,
    max(day) as last_day,
    count(*) as hours,
    count(*) filter (quality = 'missing') as missing_hours
from hours
group by source, name
order by all

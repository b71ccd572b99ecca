/*
purpose: The weather stations that meters and stock use. A matrix pools stations, so all take the best index that
    every one of them has.
grain: station
columns:
    station
    is_default boolean: Whether it serves the meters and stock that name no station.
    own_index varchar: The best index that this station has for most of its hours.
    weather_index: The index that cooling follows: thi, temp (dry bulb) or daily_mean (the day's dry bulb).
*/
{{ need(has('raw.end_use_months'), 'a [[meters]] source') }}
{% set indexes = "['thi', 'temp', 'daily_mean']" %}
with stations as (
    select
        station,
        case
            when count(*) filter (hours > 0) = 0 then 'daily_mean'
            when 2 * count(thi_f) > count(*) filter (hours > 0) then 'thi'
            else 'temp'
        end as own_index,
        coalesce(station = {{ setting('end_use.station') }}, count(*) over () = 1) as is_default
    from {{ ref('core.weather_daily') }}
    group by station
)

select
    *,
    {{ indexes }}[max(list_position({{ indexes }}, own_index)) over ()] as weather_index
from stations
where
    is_default
    {% for table in ('raw.meter_list', 'raw.end_use_stock') if has(table) %}
        or station in (select named.station from {{ ref(table) }} as named)
    {% endfor %}

/*
purpose: The indexes that cooling and heating follow, by hour of the wall clock. With daily weather, every hour has
    its day's mean.
grain: station, day, hour_ending
columns:
    station
    day
    hour_ending tinyint: The hour of the day, 1 to 24.
    cooling_index_f
    heating_index_f
*/
with stations as (
    select * from {{ ref('enduse.stations') }}
),

day_hours as (
    select unnest(range(1, 25)) as hour_ending
)

select
    station,
    day,
    hour_ending,
    mean_f as cooling_index_f,
    mean_f as heating_index_f
from {{ ref('core.weather_daily') }}
inner join stations using (station)
cross join day_hours
where weather_index = 'daily_mean'
{% if has('core.weather_hourly') %}
    union all
    select
        station,
        day,
        hour_of_day + 1 as hour_ending,
        -- Only a repeated hour has two values, and two add up alike in either order.
        avg(if(weather_index = 'thi', thi_f, temp_f)) as cooling_index_f,
        avg(temp_f) as heating_index_f
    from {{ ref('core.weather_hourly') }}
    inner join {{ ref('core.calendar_hour') }} using (hour_start_utc)
    inner join stations using (station)
    where weather_index <> 'daily_mean' and temp_f is not null
    group by all
{% endif %}

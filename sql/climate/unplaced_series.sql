/*
purpose: A series whose stations are to be chosen from its load: it is entered as `auto`, or has neither entered
    stations nor a station of its own name. With only one station there is nothing to choose.
grain: series
was: stage.unplaced_series
columns:
    series
*/
with stations as (
    select distinct station from {{ ref('core.weather_daily') }}
    {% if has('core.weather_hourly') %}
        union
        select distinct station from {{ ref('core.weather_hourly') }}
    {% endif %}
),

entered as (
    select * from {{ ref('raw.stations') }}
),

automatic as (
    select series from entered
    where station is null
),

loaded as (
    select distinct series from {{ ref('core.load_hourly') }}
)

select series
from loaded
where
    (select count(*) from stations) > 1
    and (
        series in (select series from automatic)
        or (series not in (select series from entered) and series not in (select station from stations))
    )

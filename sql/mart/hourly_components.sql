/*
purpose: The weather model's load in each hour of history and forecast, split into four parts that sum to it.
grain: scenario, series, hour_start_utc
kind: view
columns:
    scenario: The scenario; `history` for the past, under the weather that came.
    series
    hour_start_utc
    hour_start_local
    trend_mw: The year's mean load in mild weather, at this hour's level.
    calendar_mw double: What the hour, the day and the time of year add to it.
    heating_mw double: What the weather adds, if it is colder than the mildest. Sunshine can take it just below 0.
    cooling_mw double: What the weather adds, if it is warmer. Dry air can take it just below 0.
    load_mw: The model's load. It is gross of any solar that was added back.
    actual_mw: The measured load; null in the forecast.
*/
with loads as (
    select
        series,
        hour_start_utc,
        load_mw as actual_mw
    from {{ ref('core.load_hourly') }}
)

select
    'history' as scenario,
    series,
    hour_start_utc,
    hour_start_local,
    trend_mw,
    {{ load_parts() }},
    actual_mw
from {{ ref('weather.response_history') }}
left join loads using (series, hour_start_utc)
where weather_share is not null
union all
select
    'base' as scenario,
    series,
    hour_start_utc,
    hour_start_local,
    trend_mw,
    {{ load_parts() }},
    null as actual_mw
from ({{ with_trend(ref('weather.response_index'), ref('plan.weather_trend')) }})
where weather_share is not null

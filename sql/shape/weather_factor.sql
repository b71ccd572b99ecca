/*
purpose: What the weather multiplied each hour of history by, according to the weather model. The decomposition
    divides it out. An hour without weather is taken to have been normal.
grain: series, hour_start_utc
kind: view
columns:
    series
    hour_start_utc
    weather_factor double: Load over the load in mild weather.
*/
{{ need(not setting('shape.preset') == 'classic', 'the default `preset` under [shape]') }}
{{ need(setting('shape.remove_weather'), '`remove_weather = true` under [shape]') }}
select
    series,
    hour_start_utc,
    1 + coalesce(weather_share, normal_share)::double / calendar_index as weather_factor
from {{ ref('weather.response_history') }}

/*
purpose: The weather model's load against the trend, in every hour of the forecast years.
grain: series, hour_start_utc
joins: as_written
batches: weather.response_fit.series
columns:
    series
    hour_start_utc
    hour_start_local
    year
    calendar_index
    weather_share
    is_cooling
*/
{% set fits = 'from ' ~ ref('weather.response_fit') %}
{% set hours = hours_to_predict(ref('weather.response_weather'), ref('core.forecast_years')) %}
{% set calendar = 'from ' ~ ref('weather.response_calendar') %}
select
    *,
    year(hour_start_local) as year
from {{ step('response_steps.predict', {'series': fits, 'fits': fits, 'hours': hours, 'calendar': calendar}) }}
where year(hour_start_local) in (select year from {{ ref('core.forecast_years') }})

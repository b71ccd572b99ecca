/*
purpose: The weather model's account of every hour of history.
grain: series, hour_start_utc
joins: as_written
batches: weather.response_fit.series
columns:
    series
    hour_start_utc
    hour_start_local
    trend_mw float: The year's mean load in mild weather, at this hour's level.
    calendar_index
    weather_share: What the weather added, as a share of the trend; null where it is not known.
    is_cooling
    normal_share float: What normal weather would have added.
*/
{% set hours %}
    select
        hours.* exclude (load_mw),
        normal.temp_c as normal_temp_c,
        normal.dew_point_c as normal_dew_point_c
    from {{ ref('weather.response_hours') }} as hours
    left join {{ ref('weather.response_weather') }} as normal
        on hours.series = normal.series and hours.hour_start_utc = normal.hour_start_utc
{% endset %}
{% set fits = 'from ' ~ ref('weather.response_fit') %}
{% set calendar = 'from ' ~ ref('weather.response_calendar') %}
select *
from {{ step('response_steps.explain', {'series': fits, 'fits': fits, 'hours': hours, 'calendar': calendar}) }}

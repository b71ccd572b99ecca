/*
purpose: The profile model run forward on its own output, through the forecast years. A fit in which a disturbance
    would not die away within weeks has no rows.
grain: series, hour_start_utc
joins: as_written
batches: weather.profile_fit.series
columns:
    series
    hour_start_utc
    hour_start_local
    year
    load_index float: Load against the trend, which is held where history ends.
*/
{% set fits = 'from ' ~ ref('weather.profile_fit') ~ ' where daily_gain < 0.99' %}
{% set hours = hours_to_predict(ref('weather.response_weather'), ref('core.forecast_years')) %}
{% set calendar = 'from ' ~ ref('weather.response_calendar') %}
select
    *,
    year(hour_start_local) as year
from {{ step('profile.predict', {'series': fits, 'fits': fits, 'hours': hours, 'calendar': calendar}) }}
where year(hour_start_local) in (select year from {{ ref('core.forecast_years') }})

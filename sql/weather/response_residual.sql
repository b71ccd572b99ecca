/*
purpose: What the weather model leaves unexplained in each hour that its regressions were fitted to.
grain: series, hour_start_utc
kind: view
columns:
    series
    hour_start_utc
    hour_start_local
    residual double: Load over the model's load. 1 is a perfect fit.
*/
{% set solar = ref('climate.past_solar') if has('climate.past_solar') else none %}
{% set gross = gross_of_solar(ref('core.load_hourly'), solar) %}
select
    series,
    hour_start_utc,
    history.hour_start_local,
    loads.load_mw / history.trend_mw / (history.calendar_index::double + history.weather_share) as residual
from {{ ref('weather.response_history') }} as history
inner join {{ gross }} as loads using (series, hour_start_utc)
inner join {{ ref('weather.response_series') }} as windows using (series)
where history.hour_start_local >= windows.first_day and coalesce(loads.is_fitted, true) and residual > 0

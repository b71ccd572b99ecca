/*
purpose: The hourly forecast of every method, gathered from each one's own table. Only the decomposition has bands.
grain: scenario, method, series, hour_start_utc
kind: view
published_as: mart.hourly_forecast
scenarios: apart
columns:
    scenario
    method
    series
    hour_start_utc
    hour_start_local
    load_mw
    lower_mw
    upper_mw
*/
{% set columns = 'scenario, method, series, hour_start_utc, hour_start_local, load_mw, lower_mw, upper_mw' %}
with forecasts as (
    {{ union_of('*.*hourly_forecast', columns) }}
)

select * from forecasts

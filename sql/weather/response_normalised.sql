/*
purpose: Each hour of history as it was, and as the weather model has it under the weather that came and under normal
    weather. An hour with a load but no weather is taken to have been normal. Installed solar is taken off the
    model's load, as it came.
grain: series, hour_start_utc
kind: view
columns:
    series
    hour_start_utc
    hour_start_local
    actual_mw
    fitted_mw double: The model's load under the weather that came.
    normal_mw double: The model's load under normal weather.
*/
{% set solar = ref('climate.past_solar') if has('climate.past_solar') else none %}
{% set net = net_of_solar('hours', solar, ['normal_mw', 'fitted_mw']) %}
with hours as (
    select
        series,
        hour_start_utc,
        history.hour_start_local,
        loads.load_mw as actual_mw,
        history.trend_mw * (history.calendar_index::double + history.normal_share) as normal_mw,
        coalesce(history.trend_mw * (history.calendar_index::double + history.weather_share), normal_mw) as fitted_mw
    from {{ ref('weather.response_history') }} as history
    inner join {{ ref('core.load_hourly') }} as loads using (series, hour_start_utc)
    where loads.load_mw is not null
)

select * from {{ net }}

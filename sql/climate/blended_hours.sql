/*
purpose: An hour of weather for a series that has several stations: their weighted mean. Where a station is missing,
    the others are first adjusted by their usual difference from the full mean.
grain: series, hour_start_utc
was: stage.blended_hours
columns:
    series
    hour_start_utc
    temp_c
    dew_point_c
    wet_bulb_c
    humidity_pct
    wind_m_s
    total_solar_w_m2
    direct_solar_w_m2
    reporting_pct
*/
{% set floored = ['wind_m_s', 'total_solar_w_m2', 'direct_solar_w_m2'] %}
with blended as (
    {{ station_blend(
        ref('climate.series_stations'),
        ref('core.weather_hourly'),
        'hour_start_utc',
        ['temp_c', 'dew_point_c', 'wet_bulb_c', 'humidity_pct'] + floored,
        '24 * month(hour_start_utc) + hour(hour_start_utc)'
    ) }}
)

-- Stations that report different things, and the correction for a gap, can carry a value past its limit.
select
    series,
    hour_start_utc,
    temp_c,
    reporting_pct,
    {% for column in floored %}
        if({{ column }} < 0, 0, {{ column }}) as {{ column }},
    {% endfor %}
    if(dew_point_c > temp_c, temp_c, dew_point_c) as dew_point_c,
    if(wet_bulb_c > temp_c, temp_c, wet_bulb_c) as wet_bulb_c,
    if(humidity_pct > 100, 100, if(humidity_pct < 0, 0, humidity_pct)) as humidity_pct
from blended

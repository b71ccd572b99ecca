/*
purpose: Weather readings in Celsius, each at its hour. An hour may have several readings, or none.
grain: station, hour_start_utc, file_id, file_row
kind: view
columns:
    station
    hour_start_utc
    file_id
    file_row
    temp_c
    temp_f
    dew_point_c
    wet_bulb_c
    humidity_pct
    wind_m_s
    total_solar_w_m2
    direct_solar_w_m2
    quality
*/
with placed as (
    {{ placed_readings('weather', 'station', 'temperature, dew_point') }}
)

select
    null as wet_bulb_c,
    null as humidity_pct,
    null as wind_m_s,
    null as total_solar_w_m2,
    null as direct_solar_w_m2,
    station,
    hour_start_utc,
    file_id,
    file_row,
    quality,
    case unit when 'F' then (temperature - 32) / 1.8 else temperature end as temp_c,
    case unit when 'F' then temperature else temperature * 1.8 + 32 end as temp_f,
    case unit when 'F' then (dew_point - 32) / 1.8 else dew_point end as dew_point_c
from placed

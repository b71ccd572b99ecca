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
    quality
*/
with placed as (
    {{ placed_readings('weather', 'station', 'temperature, dew_point') }}
)

select
    station,
    hour_start_utc,
    file_id,
    file_row,
    quality,
    if(unit = 'F', (temperature - 32) / 1.8, temperature) as temp_c,
    if(unit = 'F', temperature, temperature * 1.8 + 32) as temp_f,
    if(unit = 'F', (dew_point - 32) / 1.8, dew_point) as dew_point_c
from placed

/*
purpose: A station's weather in one hour, from its first reading to its last. A missing hour has nulls. Dew point, wet
    bulb and humidity are derived from one another where a file lacks them.
grain: station, hour_start_utc
batches: stage.weather_grid.series
columns:
    station
    hour_start_utc
    temp_c
    temp_f
    dew_point_c
    wet_bulb_c
    humidity_pct
    thi_f
    wind_m_s
    total_solar_w_m2
    direct_solar_w_m2
    quality
    file_id: The file that it came from, as in raw.weather_files.
    file_row
    original_c double: The dry-bulb reading, where temp_c differs from it.
    rule varchar: The cleaning rule that changed or flagged the dry bulb.
*/
with readings as (
    select
        *,
        {{ station_pressure_hpa() }} as pressure_hpa
    from {{ ref('stage.weather_clean') }}
)

select
    *,
    {{ thi('temp_c', 'wet_bulb_c') }} as thi_f
from ({{ with_humidity('readings') }})

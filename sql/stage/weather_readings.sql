/*
purpose: A weather reading in metric units, placed at its hour in UTC. An hour may have several readings, or none.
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
    {{ readings_in_utc(
        ref('raw.weather'), ref('raw.weather_files'), ref('stage.weather_clock_conventions'),
        ref('stage.clock_days'), ref('stage.clock_changes'), ref('stage.reading_span'),
        key='station', values=weather_variables()
    ) }}
),

readings as (
    {% for table in ('placed', ref('stage.weather_report_readings')) %}
        {{ 'union all' if not loop.first else '' }}
        select station, hour_start_utc, file_id, file_row, quality, {{ weather_variables() }}
        from {{ table }}
    {% endfor %}
)

select
    station,
    hour_start_utc,
    file_id,
    file_row,
    quality,
    {{ reading_c('temperature') }} as temp_c,
    case when unit = 'F' then {{ scaled_degrees('temperature') }} else {{ to_fahrenheit('temp_c') }} end as temp_f,
    {{ reading_c('dew_point') }} as dew_point_c,
    {{ reading_c('wet_bulb') }} as wet_bulb_c,
    humidity as humidity_pct,
    {{ reading_m_s('wind') }} as wind_m_s,
    case when solar_minutes is null then total_solar else solar.total_solar_w_m2 end as total_solar_w_m2,
    case when solar_minutes is null then direct_solar else solar.direct_solar_w_m2 end as direct_solar_w_m2
from readings
inner join {{ ref('raw.weather_files') }} using (file_id)
left join {{ ref('stage.weather_solar_readings') }} as solar using (station, hour_start_utc, file_id)

/*
purpose: A series' weather in one hour: the weighted mean of its stations, adjusted so that a gap at one station does
    not shift it. It covers the stations' whole record.
grain: series, hour_start_utc
kind: view
was: weather.series_hourly
columns:
    series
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
    reporting_pct
*/
with lone as (
    select
        series,
        min(station) as station
    from {{ ref('climate.series_stations') }}
    group by series
    having count(*) = 1
)

select
    lone.series,
    readings.*,
    case when readings.temp_c is null then 0 else 100 end as reporting_pct
from {{ ref('core.weather_hourly') }} as readings
inner join lone on readings.station = lone.station
union all by name
select
    *,
    {{ to_fahrenheit('temp_c') }} as temp_f,
    {{ thi('temp_c', 'wet_bulb_c') }} as thi_f
from {{ ref('climate.blended_hours') }}

/*
purpose: A forecast hour's weather under normal conditions, taken from climate.normal_year.
grain: series, hour_start_utc
kind: view
was: weather.forecast_hourly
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
*/
with hours as (
    select
        calendar.hour_start_utc,
        month(calendar.hour_start_standard) as month,
        -- Under daylight time, the first hour of the forecast lies in the standard year before.
        coalesce(days.standard_day, day(calendar.hour_start_standard)) as standard_day,
        hour(calendar.hour_start_standard) as standard_hour
    from {{ ref('core.calendar_hour') }} as calendar
    inner join {{ ref('core.forecast_years') }} as years on calendar.year = years.year
    left join {{ ref('climate.forecast_days') }} as days on calendar.hour_start_standard::date = days.day
)

select *
from hours
inner join {{ ref('climate.normal_year') }} using (month, standard_day, standard_hour)

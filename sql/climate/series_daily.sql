/*
purpose: A series' weather on one local day: the weighted mean of its stations. A day that no station has is left out.
grain: series, day
was: weather.series_daily
columns:
    series
    day
    high_c
    low_c
    mean_c
    high_f
    low_f
    mean_f
    dew_point_c: The mean dew point.
    thi_f: The mean temperature-humidity index.
    wind_m_s: The mean wind speed.
    reporting_pct
*/
{% set columns = ['mean_c', 'high_c', 'low_c', 'dew_point_c', 'thi_f', 'wind_m_s'] %}
with lone as (
    select
        series,
        min(station) as station
    from {{ ref('climate.series_stations') }}
    group by series
    having count(*) = 1
),

blended as (
    {{ station_blend(ref('climate.series_stations'), ref('core.weather_daily'), 'day', columns, 'month(day)') }}
),

days as (
    select
        series,
        day,
        {{ columns | join(', ') }},
        100 as reporting_pct
    from {{ ref('core.weather_daily') }}
    inner join lone using (station)
    union all by name
    select * from blended
)

select
    * replace (if(wind_m_s < 0, 0, wind_m_s) as wind_m_s),
    {{ to_fahrenheit('high_c') }} as high_f,
    {{ to_fahrenheit('low_c') }} as low_f,
    {{ to_fahrenheit('mean_c') }} as mean_f
from days

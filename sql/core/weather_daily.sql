/*
purpose: A station's weather on one local day after cleaning, from a daily file, or else from at least 21 of the day's
    hours. A day with neither has no row.
grain: station, day
columns:
    station
    day
    high_c
    low_c
    mean_c: The mean of the hours, or the daily file's mean, or else half way from low to high.
    high_f
    low_f
    mean_f
    dew_point_c: The mean dew point, from hours.
    thi_f: The mean temperature-humidity index, from hours.
    wind_m_s: The mean wind speed, from hours.
    hours: The hours that have a temperature; null without hourly weather.
    basis varchar: daily if the temperatures come from a daily file, else hourly.
*/
{% set has_days = has('stage.weather_day_readings') %}
with from_hours as (
    {% if has('core.weather_hourly') or not has_days %}
        select
            station,
            day,
            max(temp_c) as high_c,
            min(temp_c) as low_c,
            {{ weather_mean('temp_c') }} as mean_c,
            {% for column in ('dew_point_c', 'thi_f', 'wind_m_s') %}
                case when count({{ column }}) >= 21 then {{ weather_mean(column) }} end as {{ column }},
            {% endfor %}
            count(temp_c) as hours
        from {{ ref('core.weather_hourly') }}
        inner join {{ ref('core.calendar_hour') }} using (hour_start_utc)
        group by station, day
        having count(temp_c) >= 21
    {% else %}
        select
            *,
            null::double as dew_point_c,
            null::double as thi_f,
            null::double as wind_m_s,
            0 as hours
        from {{ ref('stage.weather_day_clean') }}
        where false
    {% endif %}
),

from_days as (
    {% if has_days %}
        -- A day of hours is better than an interpolated one.
        select given.* from {{ ref('stage.weather_day_clean') }} as given
        anti join from_hours
            on given.station = from_hours.station and given.day = from_hours.day and given.is_interpolated
        where coalesce(given.mean_c, given.high_c + given.low_c) is not null
    {% else %}
        select * from from_hours where false
    {% endif %}
),

days as (
    select
        station,
        day,
        coalesce(from_days.high_c, from_hours.high_c) as high_c,
        coalesce(from_days.low_c, from_hours.low_c) as low_c,
        -- A long daily record keeps one kind of mean throughout, also in the years that have hours.
        coalesce(from_days.mean_c, (from_days.high_c + from_days.low_c) / 2, from_hours.mean_c) as given_mean_c,
        from_hours.dew_point_c,
        from_hours.thi_f,
        from_hours.wind_m_s,
        from_hours.hours,
        if(from_days.day is null, 'hourly', 'daily') as basis
    from from_hours
    full join from_days using (station, day)
)

select
    *,
    {% if setting('climate.daily_mean') == 'midrange' %}
        coalesce((high_c + low_c) / 2, given_mean_c) as mean_c,
    {% else %}
        given_mean_c as mean_c,
    {% endif %}
    {{ to_fahrenheit('high_c') }} as high_f,
    {{ to_fahrenheit('low_c') }} as low_f,
    {{ to_fahrenheit('mean_c') }} as mean_f
from days

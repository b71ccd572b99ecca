/*
purpose: What each past day's weather adds to load, as shares of the trend. It is worked out once for all forecast
    years. Under warming it is worked out for the first, the last and every twentieth, and interpolated between.
grain: series, climate_year, day
joins: as_written
batches: weather.response_fit.series
was: risk.weather_shares
columns:
    series
    climate_year integer: The forecast year to which the weather was warmed.
    day
    working_shares float[]: By hour of the day, if the weather falls on a working day.
    off_shares float[]: If it falls on a day off.
*/
{% set fits %}
    select * from {{ ref('weather.response_fit') }}
    where series in (select series from {{ ref('simulate.weather_years') }} where is_drawn)
{% endset %}
{% set hours %}
    select series, calendar.hour_start_local, readings.temp_c, readings.dew_point_c
    from {{ ref('climate.series_hourly') }} as readings
    inner join {{ ref('core.calendar_hour') }} as calendar using (hour_start_utc)
    where calendar.day between (select min(source_day) - 14 from {{ ref('simulate.weather_days') }})
        and (select max(source_day) + 1 from {{ ref('simulate.weather_days') }})
{% endset %}
{% set climates %}
    select series, warming_c_per_decade, year as climate_year
    from {{ ref('simulate.warming') }}
    cross join (
        select year, year - min(year) over () as years_on, year = max(year) over () as is_last
        from {{ ref('core.forecast_years') }}
    )
    where years_on = 0 or (warming_c_per_decade <> 0 and (is_last or years_on % 20 = 0))
{% endset %}
select *
from {{ step(
    'draw_inputs.weather_shares', {'series': fits, 'fits': fits, 'hours': hours, 'climates': climates}
) }}

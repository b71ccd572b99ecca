/*
purpose: The weather under which the models forecast, for every hour of the calendar: the normal year, or in a backtest
    the weather that came.
grain: series, hour_start_utc
kind: view
columns:
    series
    hour_start_utc
    hour_start_local
    year
    temp_c
    dew_point_c
*/
{% if has_true_weather() %}
    with fitted as (
        select series from {{ ref('weather.response_series') }}
        where shortfall is null
    )

    select *
    from fitted
    cross join {{ ref('core.calendar_hour') }}
    left join {{ ref('climate.series_hourly') }} using (series, hour_start_utc)
{% else %}
    with other_hours as (
        select
            calendar.hour_start_utc,
            calendar.hour_start_local,
            calendar.year,
            month(calendar.hour_start_standard) as month,
            coalesce(days.standard_day, day(calendar.hour_start_standard)) as standard_day,
            hour(calendar.hour_start_standard) as standard_hour
        from {{ ref('core.calendar_hour') }} as calendar
        left join {{ ref('climate.forecast_days') }} as days on calendar.hour_start_standard::date = days.day
        where calendar.year not in (select year from {{ ref('core.forecast_years') }})
    )

    {% set columns = 'series, hour_start_utc, hour_start_local, year, temp_c, dew_point_c' %}
    select {{ columns }}
    from {{ ref('climate.forecast_hourly') }}
    inner join {{ ref('core.calendar_hour') }} using (hour_start_utc)
    union all
    select {{ columns }}
    from other_hours
    inner join {{ ref('climate.normal_year') }} using (month, standard_day, standard_hour)
{% endif %}

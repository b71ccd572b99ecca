{# The series' hours that have a temperature, with their place in the year on the standard clock. #}
{% macro standard_weather_hours() -%}
    (
        select
            hours.*,
            year(hour_start_standard)::integer as year,
            month(hour_start_standard)::tinyint as month,
            day(hour_start_standard)::tinyint as standard_day,
            hour(hour_start_standard)::tinyint as standard_hour
        from {{ ref('weather.series_hourly') }} as hours
        inner join {{ ref('core.calendar_hour') }} using (hour_start_utc)
        where hours.temp_c is not null
    )
{%- endmacro %}

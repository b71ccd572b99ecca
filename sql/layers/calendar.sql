/*
purpose: Each forecast hour, with the hour of the normal year that it takes.
grain: hour_start_utc
kind: view
columns:
    hour_start_utc
    year
    month
    day
    hour_of_day
    standard_month tinyint: The month of the normal year.
    standard_day
    standard_hour
*/
select
    calendar.*,
    month(calendar.hour_start_standard) as standard_month,
    {% if has('climate.normal_year') %}
        coalesce(days.standard_day, day(calendar.hour_start_standard)) as standard_day,
    {% else %}
        day(calendar.hour_start_standard) as standard_day,
    {% endif %}
    hour(calendar.hour_start_standard) as standard_hour
from {{ ref('core.calendar_hour') }} as calendar
{% if has('climate.normal_year') %}
    left join {{ ref('climate.forecast_days') }} as days on calendar.hour_start_standard::date = days.day
{% endif %}
where calendar.year in (select years.year from {{ ref('core.forecast_years') }} as years)

/*
purpose: Every hour of the end-use model's years.
grain: hour_start_utc
columns:
    hour_start_utc
    hour_start_local
    year
    month
    day_of_month tinyint: The day of the month.
    hour_ending tinyint: The hour of the wall clock, 1 to 24.
    is_weekend boolean: Whether the day is in the project's weekend.
*/
with years as (
    select year from {{ ref('enduse.years') }}
),

hours as (
    {% if has('core.forecast_years') %}
        select *
        from {{ ref('core.calendar_hour') }}
        inner join {{ ref('core.calendar_day') }} using (day, year, month)
        semi join years using (year)
    {% else %}
        {{ local_hours('years') }}
    {% endif %}
)

select
    hour_start_utc,
    hour_start_local,
    is_weekend,
    year(day) as year,
    month(day) as month,
    day(day) as day_of_month,
    hour(hour_start_local) + 1 as hour_ending
from hours

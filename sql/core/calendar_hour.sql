/*
purpose: An hour of the hourly history or the forecast, in UTC, local time and local standard time. Years are whole.
grain: hour_start_utc
columns:
    hour_start_utc
    hour_start_local
    hour_start_standard
    day
    year
    month
    hour_of_day
    is_daylight_time boolean: Whether the wall clock is ahead of standard time.
*/
with span as (
    select
        coalesce(first_hourly_year, first_year) as first_hours_year,
        make_date(first_hours_year, 1, 1) - 7 as first_day,
        last_year,
        last_day,
        grid_minute
    from {{ ref('core.calendar_span') }}
),

hours as (
    {{ project_hours('span') }}
)

select
    hours.hour_start_utc,
    hours.hour_start_local,
    hours.hour_start_standard,
    hours.hour_start_local::date as day,
    year(hours.hour_start_local) as year,
    month(hours.hour_start_local) as month,
    hour(hours.hour_start_local) as hour_of_day,
    hours.hour_start_local > hours.hour_start_standard as is_daylight_time
from hours
cross join span
where year(hours.hour_start_local) between span.first_hours_year and span.last_year

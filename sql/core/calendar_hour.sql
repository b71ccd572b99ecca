/*
purpose: Every hour of every year of the history and the forecast, on each clock.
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
with hours as (
    {{ project_hours(ref('stage.calendar_span')) }}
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
cross join {{ ref('stage.calendar_span') }} as span
where year(hours.hour_start_local) between span.first_year and span.last_year

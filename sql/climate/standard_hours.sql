/*
purpose: An hour of the weather record, with its date and hour in local standard time.
grain: hour_start_utc
was: stage.standard_hours
columns:
    hour_start_utc
    year: The year, in local standard time.
    month: The month, in local standard time.
    standard_day
    standard_hour
*/
select
    hour_start_utc,
    year(hour_start_standard) as year,
    month(hour_start_standard) as month,
    day(hour_start_standard) as standard_day,
    hour(hour_start_standard) as standard_hour
from {{ ref('core.calendar_hour') }}
where hour_start_utc <= (select max(hours.hour_start_utc) from {{ ref('climate.series_hourly') }} as hours)

/*
purpose: Every hour of the months that have meter readings.
grain: day, hour_number
was: stage.meter_calendar
columns:
    day
    hour_number tinyint: The hour's place in its day, from 1 to 23, 24 or 25.
    hour_of_day
    hour_start_utc
    is_weekend boolean: Whether the day is in the project's weekend.
    is_excluded boolean: Whether `exclude_days` lists the day.
*/
with months as (
    select distinct month_start from {{ ref('enduse.meter_counts') }}
),

years as (
    select distinct year(month_start) as year from months
)

select
    day,
    hour_start_utc,
    is_weekend,
    row_number() over (partition by day order by hour_start_utc) as hour_number,
    hour(hour_start_local) as hour_of_day,
    list_contains({{ setting('end_use.exclude_days') }}::date[], day) as is_excluded
from ({{ local_hours('years') }})
where date_trunc('month', day) in (select month_start from months)

/*
purpose: The hours of each day in the last year of history.
*/
with past as not materialized (
    {{ past_load(ref('core.load_hourly'), has('raw.groups') and ref('raw.groups')) }}
),

last_year as (
    {{ last_past_year('past') }}
),

days as (
    {{ hours_by_day('last_year', 'series') }}
)

select * from days
order by series, day

/*
purpose: The hours that are fitted, each with its cell.
grain: series, hour_start_utc
kind: view
columns:
    series
    hour_start_utc
    load_mw
    week_start
    slot
    hour_of_week
    holiday
    holiday_kind
*/
with weeks as (
    select * from {{ ref('shape.weeks') }} where is_kept
),

hours as not materialized (
    select
        loads.series,
        loads.hour_start_utc,
        loads.load_mw,
        calendar.week_start,
        calendar.hour_of_week,
        calendar.holiday,
        calendar.holiday_kind
    from {{ ref('shape.input_load') }} as loads
    inner join {{ ref('shape.calendar') }} as calendar on loads.hour_start_utc = calendar.hour_start_utc
)

select
    hours.* exclude (week_start),
    weeks.week_start,
    weeks.slot
from hours
inner join weeks on hours.series = weeks.series and hours.week_start = weeks.week_start
union all
-- The first hour of a lone daylight-time week, which wraps round to its end.
select
    hours.* exclude (week_start),
    weeks.week_start,
    weeks.slot
from (select * from hours where hour_of_week = 167) as hours
inner join weeks on hours.series = weeks.series and hours.hour_start_utc = weeks.first_hour_utc
where hours.week_start < weeks.week_start

/*
purpose: The hours that each Sunday-to-Saturday week has. A lone week recorded in daylight time starts an hour
    before its standard-time week does; under `classic` that hour wraps round to the week's end.
grain: series, week_start
was: stage.shape_week_counts
columns:
    series
    week_start
    hours: The hours in the week that have a load.
    first_hour_utc timestamp: The first of them.
    last_hour_utc timestamp: The last of them.
    is_complete boolean: Whether no hour is missing.
*/
with weeks as (
    select
        loads.series,
        calendar.week_start,
        count(*) as hours,
        min(loads.hour_start_utc) as first_hour_utc,
        max(loads.hour_start_utc) as last_hour_utc
    from {{ ref('shape.input_load') }} as loads
    inner join {{ ref('shape.calendar') }} as calendar on loads.hour_start_utc = calendar.hour_start_utc
    group by all
),

wall_clock_weeks as (
    select
        {{ week_start('day') }} as week_start,
        count(*) as hours,
        min(hour_start_utc) as first_hour_utc,
        max(hour_start_utc) as last_hour_utc
    from {{ ref('core.calendar_hour') }}
    group by all
    having count(distinct day) = 7
),

-- Standard-time weeks whose hours, with at most one from the week before, are just those of a wall-clock week.
lone_weeks as (
    select
        weeks.series,
        wall.*
    from weeks
    inner join wall_clock_weeks as wall on weeks.week_start = wall.week_start
    left join weeks as earlier on weeks.series = earlier.series and weeks.week_start - 7 = earlier.week_start
    left join weeks as later on weeks.series = later.series and weeks.week_start + 7 = later.week_start
    where
        {{ is_classic() }}
        and later.series is null
        and coalesce(earlier.first_hour_utc, weeks.first_hour_utc) = wall.first_hour_utc
        and weeks.last_hour_utc = wall.last_hour_utc
        and weeks.hours + coalesce(earlier.hours, 0) = wall.hours
)

select
    *,
    true as is_complete
from lone_weeks
union all by name
select
    weeks.*,
    coalesce(weeks.hours = if({{ is_classic() }}, 168, wall.hours), false) as is_complete
from weeks
left join wall_clock_weeks as wall on weeks.week_start = wall.week_start
anti join lone_weeks on weeks.series = lone_weeks.series and lone_weeks.week_start - weeks.week_start in (0, 7)

/*
purpose: A date on a source's clock, with its offset from UTC. Away from a clock change, UTC = the time in the file -
    the offset.
grain: clock, day
columns:
    clock
    day: The date on that clock.
    offset_minutes integer: How far the clock is ahead of UTC. It holds all day unless a change is near.
    change_utc: The clock change on this date or one next to it, if any.
*/
with days as (
    select unnest(generate_series(first_day + 1, last_day, interval 1 day))::date as day
    from {{ ref('stage.reading_span') }}
),

periods as (
    select
        *,
        lead(start_utc, 1, 'infinity'::timestamp) over (partition by clock order by start_utc) as until_utc
    from {{ ref('stage.clock_periods') }}
)

select
    periods.clock,
    days.day,
    periods.offset_minutes,
    min(changes.change_utc) as change_utc
from days
inner join periods on days.day >= periods.start_utc and days.day < periods.until_utc
left join {{ ref('stage.clock_changes') }} as changes
    on periods.clock = changes.clock and abs(days.day - changes.next_label::date) <= 1
group by all

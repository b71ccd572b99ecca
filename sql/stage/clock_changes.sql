/*
purpose: A change in a source's clock, such as the start of daylight time, under the rules of that year.
grain: clock, change_utc
columns:
    clock
    change_utc
    old_offset_minutes integer: The offset from UTC before.
    new_offset_minutes integer: The offset from UTC after.
    next_label timestamp: What the clock would have shown at change_utc had it not changed, to the hour.
    shift_hours integer: The whole hours that the clock skips; negative for those that it repeats.
*/
with changes as (
    select
        clock,
        start_utc as change_utc,
        offset_minutes as new_offset_minutes,
        lag(offset_minutes) over (partition by clock order by start_utc) as old_offset_minutes
    from {{ ref('stage.clock_periods') }}
)

select
    clock,
    change_utc,
    old_offset_minutes,
    new_offset_minutes,
    {{ hour_label('change_utc + to_minutes(old_offset_minutes)') }} as next_label,
    date_diff('hour', next_label, {{ hour_label('change_utc + to_minutes(new_offset_minutes)') }}) as shift_hours
from changes
where old_offset_minutes is not null

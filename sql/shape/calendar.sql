/*
purpose: Each hour's cell in the indices. Cells follow the wall clock, as habits do; under `classic` they follow
    standard time, and no day is a holiday.
grain: hour_start_utc
columns:
    hour_start_utc
    week_start
    slot
    hour_of_week
    holiday: The day's holiday, if it is to be measured apart.
    holiday_kind
*/
with hours as (
    select
        hours.hour_start_utc,
        if({{ is_classic() }}, hours.hour_start_standard, hours.hour_start_local) as hour_start,
        if({{ is_classic() }}, null, days.holiday) as holiday,
        if({{ is_classic() }}, null, days.holiday_kind) as holiday_kind
    from {{ ref('core.calendar_hour') }} as hours
    inner join {{ ref('core.calendar_day') }} as days on hours.day = days.day
)

select
    hour_start_utc,
    holiday,
    holiday_kind,
    {{ week_start('hour_start') }} as week_start,
    {{ slot_of('week_start') }} as slot,
    24 * dayofweek(hour_start) + hour(hour_start) as hour_of_week
from hours

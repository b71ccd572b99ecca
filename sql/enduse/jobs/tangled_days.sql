/*
The partial days whose readings must be placed one by one ("tangled"): the clock changes, a time has two readings, or
a reading is past 24:00.
*/
with tangled_hours as (
    select day_id
    from plain_hours
    where readings > bit_count(stamps) or hour_number > 24
)

select *
from loose_days
where day_hours is distinct from 24 or day_id in (select tangled_hours.day_id from tangled_hours)

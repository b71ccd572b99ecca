/*
The loose days for which `plain_hours` won't do: the clock changes, a time has two readings, or one is past 24:00.
*/
select *
from loose_days
where
    day_hours is distinct from 24
    or day_id in (select day_id from plain_hours where readings > bit_count(stamps) or hour_number > 24)

/*
One row for each meter, end use and day: its full hours, and its energy scaled up by the share observed.
A day is complete if it has 24 hours and all are full. Bit n of `shared_hours` marks an hour n with a shared reading.
*/
select
    meter,
    end_use,
    month_start,
    day,
    amount_{{ range(1, 25) | join(' + amount_') }} as day_amount,
    true as is_complete,
    0 as shared_hours,
    {{ hour_columns('amount_#', 24) }},
    null as amount_25
from kept_days
where is_whole
union all
select * from mended_days

/*
The meter-days that no one part holds whole, each under a number, which is quicker to join and group by.
*/
select
    row_number() over () as day_id,
    meter,
    end_use,
    day,
    calendar_days.day_hours
from (
    select distinct
        meter,
        end_use,
        day
    from loose
)
left join calendar_days using (day)

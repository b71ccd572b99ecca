/*
The meter-days that no one part holds whole, each under a number, which is quicker to join and group by.
*/
select
    row_number() over () as day_id,
    meter,
    end_use,
    day,
    month_start,
    calendar_days.day_hours
from (
    select distinct
        meter,
        end_use,
        day,
        date_trunc('month', day)::date as month_start
    from loose
)
left join calendar_days using (day, month_start)

/*
The month's days.
*/
select
    day,
    is_weekend,
    is_excluded,
    count(*) as day_hours
from calendar
group by all

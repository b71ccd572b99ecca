/*
The days of the job's months.
*/
select
    day,
    date_trunc('month', day)::date as month_start,
    is_weekend,
    is_excluded,
    count(*) as day_hours
from calendar
group by all

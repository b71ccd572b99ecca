/*
Each day of the job's months, with its day type and its length: 23, 24 or 25 hours.
*/
select
    day,
    date_trunc('month', day)::date as month_start,
    is_weekend,
    is_excluded,
    count(*) as day_hours
from calendar
group by all

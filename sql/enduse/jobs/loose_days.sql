/*
The partial ("loose") meter-days: those with a gap, a repeat or a clock change, or that are split across files.
Each gets a number, which is quicker to join and group by.
*/
with meter_days as (
    select distinct
        meter,
        end_use,
        day,
        date_trunc('month', day)::date as month_start
    from loose
)

select
    row_number() over () as day_id,
    meter,
    end_use,
    day,
    month_start,
    calendar_days.day_hours
from meter_days
left join calendar_days using (day, month_start)

/*
The meter-days with their channel and the calendar. Sums over hours unnest this.
*/
select
    channels.* exclude (meter, end_use),
    meter_days.*,
    days.is_weekend,
    days.is_excluded,
    days.day_hours
from meter_days
inner join channels using (meter, end_use)
inner join (
    select
        day,
        is_weekend,
        is_excluded,
        count(*) as day_hours
    from calendar
    group by all
) as days using (day)

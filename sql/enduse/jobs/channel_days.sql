/*
The meter-days with their channel and the calendar.
*/
select *
from meter_days
inner join channels using (meter, end_use, month_start)
inner join calendar_days using (day, month_start)

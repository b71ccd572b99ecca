/*
Each meter-day with its hourly energy, its meter's weight, class and station, and its day type.
*/
select *
from meter_days
inner join channels using (meter, end_use, month_start)
inner join calendar_days using (day, month_start)

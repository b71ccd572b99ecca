/*
Each meter's customer class in each month, as given by the last [[meters]] source that has its readings.
*/
select
    meter,
    month_start,
    arg_max(class_name, part_rank) as class_name
from kept_days
group by meter, month_start

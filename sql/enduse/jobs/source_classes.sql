/*
The class that each meter's last source of a month gives it, if any does.
*/
select
    meter,
    month_start,
    arg_max(class_name, part_rank) as class_name
from kept_days
group by meter, month_start

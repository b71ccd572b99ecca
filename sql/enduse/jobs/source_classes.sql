/*
The class that each meter's last source gives it, if any does.
*/
select
    meter,
    arg_max(class_name, part_rank) as class_name
from kept_days
group by meter

/*
The meter-days that more than one part has readings of.
*/
select
    meter,
    end_use,
    day
from part_days
group by meter, end_use, day
having count(*) > 1

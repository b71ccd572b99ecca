/*
Where each day begins on a file's own clock, in minutes from the first row of `readings`, which has a row an hour.
Days on which that clock or the project's changes are left out.
*/
with probes as (
    select
        day_number,
        file_row * 60 - {{ code_minute('code') }} as start,
        day_number * 1440 - start as ahead,
        coalesce(lag(ahead) over in_order = ahead and lead(ahead) over in_order = ahead, false) as is_steady
    from readings
    window in_order as (order by file_row)
)

select
    day_number,
    min(start) as start
from probes
group by day_number
having bool_and(is_steady) and {{ is_plain_day(day_of('min(day_number)')) }}
order by min(start)

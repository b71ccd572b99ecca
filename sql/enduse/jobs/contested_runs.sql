/*
The whole days that were added up as the file was decoded, but that have other readings in the same part of the file,
such as later corrections. They are read again, together with those.
*/
with repeated as (
    select
        meter,
        end_use,
        day
    from days
    group by meter, end_use, day
    having count(*) > 1
)

select run_row
from days
inner join repeated using (meter, end_use, day)
where run_row is not null

/*
The runs whose meter-day has other readings in the part, such as later corrections. They are grouped with those.
*/
with records as (
    select
        meter,
        end_use,
        day
    from run_days
    union all
    select
        meter,
        end_use,
        day
    from other_days
),

repeated as (
    select
        meter,
        end_use,
        day
    from records
    group by meter, end_use, day
    having count(*) > 1
)

select file_row
from run_days
inner join repeated using (meter, end_use, day)

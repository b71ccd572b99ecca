/*
The first and last meter of each batch, which has about `batch_readings` readings outside whole days.
Meters that are neighbours share files, so a batch needs few of those.
*/
with meters as (
    select
        place,
        sum(sum(case when is_whole then 0 else readings end)) over (order by place)
        // getvariable('batch_readings') as batch
    from kept_days
    group by place
)

select
    min(place) as first_place,
    max(place) as last_place
from meters
group by batch
order by batch

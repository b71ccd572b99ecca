/*
The first and last meter of each batch. A batch has about `batch_readings` readings from partial days, which bounds
its memory. Meters that are neighbours in order share files, so a batch opens few of them.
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

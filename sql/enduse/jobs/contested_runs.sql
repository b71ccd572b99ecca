/*
The runs whose meter-day has other readings in the part, such as later corrections. They are grouped with those.
*/
with records as (
    select
        meter,
        end_use,
        day,
        file_row
    from run_days
    union all
    select
        meter,
        end_use,
        day,
        null
    from other_days
)

select file_row
from records
where
    file_row is not null
    and (meter, end_use, day) in (
        select
            meter,
            end_use,
            day
        from records
        group by all
        having count(*) > 1
    )

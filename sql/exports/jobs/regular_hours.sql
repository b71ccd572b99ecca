/*
purpose: The chosen hours with one value for each hour of the clock. Where the wall clock repeats an hour, that is
    the mean of the two; where it skips one, the mean of the hours on either side.
*/
with merged as (
    select
        series,
        date_trunc('hour', hour_start) as hour_start,
        min(hour_start_utc) as first_utc,
        max(hour_start_utc) as last_utc,
        if(count(*) = 1, max(load_mw), (min(load_mw) + max(load_mw)) / 2) as load_mw
    from chosen
    group by all
),

skips as (
    select
        series,
        hour_start,
        lead(hour_start) over in_time as next_start,
        (load_mw + lead(load_mw) over in_time) / 2 as between_mw
    from merged
    window in_time as (partition by series order by hour_start)
    qualify lead(first_utc) over in_time = last_utc + interval 1 hour and next_start > hour_start + interval 1 hour
)

select
    series,
    hour_start,
    load_mw
from merged
union all
select
    series,
    unnest(range(hour_start + interval 1 hour, next_start, interval 1 hour)) as hour_start,
    between_mw as load_mw
from skips

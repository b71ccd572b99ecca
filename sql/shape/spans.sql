/*
purpose: The runs of history that are kept, and the fragments that are dropped.
grain: series, first_hour_utc
columns:
    series
    first_hour_utc timestamp: The first hour.
    last_hour_utc timestamp: The last hour.
    is_kept boolean: False for a fragment: weeks that `classic` drops as incomplete.
    weeks integer: The weeks that it touches.
    hours: The hours that have a load.
*/
with numbered as (
    select
        *,
        sum(starts_span::integer) over (partition by series order by week_start) as span_number
    from {{ ref('shape.weeks') }}
)

select
    series,
    is_kept,
    min(first_hour_utc) as first_hour_utc,
    max(last_hour_utc) as last_hour_utc,
    count(*) as weeks,
    sum(hours) as hours
from numbered
group by series, is_kept, span_number

/*
The readings that were not used as they stood, by kind of fault.
*/
with faults as (
    select meter, end_use, day, case when is_conflict then 'conflict' else 'repeat' end as fault, repeats as readings
    from loose_readings
    where repeats > 0 and elapsed is not null
    union all
    select meter, end_use, day, 'no_such_hour', copies from loose_readings where elapsed is null and copies > 0
    union all
    select meter, end_use, day, 'unknown_interval', filled from loose_hours where step is null
    union all
    select meter, end_use, day, 'straddling', filled from loose_hours where is_straddling
    union all
    select meter, end_use, day, 'straddling', filled from records where is_straddling and is_whole
)

select
    fault,
    sum(readings)::bigint as readings,
    min(day || ', meter ' || meter || ', ' || end_use) as minimum_case
from faults
group by fault

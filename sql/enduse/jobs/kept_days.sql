/*
The job's meter-days from every file, less the meters that are excluded or have a weight of 0.
The job then marks the days that are in several files, whose readings must be merged.
*/
with unweighted as (
    select meter
    from roster
    where weight = 0
)

select
    *,
    date_trunc('month', day)::date as month_start,
    false as is_in_many,
    step is not null as is_whole
from part_days
inner join parts using (part_rank)
where
    not list_contains({{ setting('end_use.exclude_meters') | map('trim') | list }}::varchar[], meter)
    and meter not in (select unweighted.meter from unweighted)

/*
Every part's meter-days for some months and one range of meters, less the meters that are left out.
The job then marks those that several parts have, which are not whole in any.
*/
select
    *,
    date_trunc('month', day)::date as month_start,
    false as is_in_many,
    step is not null as is_whole
from part_days
inner join parts using (part_rank)
where
    not list_contains({{ setting('end_use.exclude_meters') | map('trim') | list }}::varchar[], meter)
    and meter not in (select roster.meter from roster where roster.weight = 0)

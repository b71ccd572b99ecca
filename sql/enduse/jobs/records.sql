/*
Every part's meter-days for one month and one range of meters.
*/
select
    part_days.*,
    parts.* exclude (part),
    count(*) over (partition by part_days.meter, part_days.end_use, part_days.day) > 1 as is_in_many
from part_days
inner join parts using (part)
where
    not list_contains({{ setting('end_use.exclude_meters') | map('trim') | list }}::varchar[], part_days.meter)
    and part_days.meter not in (select roster.meter from roster where roster.weight = 0)

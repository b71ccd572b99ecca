/*
Every part's meter-days for one month and one range of meters. A day that several parts have is not whole in any.
*/
select
    part_days.*,
    parts.* exclude (part),
    split_days.day is not null as is_in_many,
    part_days.step is not null and not is_in_many as is_whole
from part_days
inner join parts using (part)
left join split_days using (meter, end_use, day)
where
    not list_contains({{ setting('end_use.exclude_meters') | map('trim') | list }}::varchar[], part_days.meter)
    and part_days.meter not in (select roster.meter from roster where roster.weight = 0)

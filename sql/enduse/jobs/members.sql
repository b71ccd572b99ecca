/*
The shape sets that each meter of a range belongs to: `meters`, and one for each of its traits.
*/
select
    meter,
    coalesce(roster.weight, 1) as weight,
    unnest(list_prepend('meters', coalesce(roster.shape_sets, []))) as shape_set
from (select distinct meter from month_energy)
left join roster using (meter)

/*
The groups (shape sets) that each meter of a range is in: `meters`, and one for each of its traits in the meter list.
*/
with metered as (
    select distinct meter from month_energy
)

select
    meter,
    coalesce(roster.weight, 1) as weight,
    unnest(list_prepend('meters', coalesce(roster.shape_sets, []))) as shape_set
from metered
left join roster using (meter)

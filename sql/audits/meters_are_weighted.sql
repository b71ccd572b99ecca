/*
purpose: Where meters have survey weights, all of them have.
remedy: Add them to the meter list, named as in the meter files, or list them in `exclude_meters` under [end_use].
*/
select distinct 'Meter ' || meter || ' has readings but no weight, as it is not in the meter list.' as message
from {{ ref('enduse.meter_totals') }}
anti join {{ ref('raw.meter_list') }} using (meter)
where (select count(listed.weight) from {{ ref('raw.meter_list') }} as listed) > 0

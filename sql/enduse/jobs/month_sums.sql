/*
Sums of mean daily energy over a range of meters, for each month. A meter's month with too few days is left out.
*/
select
    shape_set,
    end_use,
    month_start,
    count(*) as meters,
    {{ exact_sum('weight') }} as w_meters,
    {{ exact_sum('weight * kwh / days') }} as w_daily_kwh,
    min(kwh / days) as minimum_daily_kwh,
    max(kwh / days) as maximum_daily_kwh
from month_energy
inner join members using (meter)
where days >= {{ setting('end_use.minimum_days') }}
group by all

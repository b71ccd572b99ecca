/*
Cooling energy on each complete day, summed over the meters of each station.
*/
select
    end_use,
    station,
    day,
    count(*) as meters,
    {{ exact_sum('weight') }} as w_meters,
    {{ exact_sum('weight * day_amount / ' ~ units_per_kwh()) }} as w_kwh
from channel_days
where follows = 'cooling' and station is not null and is_complete and not is_excluded
group by all

/*
Weighted cooling energy on each complete day, summed over the meters of each weather station.
*/
select
    end_use,
    station,
    day,
    count(*) as meters,
    sum({{ decimal_weight() }}) as w_meters,
    sum({{ decimal_weight() }} * {{ decimal_kwh('day_amount') }}) as w_kwh
from channel_days
where follows = 'cooling' and station is not null and is_complete and not is_excluded
group by all

/*
Each meter's energy and highest hour in each month, and its counts of observed, complete, zero and negative days.
*/
select
    meter,
    end_use,
    month_start,
    count(*) as days,
    count(*) filter (is_complete) as complete_days,
    sum(day_amount) / {{ units_per_kwh() }} as kwh,
    count(*) filter (day_amount = 0) as zero_days,
    count(*) filter (least(*columns('^amount_')) < 0) as negative_days,
    max(greatest(*columns('^amount_'))) / {{ units_per_kwh() }} as maximum_kw
from channel_days
where not is_excluded
group by all

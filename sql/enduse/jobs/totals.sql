/*
Each meter's energy, highest hour and counts of days over its whole record, for each end use.
*/
select
    meter,
    end_use,
    sum(days)::bigint as days,
    sum(complete_days)::bigint as complete_days,
    sum(zero_days)::bigint as zero_days,
    sum(negative_days)::bigint as negative_days,
    {{ exact_sum('kwh') }} as kwh,
    max(maximum_kw) as maximum_kw
from month_energy
group by meter, end_use

/*
purpose: Weekly times hourly index: an ordinary day's load against the trend.
grain: series, slot, hour_of_week
columns:
    series
    slot
    hour_of_week
    composite_index double: The product of the two indices.
    relative_sd double: History's standard deviation in this cell, as a share of its mean.
*/
select
    weekly.series,
    weekly.slot,
    weekly.hour_of_week,
    weekly.weekly_index * hourly.hourly_index as composite_index,
    averages.product_sd / (averages.weekly_index * averages.hourly_index) as relative_sd
from {{ ref('shape.weekly_index') }} as weekly
inner join {{ ref('shape.hourly_index') }} as hourly using (series, slot, hour_of_week)
left join {{ ref('shape.index_average') }} as averages using (series, slot, hour_of_week)

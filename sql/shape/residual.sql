/*
purpose: What the averaged indices and holiday factors leave unexplained in each fitted hour.
grain: series, hour_start_utc
kind: view
columns:
    series
    hour_start_utc
    residual double: Detrended load over mean weekly index, mean hourly index and holiday factor. 1 is a perfect fit.
*/
select
    hours.series,
    hours.hour_start_utc,
    hours.detrended / cells.composite_index / coalesce(factors.holiday_factor, 1) as residual
from {{ ref('shape.decomposition') }} as hours
inner join {{ ref('shape.calendar') }} as calendar on hours.hour_start_utc = calendar.hour_start_utc
inner join {{ ref('shape.composite_index') }} as cells
    on
        hours.series = cells.series
        and {{ slot_of('hours.week_start') }} = cells.slot
        and hours.hour_of_week = cells.hour_of_week
left join {{ ref('shape.holiday_factor') }} as factors
    on
        hours.series = factors.series
        and calendar.holiday = factors.holiday
        and calendar.holiday_kind = factors.holiday_kind
        and hours.hour_of_week % 24 = factors.hour_of_day

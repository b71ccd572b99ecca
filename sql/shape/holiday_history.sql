/*
purpose: Each holiday hour of history against an ordinary day's index. Empty under `classic`.
grain: series, hour_start_utc
columns:
    series
    hour_start_utc
    holiday
    holiday_kind
    hour_of_day
    ratio double: Detrended load over the composite index.
    weight double: The weight of its week.
*/
with holiday_hours as (
    select * from {{ ref('shape.calendar') }}
    where holiday is not null
)

select
    hours.series,
    hours.hour_start_utc,
    holiday_hours.holiday,
    holiday_hours.holiday_kind,
    weeks.weight,
    hours.hour_of_week % 24 as hour_of_day,
    hours.detrended / cells.composite_index as ratio
from {{ ref('shape.decomposition') }} as hours
inner join holiday_hours on hours.hour_start_utc = holiday_hours.hour_start_utc
inner join {{ ref('shape.weeks') }} as weeks on hours.series = weeks.series and hours.week_start = weeks.week_start
inner join {{ ref('shape.composite_index') }} as cells
    on hours.series = cells.series and weeks.slot = cells.slot and hours.hour_of_week = cells.hour_of_week

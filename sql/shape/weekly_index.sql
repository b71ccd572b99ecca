/*
purpose: The weekly index that forecasts use. Replace this table to give your own.
grain: series, slot, hour_of_week
kind: view
columns:
    series
    slot
    hour_of_week
    weekly_index
*/
select
    series,
    slot,
    hour_of_week,
    weekly_index
from {{ ref('shape.index_average') }}

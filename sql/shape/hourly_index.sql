/*
purpose: The hourly index that forecasts use. Replace this table to give your own.
grain: series, slot, hour_of_week
kind: view
columns:
    series
    slot
    hour_of_week
    hourly_index
*/
select
    series,
    slot,
    hour_of_week,
    hourly_index
from {{ ref('shape.index_average') }}

/*
purpose: Load readings in MW, each at its hour. An hour may have several readings, or none.
grain: series, hour_start_utc, file_id, file_row
kind: view
columns:
    series
    hour_start_utc
    file_id
    file_row
    load_mw
    original_mw double: The reading, where load_mw differs from it.
    quality
*/
with placed as (
    {{ placed_readings('load', 'series', 'value_as_read') }}
),

converted as (
    select
        *,
        case unit[1]
            when 'k' then value_as_read / 1000
            when 'G' then value_as_read * 1000
            else value_as_read
        end as read_mw
    from placed
)

select
    series,
    hour_start_utc,
    file_id,
    file_row,
    quality,
    case when quality = 'clock_split' then read_mw / 2 else read_mw end as load_mw,
    case when quality = 'clock_split' then read_mw end as original_mw
from converted

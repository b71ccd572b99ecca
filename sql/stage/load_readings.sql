/*
purpose: A load reading in MW, placed at its hour in UTC. An hour may have several readings, or none.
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
    {{ readings_in_utc(
        ref('raw.load'), ref('raw.load_files'), ref('stage.load_clock_conventions'),
        ref('stage.clock_days'), ref('stage.clock_changes'), ref('stage.reading_span'),
        key='series', values='value_as_read'
    ) }}
),

converted as (
    select
        *,
        {{ reading_mw('value_as_read') }} as read_mw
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
union all
select
    series,
    hour_start_utc,
    file_id,
    file_row,
    quality,
    load_mw,
    null as original_mw
from {{ ref('stage.load_interval_readings') }}

/*
purpose: Every load that is fitted is above zero, since the trend is fitted to its logarithm.
remedy: Correct the value, or leave the cell empty to mark the hour as missing.
*/
with not_positive as (
    select * from {{ ref('shape.input_load') }}
    where load_mw <= 0
),

faults as (
    select loads.*
    from {{ ref('core.load_hourly') }} as loads
    semi join not_positive using (series, hour_start_utc)
)

select
    faults.file_id,
    faults.file_row,
    ''
    {% if has('raw.load_files') %}
        || coalesce(files.path || ', row ' || faults.file_row || ': ', '')
    {% endif %}
    || 'the load of ' || {{ name_text('faults.series') }} || ' at ' || {{ clock_text('faults.hour_start_utc') }}
    || ' UTC is ' || faults.load_mw || ' MW, and it must be positive.' as message,
    faults.series as skippable
from faults
{% if has('raw.load_files') %}
    left join {{ ref('raw.load_files') }} as files on faults.file_id = files.file_id
{% endif %}

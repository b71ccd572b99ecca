/*
purpose: Every series in a load file has at least one value.
remedy: Check that `value` in peakhouse.toml names the right column, or leave the file out.
*/
with series_in_files as (
    select
        files.path,
        readings.series,
        count(readings.value_as_read) as filled
    from {{ ref('raw.load_files') }} as files
    left join {{ ref('raw.load') }} as readings on files.file_id = readings.file_id
    group by all
)

select
    path || ' has no load values' || coalesce(' for ' || series, '') || '.' as message,
    series as skippable
from series_in_files
qualify sum(filled) over (partition by series) = 0

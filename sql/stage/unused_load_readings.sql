/*
purpose: A value in hour 25 that is not the last hour of a 25-hour day, and so is left out. Some filers put the day's
    total there.
grain: file_id, file_row, series
kind: view
columns:
    file_id
    file_row
    series
    day: The date in the file.
    load_mw: The value.
*/
select
    file_id,
    extra.file_row,
    extra.series,
    extra.stamp::date as day,
    {{ reading_mw('value_as_read') }} as load_mw
from {{ ref('raw.load') }} as extra
inner join {{ ref('raw.load_files') }} using (file_id)
where
    extra.hour_ending = 25 and extra.value_as_read <> 0 and not exists (
        select 1
        from {{ ref('stage.load_clock_conventions') }} as conventions
        where
            extra.file_id = conventions.file_id
            and extra.series = conventions.series
            and conventions.convention = 'numbered'
            and extra.stamp::date + 1 = conventions.cut_label
    )

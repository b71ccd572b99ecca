/*
purpose: An hourly load file's timestamps are whole hours apart.
remedy: Correct that time. If readings are for parts of an hour, set `minutes` to their length.
*/
with firsts as (
    select
        file_id,
        minute(stamp) as minute_past,
        min(file_row) as first_row,
        if(min(series) = max(series), min(series), null) as only_series
    from {{ ref('raw.load') }}
    where hour_ending is null and utc_offset_minutes is null and minutes is null
    group by all
)

select
    files.path || ', row ' || firsts.first_row
    || ': the time is not a whole number of hours from the others.' as message,
    firsts.only_series as skippable
from firsts
inner join {{ ref('raw.load_files') }} as files on firsts.file_id = files.file_id
qualify row_number() over (partition by firsts.file_id order by firsts.first_row) = 2

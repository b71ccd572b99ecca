/*
purpose: A load file's timestamps are whole hours apart.
remedy: Average the readings to hours.
*/
with minutes as (
    select
        file_id,
        minute(stamp) as minute_past,
        min(file_row) as first_row
    from {{ ref('raw.load') }}
    where hour_ending is null and utc_offset_minutes is null
    group by all
)

select files.path || ', row ' || minutes.first_row || ': the readings are less than an hour apart.' as message
from minutes
inner join {{ ref('raw.load_files') }} as files on minutes.file_id = files.file_id
qualify row_number() over (partition by minutes.file_id order by minutes.first_row) = 2

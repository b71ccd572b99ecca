/*
purpose: Load files with a real-looking value for an hour that the clock skipped.
severity: warn
remedy: That value was dropped, as is right for a file on the wall clock with 24 values every day. If the file never
    changes to daylight time, set clock = "standard" on its source.
*/
select
    files.path || ', near row ' || min(conventions.file_row)
    || ': there is a value for an hour that the clock skipped, on '
    || {{ count_text('count(distinct conventions.change_utc)', 'day') }} || ' from ' || min(conventions.cut_label)::date
    || '.' as message
from {{ ref('stage.load_clock_conventions') }} as conventions
inner join {{ ref('raw.load_files') }} as files on conventions.file_id = files.file_id
where conventions.convention = 'assumed'
group by files.path

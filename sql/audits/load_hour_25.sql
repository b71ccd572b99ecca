/*
purpose: Values in hour 25 that were not used.
severity: warn
remedy: They are ignored. If they are real hours, check `timezone` and the source's `clock`.
*/
select
    files.path || ', row ' || min(extra.file_row) || ': ' || {{ count_text('count(*)', 'value') }}
    || ' in hour 25, where the day is not 25 hours long.' as message
from {{ ref('stage.unused_load_readings') }} as extra
inner join {{ ref('raw.load_files') }} as files on extra.file_id = files.file_id
group by files.path

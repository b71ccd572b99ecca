/*
purpose: Hours that the load files give more than once.
severity: warn
remedy: The later file and row are used. If the rows are different series, set `series_column`.
    stage.load_superseded lists them.
*/
select
    files.path || ', row ' || min(repeats.file_row) || ': ' || {{ count_text('count(*)', 'hour') }} || ' of '
    || {{ name_text('repeats.series') }} || ' given again, '
    || count(*) filter (repeats.load_mw <> repeats.kept_load_mw) || ' with another value.' as message
from {{ ref('stage.load_superseded') }} as repeats
inner join {{ ref('raw.load_files') }} as files on repeats.file_id = files.file_id
group by files.path, repeats.series

/*
purpose: Hours that shorter readings cover only in part, or more than once.
severity: warn
remedy: An hour is the mean of what it has, or missing if that is under half. Of repeats, the later row is used; if
    they are different series, set `series_column`. stage.reading_issues lists them.
*/
select
    files.path || ', row ' || min(hours.file_row) || ': '
    || {{ count_text('count(*) filter (hours.covered_minutes <= 57)', 'hour') }} || ' with readings missing, and '
    || {{ count_text('sum(hours.repeated_rows)', 'reading') }} || ' given again.' as message
from {{ ref('stage.load_interval_readings') }} as hours
inner join {{ ref('raw.load_files') }} as files on hours.file_id = files.file_id
where hours.repeated_rows > 0 or hours.covered_minutes between 1e-9 and 57
group by files.path

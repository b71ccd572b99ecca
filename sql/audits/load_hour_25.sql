/*
purpose: Values in hour 25 that were not used.
severity: warn
remedy: They are ignored. If they are real hours, check `timezone` and the source's `clock`.
*/
with extra as (
    select * from {{ ref('raw.load') }} where hour_ending = 25 and value_as_read <> 0
)

select
    files.path || ', row ' || min(extra.file_row) || ': ' || count(*)
    || ' value(s) in hour 25 are not the last hour of a 25-hour day.' as message
from extra
inner join {{ ref('raw.load_files') }} as files on extra.file_id = files.file_id
anti join {{ ref('stage.load_clock_conventions') }} as conventions
    on
        extra.file_id = conventions.file_id
        and extra.series = conventions.series
        and conventions.convention = 'numbered'
        and extra.stamp::date + 1 = conventions.cut_label
group by files.path

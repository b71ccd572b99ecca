/*
purpose: A finding about the load or weather readings, such as a gap or a spike, over one run of hours.
    mart.data_changes has each changed hour.
grain: issue
columns:
    issue integer: Its number, in order of source, series and time.
    source varchar: load or weather.
    series: The series or station.
    variable varchar: The column, such as load_mw or temp_c.
    first_hour_utc timestamp: The first hour.
    last_hour_utc timestamp: The last hour.
    hours
    rule varchar: The cleaning rule that found it, such as gap, spike or stuck.
    action varchar: What was done, such as removed, filled, or flagged and left as read.
    original double: The value as read, in the hour that changed most.
    replacement double: The value used instead.
    detail varchar: A description of the finding.
*/
with issues as (
    {{ union_of(
        'stage.*_issues',
        'source, series, variable, first_hour_utc, last_hour_utc, hours, rule, action, original, replacement, detail',
    ) }}
)

select
    row_number() over (
        order by source, series, first_hour_utc, variable, rule, action, detail, last_hour_utc, original
    ) as issue,
    *
from issues

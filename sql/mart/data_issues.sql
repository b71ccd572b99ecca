/*
purpose: Every finding about the load and weather readings: a row for each run of hours. mart.data_changes has each
    changed hour.
grain: issue
columns:
    issue integer: Its number, in order of source, series and time.
    source varchar: load or weather.
    series: The series or station.
    variable varchar: The column, such as load_mw or temp_c.
    first_hour_utc timestamp: The first hour.
    last_hour_utc timestamp: The last hour.
    hours
    rule varchar: The rule that found it.
    action varchar: What is done about it.
    original double: The value as read, in the hour that changed most.
    replacement double: The value put in its place.
    detail varchar: The finding in words.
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

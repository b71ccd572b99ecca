/*
purpose: A run of days of daily weather that one cleaning rule found.
grain: source, series, variable, first_hour_utc
columns:
    source varchar: Always weather.
    series: The weather station.
    variable varchar: high_c, low_c or mean_c.
    first_hour_utc timestamp: The first hour of the first day.
    last_hour_utc timestamp: The last hour of the last day.
    hours
    rule varchar: The cleaning rule that found it, such as gap, spike or stuck.
    action varchar: What was done, such as removed, filled, or flagged and left as read.
    original double: The value as read, on the day that changed most.
    replacement double: The value used instead.
    detail varchar: A description of the finding.
*/
with days as (
    select
        *,
        day - row_number() over (partition by series, variable, rule, action order by day)::integer as run,
        (coalesce(abs(original - replacement), 0), day) as size
    from {{ ref('stage.weather_day_repairs') }}
)

select
    'weather' as source,
    series,
    variable,
    {{ local_to_utc('min(day)') }} as first_hour_utc,
    {{ local_to_utc('max(day) + 1') }} - interval 1 hour as last_hour_utc,
    date_diff('hour', first_hour_utc, last_hour_utc) + 1 as hours,
    rule,
    action,
    last(original order by size) as original,
    last(replacement order by size) as replacement,
    detail
from days
group by series, variable, rule, action, detail, run

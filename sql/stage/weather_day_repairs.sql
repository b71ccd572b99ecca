/*
purpose: A daily high, low or mean that is faulty, missing or under a range of [clean], and what replaces it. A gap
    of up to `fill_hours` gets a straight line. With `repair = false`, the rules only flag.
grain: series, variable, day
columns:
    series: The weather station.
    variable varchar: high_c, low_c or mean_c.
    day
    rule varchar: The cleaning rule that found it, such as gap, spike or stuck.
    action varchar: What was done, such as removed, filled, or flagged and left as read.
    original double: The value as read.
    replacement double: The value used instead.
    detail varchar: A description of the finding.
*/
with grid as (
    select
        *,
        count(reading) over (partition by series, day) = 2 and variable = 'mean_c' as has_extremes
    from {{ ref('stage.weather_day_grid') }}
),

days as (
    select
        grid.* exclude (original),
        faults.* exclude (series, variable, day),
        case
            when ruling = 'exclude' or action = 'removed' then null
            else coalesce(faults.replacement, reading)
        end as sound,
        rule is not null as is_faulty
    from grid
    left join {{ ref('stage.weather_day_faults') }} as faults using (series, variable, day)
),

lines as (
    select
        *,
        max(if(sound is null, null, { 'day': day, 'sound': sound })) over earlier as left_end,
        min(if(sound is null, null, { 'day': day, 'sound': sound })) over later as right_end,
        right_end['day'] - left_end['day'] as span_days,
        if(
            24 * (span_days - 1) <= {{ setting('clean.fill_hours') }},
            left_end['sound'] + (right_end['sound'] - left_end['sound']) * (day - left_end['day']) / span_days, null
        ) as line
    from days
    window
        earlier as (partition by series, variable order by day rows between 15 preceding and 1 preceding),
        later as (partition by series, variable order by day rows between 1 following and 15 following)
),

found as (
    select
        series,
        variable,
        day,
        coalesce(rule, 'gap') as rule,
        case when sound is not null then action when line is null then 'missing' else 'interpolated' end as action,
        reading as original,
        if(sound is null, line, replacement) as replacement,
        coalesce(detail, 'The files have no reading.') as detail
    from lines
    -- A high and a low stand in for a missing mean.
    where ruling is null and (is_faulty or (reading is null and not has_extremes))
)

select * {{ '' if setting('clean.repair') else "replace ('flagged' as action, null as replacement)" }} from found
union all by name
select
    series,
    variable,
    day,
    'user' as rule,
    ruling || if(ruling = 'exclude', 'd', 'ed') as action,
    if(ruling = 'correct', grid.original, reading) as original,
    if(ruling = 'correct', reading, null) as replacement,
    'A range of [[clean.' || ruling || ']].' as detail
from grid
where ruling is not null

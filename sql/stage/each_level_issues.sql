/*
purpose: A day on which the level of {load|temperature} steps up or down and stays there, by the medians of a week or
    two on each side. The step is at least {8%|7 C}, and well beyond the usual change between fortnights. It is
    reported and never repaired, since it may be real.
grain: source, series, variable, first_hour_utc, rule, action, detail
for_each: load, weather
columns:
    source varchar: Always {each}.
    series: The {load series|weather station}.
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
{% set least_change = 0.08 if each == 'load' else 7 %}
with faults as (
    select * from {{ ref('stage.{each}_faults') }}
    where variable = '{{ main_variable(each) }}' and action <> 'rescaled'
),

faulty_days as (
    select
        series,
        day,
        count(*) as hours
    from faults
    where rule <> 'misdated_day'
    group by all
),

-- A faulty day spoils the midnights at both its ends.
spoilt_days as (
    select distinct
        series,
        day + unnest([0, 1]) as day,
        true as is_spoilt
    from faults
),

jumps as (
    select
        series,
        day,
        {{ exact_sum('jump') }} as jump
    from {{ ref('stage.{each}_jumps') }}
    group by all
),

changes as materialized (
    select
        series,
        day,
        if(is_spoilt, null, coalesce(jump, if(abs(seam) > 6 * seam_spread, seam * scale, null))) as jump,
        median(middle) over (in_time rows between 14 preceding and 1 preceding) as level_before,
        median(middle) over (in_time rows between current row and 13 following) as level_after,
        median(middle) over (in_time rows between current row and 6 following)
        - median(middle) over (in_time rows between 7 preceding and 1 preceding) as week_change,
        level_after - level_before as change,
        {{ 'nullif(abs(level_after) + abs(level_before), 0) / 2' if each == 'load' else '1' }} as unit,
        middle - lag(middle) over in_time as day_step,
        lead(middle) over in_time - lag(middle) over in_time as two_day_step,
        lead(day, 13) over in_time - lag(day, 14) over in_time <= 45 as has_weeks
    from {{ ref('stage.{each}_days') }} as days
    inner join {{ ref('stage.{each}_limits') }} using (series)
    left join faulty_days using (series, day)
    left join spoilt_days using (series, day)
    left join jumps using (series, day)
    where days.hours >= 8 and coalesce(faulty_days.hours, 0) < 12
    window in_time as (partition by series order by day)
    qualify two_day_step is not null
),

usual_changes as (
    select
        series,
        count(*) as days,
        median(abs(change) / unit) as usual_size,
        if(days >= 365, quantile_disc(abs(change) / unit, 0.9), 0) as large_size
    from changes
    group by series
),

-- A jump that leads to a new level, or a change within two days that is far larger than storms and fronts bring.
candidates as (
    select
        * replace (if(abs(change) > abs(week_change), change, week_change) as change),
        coalesce(
            abs(jump) / unit > {{ least_change }}
            and least(change / jump, week_change / jump) > 0.25
            and greatest(change / jump, week_change / jump) between 0.7 and 4
            and (abs(change) / unit > 4 * usual_size or days < 120),
            false
        ) as is_sharp
    from changes
    inner join usual_changes using (series)
    where
        is_sharp or (
            has_weeks and two_day_step / change > 0.5
            and abs(change) / unit > greatest(2 * {{ least_change }}, 9 * usual_size, 3 * large_size)
        )
),

findings as (
    select
        own.series,
        own.day as first_day,
        own.day as last_day,
        format(
            'The level moves from about {} to {} {{ 'MW' if each == 'load' else 'C' }} and stays there.',
            {{ amount_text('own.level_before') }}, {{ amount_text('own.level_after') }}
        ) as detail
    from candidates as own
    anti join candidates as other
        on
            own.series = other.series and abs(own.day - other.day) <= 14 and own.change * other.change > 0
            and (other.is_sharp, other.day_step * sign(other.change), other.day)
            > (own.is_sharp, own.day_step * sign(own.change), own.day)
)

select * from ({{ day_issues(each, 'findings', ref('stage.{each}_grid'), 'level_shift') }})

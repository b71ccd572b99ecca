/*
purpose: A faulty daily high, low or mean, with the first rule that found it. Limits come from the station's own days,
    and are wide enough to keep fronts, cold snaps and heat waves.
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
with readings as (
    select
        *,
        month(day) as month,
        if(reading between -90 and 57, reading, null) as possible
    from {{ ref('stage.weather_day_grid') }}
    where reading is not null
),

months as (
    select
        series,
        variable,
        month,
        median(possible) as usual,
        greatest(24, 7.5 * mad(possible)) as season_limit
    from readings
    group by series, variable, month
    having count(possible) >= 20
),

steps as (
    select
        *,
        abs(possible - lag(possible ignore nulls) over in_time) as step,
        abs(possible - lead(possible ignore nulls) over in_time) as next_step,
        abs(possible - median(possible) over (in_time rows between 3 preceding and 3 following)) as off_week,
        abs(reading - usual) > season_limit as is_far,
        reading > usual and abs({{ to_celsius('reading') }} - usual) < 0.6 * season_limit as fits_fahrenheit,
        lead(day, 3, day) over in_time - lag(day, 3, day) over in_time <= 10 as has_week,
        day - row_number() over (partition by series, variable, reading order by day)::integer as run
    from readings
    left join months using (series, variable, month)
    window in_time as (partition by series, variable order by day)
),

runs as (
    select
        *,
        count(*) over same_run as run_days,
        greatest(max(step) over same_run, max(next_step) over same_run) as edge_step,
        day > min(day) over same_run as is_repeat
    from steps
    window same_run as (partition by series, variable, reading, run)
),

-- A jump is three times the 90th percentile of daily changes. A stuck run comes by chance once in a million days.
limits as (
    select
        series,
        variable,
        greatest(22, 3 * quantile_disc(step, 0.9)) as jump_limit,
        greatest(7, 1 + ln(1e-6) / ln(least(avg(is_repeat::integer) + 0.02, 0.999))) as stuck_days
    from runs
    group by series, variable
),

alone as (
    select
        *,
        bool_or(is_far) over same_day and bool_and(coalesce(fits_fahrenheit, false)) over same_day as is_fahrenheit,
        case
            when possible is null and {{ is_sentinel('reading') }} then 'sentinel'
            when possible is null and {{ is_sentinel('1.8 * reading + 32') }} then 'sentinel'
            when is_fahrenheit then 'unit_flip'
            when possible is null then 'impossible'
            when has_week and least(off_week, greatest(step, next_step)) > jump_limit then 'spike'
            when is_repeat and run_days >= stuck_days then 'stuck'
            when is_far then 'out_of_season'
        end as own_rule
    from runs
    inner join limits using (series, variable)
    window same_day as (partition by series, day)
),

together as (
    select
        *,
        max(reading) filter (variable = 'high_c') over same_day as high,
        max(reading) filter (variable = 'low_c') over same_day as low,
        max(off_week) filter (variable <> 'mean_c') over same_day as most_off,
        max(own_rule) filter (own_rule in ('sentinel', 'impossible', 'spike')) over same_day as day_rule,
        case
            when own_rule is not null then own_rule
            -- A mean that was worked from a faulty high or low shares its fault.
            when day_rule is not null then if(variable = 'mean_c' and abs(2 * reading - high - low) < 2, day_rule, null)
            when low > high + 2 and off_week = most_off and variable <> 'mean_c' then 'above_high'
        end as rule
    from alone
    window same_day as (partition by series, day)
)

select
    series,
    variable,
    day,
    rule,
    case
        when rule = 'unit_flip' then 'rescaled'
        when rule = 'out_of_season' or (rule = 'stuck' and edge_step <= 5 and run_days < 1.75 * stuck_days)
            then 'flagged'
        else 'removed'
    end as action,
    reading as original,
    if(rule = 'unit_flip', {{ to_celsius('reading') }}, null) as replacement,
    case rule
        when 'sentinel' then 'The value is a code for "no reading".'
        when 'unit_flip' then 'Fahrenheit was read as Celsius.'
        when 'impossible' then 'No such value has been recorded on Earth.'
        when 'spike' then 'The temperature jumps away and back.'
        when 'stuck' then 'One value repeats for longer than this station usually holds still.'
        when 'out_of_season' then 'The temperature is very far from the usual one of its month.'
        else 'The low is over 2 C above the high.'
    end as detail
from together
where rule is not null and ruling is null

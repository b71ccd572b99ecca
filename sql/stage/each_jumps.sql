/*
purpose: An hour at which {load|temperature} jumps: its change from the last valid reading differs from the changes
    around it by more than the limit in stage.{each}_limits.
grain: series, hour_start_utc
for_each: load, weather
columns:
    series: The {load series|weather station}.
    hour_start_utc
    day
    jump
    times_limit
    since_utc
    until_utc
*/
with days as (
    select
        series,
        day,
        hours,
        bend,
        jump_limit,
        scale
    from {{ ref('stage.{each}_days') }}
    inner join {{ ref('stage.{each}_limits') }} using (series)
),

-- A step bends the curve by half its size. Bends can't be told beside a missing or repeated hour.
suspects as (
    select * from days
    where bend > 0.4 * jump_limit or hours <> 24
),

hourly as (
    {{ rescaled_hours(ref('stage.{each}_grid'), ref('stage.{each}_rescaled'), with_next_days('suspects')) }}
),

steps as (
    select
        *,
        date_diff('hour', lag(hour_start_utc) over in_time, hour_start_utc) as hours_apart,
        if(hours_apart <= 4, reading - lag(reading) over in_time, null) as step,
        coalesce(lead(hour_start_utc) over in_time > hour_start_utc + interval 4 hour, true) as is_last
    from hourly
    anti join {{ ref('stage.{each}_bad_values') }} using (series, hour_start_utc)
    where reading is not null
    window in_time as (partition by series order by hour_start_utc)
),

measured as (
    select
        series,
        hour_start_utc,
        day,
        step,
        hours_apart,
        {{ 'least(abs(reading), abs(reading - step))' if each == 'load' else '0' }} as level,
        step - hours_apart * median(step / hours_apart) over (in_time rows between 2 preceding and 2 following)
            as jump,
        max(if(step is null, hour_start_utc, null)) over (in_time rows between 24 preceding and current row)
            as since_utc,
        min(if(is_last, hour_start_utc, null)) over (in_time rows between current row and 23 following)
        + interval 1 hour as until_utc
    from steps
    window in_time as (partition by series order by hour_start_utc)
)

-- Steps grow with the load, so the limit does too where the load is above its usual high.
select
    *,
    jump_limit * greatest(scale, level) as jump_size,
    abs(jump) / jump_size as times_limit
from measured
inner join suspects using (series, day)
where least(abs(jump), step * sign(jump)) > jump_size * sqrt(hours_apart)

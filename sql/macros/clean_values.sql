{# Rules on single values and short runs. #}

{# Whether a value has the digits of a code for "no reading", such as -999.9, 65535 or 16777.215, in any unit. #}
{% macro is_sentinel(value) -%}
    regexp_full_match(
        rtrim(replace(split_part(printf('%.9e', abs({{ value }})::double), 'e', 1), '.', ''), '0'),
        '9{3,}|8{4,}|3276[78]|65535|8388607|16777215|214748364[78]|4294967295'
    )
{%- endmacro %}

{# Runs of one value that are too long for chance. The first hour is sound unless the series jumped to it. #}
{% macro stuck_hours(kind) -%}
    with days as (
        select series, day, repeats, stuck_hours, jump_limit * scale as jump_size
        from {{ ref('stage.' ~ kind ~ '_days') }}
        inner join {{ ref('stage.' ~ kind ~ '_limits') }} using (series)
    ),

    suspects as (
        select * from days where 2 * repeats >= least(stuck_hours - 1, 40)
    ),

    hours as (
        select
            *,
            reading - lag(reading) over (partition by series order by hour_start_utc) as step,
            {{ run_of('series, reading') }} as run
        from ({{ hours_of_days(kind, with_next_days('suspects')) }})
        where reading is not null
    )

    select series, hour_start_utc, reading, 'stuck' as rule
    from hours
    inner join days using (series, day)
    {{ 'where reading <> 0' if kind == 'load' else '' }}
    qualify
        count(*) over (partition by series, reading, run) >= stuck_hours
        and coalesce(step = 0 or abs(step) > jump_size or {{ is_sentinel('reading') }} and abs(reading) > 99, true)
{%- endmacro %}

{# Steps from one sound reading to the next that are far from the steps around them. #}
{% macro jumps(kind) -%}
    with days as (
        select series, day, hours, bend, jump_limit, jump_limit * scale as jump_size
        from {{ ref('stage.' ~ kind ~ '_days') }}
        inner join {{ ref('stage.' ~ kind ~ '_limits') }} using (series)
    ),

    -- A step bends the curve by half its size. Bends can't be told beside a missing or repeated hour.
    suspects as (
        select * from days where bend > 0.4 * jump_limit or hours <> 24
    ),

    steps as (
        select
            *,
            date_diff('hour', lag(hour_start_utc) over in_time, hour_start_utc) as hours_apart,
            if(hours_apart <= 4, reading - lag(reading) over in_time, null) as step
        from ({{ hours_of_days(kind, with_next_days('suspects')) }})
        anti join {{ ref('stage.' ~ kind ~ '_bad_values') }} using (series, hour_start_utc)
        where reading is not null
        window in_time as (partition by series order by hour_start_utc)
    )

    select
        series,
        hour_start_utc,
        day,
        step - hours_apart * median(step / hours_apart) over (
            partition by series order by hour_start_utc rows between 2 preceding and 2 following
        ) as jump,
        abs(jump) / jump_size as times_limit
    from steps
    inner join days using (series, day)
    qualify least(abs(jump), step * sign(jump)) > jump_size * sqrt(hours_apart)
{%- endmacro %}

{# The hours between a jump and the next jump back, within a week. #}
{% macro excursions(kind) -%}
    with jumps as (
        select * from {{ ref('stage.' ~ kind ~ '_jumps') }}
    ),

    pairs as (
        select
            away.series,
            away.hour_start_utc as away_utc,
            back.hour_start_utc as back_utc,
            date_diff('hour', away_utc, back_utc) as hours,
            sign(away.jump) * least(abs(away.jump), abs(back.jump)) as jump,
            least(away.times_limit, back.times_limit) as times_limit
        from (select *, day + unnest(range(8))::integer as back_day from jumps) as away
        inner join jumps as back on away.series = back.series and away.back_day = back.day
        where back_utc > away_utc and -back.jump / away.jump between 1 / 3 and 3
        qualify row_number() over (partition by away.series, away_utc order by back_utc) = 1
    ),

    -- The sound hours between two spikes also lie between a jump and a jump back.
    kept as (
        select pairs.*
        from pairs
        left join pairs as earlier on pairs.series = earlier.series and pairs.away_utc = earlier.back_utc
        left join pairs as later on pairs.series = later.series and pairs.back_utc = later.away_utc
        group by all
        having
            (min(earlier.hours) < pairs.hours or min(later.hours) < pairs.hours and pairs.hours > 6) is not true
            and (min(earlier.hours) = pairs.hours and min(later.hours) <= pairs.hours) is not true
    ),

    hours as (
        select *, unnest(range(away_utc, back_utc, interval 1 hour)) as hour_start_utc from kept
    ),

    -- A long one must also stand apart from the same hours a week before and after.
    compared as (
        select hours.series, hours.away_utc, median(own.reading - other.reading) as excess
        from (select *, hour_start_utc + to_days(unnest([-7, 7])) as other_utc from hours where hours > 6) as hours
        inner join {{ ref('stage.' ~ kind ~ '_grid') }} as own using (series, hour_start_utc)
        inner join {{ ref('stage.' ~ kind ~ '_grid') }} as other
            on hours.series = other.series and hours.other_utc = other.hour_start_utc
        group by all
    )

    select hours.*
    from hours
    left join compared using (series, away_utc)
    where coalesce(excess / jump > 0.5, hours <= 24)
    qualify row_number() over (partition by series, hour_start_utc order by hours, away_utc) = 1
{%- endmacro %}

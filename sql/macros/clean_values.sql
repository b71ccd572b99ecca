{# Rules on single values and on runs. #}

{# Whether a value has the digits of a code for "no reading", such as -999.9, 65535 or 16777.215, in any unit. #}
{% macro is_sentinel(value) -%}
    (abs({{ value }} + 99) < 1e-6 or regexp_full_match(
        rtrim(replace(split_part(printf('%.9e', abs({{ value }})::double), 'e', 1), '.', ''), '0'),
        '9{3,}|8{4,}|3276[78]|65535|8388607|16777215|214748364[78]|4294967295'
    ))
{%- endmacro %}

{#
    The hours of runs of one value, with each run's length and the larger of the steps at its ends. A run's first hour
    is sound, and is left out, unless the series jumped to it.
#}
{% macro flat_runs(days, limits, grid, rescaled) -%}
    with days as (
        select series, day, hours, repeats, holds_still, stuck_hours, jump_limit * scale as jump_size
        from {{ days }}
        inner join {{ limits }} using (series)
    ),

    -- A clock change can hide a run from the daily screen.
    suspects as (
        select * from days where (holds_still or (hours <> 24 and repeats > 0)) and stuck_hours < 2000
    ),

    hours as (
        select
            *,
            abs(reading - lag(reading) over in_time) as step,
            abs(reading - lead(reading) over in_time) as next_step
        from ({{ rescaled_hours(grid, rescaled, with_next_days('suspects')) }})
        window in_time as (partition by series order by hour_start_utc)
        qualify step = 0 or next_step = 0
    )

    select
        series, hour_start_utc, day, hour_of_day, reading, stuck_hours,
        count(*) over same_run as run_hours,
        max(greatest(step, next_step)) over same_run as edge_step
    from (select *, {{ run_of('series, reading') }} as run from hours)
    inner join days using (series, day)
    window same_run as (partition by series, reading, run)
    qualify coalesce(step = 0 or step > jump_size or (abs(reading) > 99 and {{ is_sentinel('reading') }}), true)
{%- endmacro %}

{#
    How far each sound hour in and beside some stretches lies above the same hour of like days. `side` is -1 before a
    stretch, 0 in it and 1 after it. Like days are whole weeks away, beyond the stretch, or else the nearest days.
#}
{% macro excess_over_like_days(stretches, margin_hours, days, bad_values, clock_hours) -%}
    select
        wanted.series, away_utc, side,
        max(readings[hour_of_day + 1]) filter (days_away = 0) - coalesce(
            median(readings[hour_of_day + 1]) filter (abs(days_away) >= 7),
            median(readings[hour_of_day + 1]) filter (days_away <> 0 and hours_long <= 24)
        ) as excess
    from (
        select
            series, away_utc, hour_start_utc, hours as hours_long, hour(hour_start_local) as hour_of_day,
            (hour_start_utc >= back_utc)::integer - (hour_start_utc < away_utc)::integer as side,
            unnest([0, -2, -1, 1, 2] || [7 * each + 7 * sign(each) * (hours // 168) for each in [-3, -2, -1, 1, 2, 3]])
                as days_away,
            hour_start_local::date + days_away::integer as day
        from (
            select *, unnest(range(
                away_utc - to_hours({{ margin_hours }}), back_utc + to_hours({{ margin_hours }}), interval 1 hour
            )) as hour_start_utc
            from {{ stretches }}
        )
        anti join {{ bad_values }} using (series, hour_start_utc)
        inner join {{ clock_hours }} using (hour_start_utc)
    ) as wanted
    inner join {{ days }} using (series, day)
    group by wanted.series, away_utc, side, hour_start_utc
{%- endmacro %}

{#
    The hours between a jump and the next, or an end of the sound readings, that stand apart. Up to six hours must
    stand apart from the hours on both sides; a longer stretch must end in a jump back, and stand apart from like days.
#}
{% macro jumped_hours(jumps, days, bad_values, clock_hours, most_days) -%}
    with jumps as (
        select * from {{ jumps }}
    ),

    stretches as materialized (
        select *, date_diff('hour', away_utc, back_utc) as hours
        from (
            select
                series, hour_start_utc as away_utc,
                least(lead(hour_start_utc) over in_time, until_utc) as back_utc,
                jump as jump_in,
                if(back_utc = until_utc, null, lead(jump) over in_time) as jump_out,
                abs(jump) / times_limit as jump_size
            from jumps
            window in_time as (partition by series order by hour_start_utc)
            union all
            select series, since_utc, hour_start_utc, null, jump, abs(jump) / times_limit
            from jumps
            qualify coalesce(lag(hour_start_utc) over (partition by series order by hour_start_utc) < since_utc, true)
        )
        where hours <= 24
    ),

    brief_levels as (
        select
            series, away_utc,
            median(excess) filter (side = 0) - median(excess) filter (side = -1) as over_before,
            median(excess) filter (side = 0) - median(excess) filter (side = 1) as over_after
        from ({{ excess_over_like_days('(from stretches where hours <= 6)', 9, days, bad_values, clock_hours) }})
        group by series, away_utc
    ),

    brief as materialized (
        select
            series, away_utc, back_utc, hours,
            coalesce(sign(over_before), sign(over_after), sign(jump_in)) as direction,
            coalesce(least(direction * over_before, direction * over_after), abs(jump_in)) / jump_size as times_limit
        from stretches
        inner join brief_levels using (series, away_utc)
        where
            times_limit > if(direction * jump_in > 0 or direction * jump_out < 0, 0.6, 3)
            and (coalesce(over_before, over_after) is not null or jump_in * jump_out < 0)
    ),

    free_jumps as (
        select * from jumps
        anti join (select series, unnest([away_utc, back_utc]) as hour_start_utc from brief)
            using (series, hour_start_utc)
    ),

    pairs as materialized (
        select
            away.series,
            away.hour_start_utc as away_utc,
            back.hour_start_utc as back_utc,
            date_diff('hour', away_utc, back_utc) as hours,
            sign(away.jump) * least(abs(away.jump), abs(back.jump)) as jump,
            least(away.times_limit, back.times_limit) as times_limit
        from (select *, day + unnest(range({{ most_days + 1 }}))::integer as back_day from free_jumps) as away
        inner join free_jumps as back on away.series = back.series and away.back_day = back.day
        where back_utc > away_utc and -back.jump / away.jump between 1 / 3 and 3
        qualify row_number() over (partition by away.series, away_utc order by back_utc) = 1 and hours > 6
        union all
        select series, away_utc, back_utc, hours, coalesce(jump_in, -jump_out) as jump, abs(jump) / jump_size
        from stretches
        semi join free_jumps on stretches.series = free_jumps.series and hour_start_utc in (away_utc, back_utc)
        where hours > 6 and jump_in + jump_out is null
        -- A jump that a later one undoes makes a pair, whatever lies between them.
        and not exists (
            select 1 from free_jumps as other
            where stretches.series = other.series and -other.jump / jump_in between 1 / 3 and 3
                and other.hour_start_utc between away_utc and away_utc + to_days({{ most_days + 1 }})
        )
    ),

    lasting as (
        select series, away_utc, back_utc, hours, sign(jump) as direction, times_limit
        from pairs
        inner join (
            select series, away_utc, median(excess) as excess
            from ({{ excess_over_like_days('pairs', 0, days, bad_values, clock_hours) }})
            group by all
        ) using (series, away_utc)
        where excess / jump > 0.5
    )

    select *
    from (
        select *, unnest(range(away_utc, back_utc, interval 1 hour)) as hour_start_utc
        from (select * from brief union all select * from lasting)
    )
    qualify row_number() over (partition by series, hour_start_utc order by hours, away_utc) = 1
{%- endmacro %}

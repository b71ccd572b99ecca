{# Days under the wrong date. #}

{# By how many spreads a day's two ends would miss the days beside a slot, and its morning the slot's weekday. #}
{% macro seam_misses(block, slot) -%}
    (({{ block }}.day_start - {{ slot }}.end_before) / {{ slot }}.scale - {{ slot }}.usual_seam)
    / {{ slot }}.seam_spread as miss_in,
    (({{ slot }}.start_after - {{ block }}.day_end) / {{ slot }}.scale - {{ slot }}.usual_seam)
    / {{ slot }}.seam_spread as miss_out,
    coalesce(sqrt(miss_in ** 2 + miss_out ** 2), abs(miss_in), abs(miss_out)) as miss,
    least(coalesce(({{ block }}.morning_rise / {{ slot }}.scale - {{ slot }}.usual_rise) / {{ slot }}.rise_spread, 0)
        ** 2, 45) as rise_miss
{%- endmacro %}

{# Every day, with the sound ends of its neighbours; and each day without readings that has a neighbour. #}
{% macro day_slots(kind) -%}
    with faulty as (
        select series, day, min(hour_of_day) < 2 as spoils_start, max(hour_of_day) > 21 as spoils_end, count(*) > 4
            as is_spoilt
        from {{ ref('stage.' ~ kind ~ '_bad_values') }}
        group by all
    ),

    measured as (
        select
            series, day, scale, usual_seam, morning_rise, hours,
            if(spoils_start, null, day_start) as day_start,
            if(spoils_end, null, day_end) as day_end,
            hours >= 23 and repeats <= 16 and is_spoilt is not true as is_whole,
            (4 * year(day) + quarter(day)) * 7 + dayofweek(day) as weekday_of_quarter
        from {{ ref('stage.' ~ kind ~ '_days') }}
        left join faulty using (series, day)
        anti join (select * from {{ ref('stage.' ~ kind ~ '_copies') }} where action = 'removed') using (series, day)
    ),

    rises as (
        select series, weekday_of_quarter, median(morning_rise / scale) as usual_rise,
            mad(morning_rise / scale) as rise_deviation
        from measured
        group by all
        having count(*) >= 5 and '{{ kind }}' = 'load'
    ),

    days as (
        select
            measured.*, seam_spread, usual_rise, greatest(1.5 * rise_deviation, 0.015) as rise_spread,
            coalesce(day - lag(day) over in_time, 3) as days_from_last,
            coalesce(lead(day) over in_time - day, 3) as days_to_next,
            if(days_from_last = 1, lag(day_end) over in_time, null) as end_before,
            lead(day_start) over in_time as next_start
        from measured
        inner join {{ ref('stage.' ~ kind ~ '_limits') }} using (series)
        left join rises using (series, weekday_of_quarter)
        window in_time as (partition by series order by day)
    )

    select *, if(days_to_next = 1, next_start, null) as start_after from days
    union all by name
    select
        series, day + side as day, scale, usual_seam, seam_spread, 0 as hours,
        if(side = 1, day_end, null) as end_before,
        case when side = -1 then day_start when days_to_next = 2 then next_start end as start_after
    from days
    cross join (values (-1), (1)) as sides (side)
    where if(side = 1, days_to_next > 1, days_from_last > 2)
{%- endmacro %}

{% macro misplaced_days(kind) -%}
    with slots as materialized (
        select *, {{ seam_misses('own', 'own') }} from ({{ day_slots(kind) }}) as own
    ),

    -- Days that one file gives twice.
    rivals as (
        {{ day_profiles('(' ~ rival_hours(kind) ~ ')') }}
    ),

    contests as materialized (
        select rival.series, rival.day, rival.day_start, rival.day_end, rival.morning_rise,
            {{ seam_misses('rival', 'own') }}
        from (select *, {{ day_ends() }} from rivals where hours between 23 and 25) as rival
        inner join (select * exclude (miss_in, miss_out, miss, rise_miss) from slots) as own using (series, day)
        where (rival.day_start, rival.day_end) <> (own.day_start, own.day_end)
    ),

    misfits as materialized (
        select
            *,
            -- A misplaced day spoils its own seams and its neighbours'. Among more, two may fit each other by chance.
            count(*) filter (miss > 5) over (partition by series order by day range between 6 preceding and 6 following)
            <= 4 as is_alone
        from slots
        anti join contests using (series, day)
        where is_whole and miss ** 2 + rise_miss > 9
    ),

    -- `gain` is how much better the day's own date is served once it has gone.
    strays as (
        select series, day, day_start, day_end, morning_rise, false as is_rival, false as is_contested, miss as gain,
            rise_miss as own_rise_miss, is_alone, miss_in * miss_out < -4 as is_astray
        from misfits
        union all
        select series, day, contests.day_start, contests.day_end, contests.morning_rise, true, true,
            contests.miss - slots.miss, null, true, true
        from contests inner join slots using (series, day)
        union all
        select series, day, slots.day_start, slots.day_end, slots.morning_rise, false, true,
            slots.miss - contests.miss, null, true, true
        from contests inner join slots using (series, day)
    ),

    openings as (
        select * exclude (miss_in, miss_out, miss, rise_miss) from (
            select * from slots anti join {{ ref('stage.' ~ kind ~ '_days') }} using (series, day) where hours = 0
            union all by name
            select * from misfits
        )
    ),

    fits as materialized (
        select
            strays.*,
            openings.day as to_day,
            openings.hours = 0 as is_empty,
            {{ seam_misses('strays', 'openings') }},
            miss_in + miss_out is not null as meets_both
        from strays
        inner join openings on strays.series = openings.series and strays.day <> openings.day
        where abs(strays.day - openings.day) <= if(is_contested and meets_both, 366, 31)
            and miss < if(is_contested, 6, 8)
    ),

    -- A day moves to an empty date that it fits, or trades places with another where that mends the seams of both.
    moves as (
        select
            fits.*,
            fits.gain ** 2 + back.gain ** 2 - fits.miss ** 2 - back.miss ** 2 + if(
                (isodow(fits.day) > 5) = (isodow(fits.to_day) > 5), 0,
                2 * least(fits.own_rise_miss - fits.rise_miss, back.own_rise_miss - back.rise_miss)
            ) as trade_gain,
            fits.is_empty or (trade_gain > 80 and fits.is_alone and back.is_alone) as is_sure,
            if(
                fits.is_empty, coalesce(fits.gain, 0) - fits.miss + 3 * fits.meets_both::integer, sqrt(abs(trade_gain))
            ) as merit
        from fits
        left join fits as back on fits.series = back.series and fits.day = back.to_day and fits.to_day = back.day
        where case
            when not fits.is_empty
                then trade_gain > 50 and fits.miss ** 2 + back.miss ** 2 < 14 + trade_gain / 10
                and abs(fits.day - fits.to_day) > 1 and (fits.meets_both or back.meets_both)
            when not fits.is_contested
                then fits.meets_both and fits.is_alone and fits.gain > 8 and fits.miss < 3.5 and fits.is_astray
            when fits.meets_both then coalesce(fits.gain, 0) > -2
            else fits.gain > 5 and fits.miss < 3
        end
        qualify
            row_number() over (partition by fits.series, fits.day order by merit desc, fits.to_day, fits.is_rival) = 1
            and row_number() over (partition by fits.series, fits.to_day order by merit desc, fits.day, fits.is_rival)
            = 1
    ),

    -- In a restless season many days miss their neighbours, and some pair of them will fit better swapped by chance.
    chance_swaps as (
        select moves.series, moves.day
        from moves
        inner join slots
            on moves.series = slots.series
            and least(abs(slots.day - moves.day), abs(slots.day - moves.to_day)) between 2 and 14
        where not is_sure and slots.hours > 0 and slots.miss is not null
        group by moves.series, moves.day, trade_gain
        having trade_gain < 50 * {{ exact_mean('least(slots.miss, 20) ** 2 / 2') }}
        {% if kind == 'load' %}
            -- So may a holiday, where work stops at midnight.
            union all
            select series, day
            from moves
            inner join {{ ref('stage.load_days_off') }} on least(abs(day_off - day), abs(day_off - to_day)) <= 1
            where not is_sure
        {% endif %}
    ),

    verdicts as (
        select
            series, to_day as day, 'misdated_day' as rule, if(is_sure, 'moved', 'flagged') as action,
            day as other_day, is_rival, if(is_sure, 1, 4) as priority
        from moves
        anti join chance_swaps using (series, day)
        union all
        select series, day, 'misdated_day', if(is_contested, 'moved', 'removed'), if(is_contested, day, to_day),
            is_contested, 2
        from moves
        where is_sure and not is_rival
        union all
        select series, day, 'misfit_day', 'set_aside', null, false, 3
        from misfits
        where miss_in * miss_out < 0 and least(abs(miss_in), abs(miss_out)) > 7 and '{{ kind }}' = 'load'
    )

    select * from verdicts qualify row_number() over (partition by series, day order by priority) = 1
{%- endmacro %}

{# The readings that lose to a later row of their own file. #}
{% macro rival_hours(kind) -%}
    select series, hour_start_utc, day, hour_of_day, loser.*
    from (select *, unnest(losers) as loser from {{ ref('stage.' ~ kind ~ '_grid') }} where losers is not null)
    where loser.file_id = file_id
{%- endmacro %}

{# The hours of those days. One that takes a moved reading has its place in its file. A faulty one is left behind. #}
{% macro misplaced_hours(kind) -%}
    with days as (
        select * from {{ ref('stage.' ~ kind ~ '_misplaced_days') }}
    ),

    offered as (
        select series, day as other_day, false as is_rival, hour_start_utc, hour_of_day, reading, file_id, file_row
        from {{ ref('stage.' ~ kind ~ '_grid') }}
        semi join (select series, other_day as day from days) using (series, day)
        anti join {{ ref('stage.' ~ kind ~ '_bad_values') }} using (series, hour_start_utc)
        union all
        select series, day, true, hour_start_utc, hour_of_day, reading, file_id, file_row
        from ({{ rival_hours(kind) }})
    ),

    given as (
        select
            series, days.day, hour_of_day, reading as replacement, file_id, file_row,
            if(is_rival, null, hour_start_utc) as from_hour_utc,
            abs(reading - median(reading) over (
                partition by series, days.day order by hour_start_utc, file_row rows between 2 preceding and 2 following
            )) > jump_limit * scale * 2 as stands_out
        from days
        inner join offered using (series, other_day, is_rival)
        inner join (select series, day as other_day, scale from {{ ref('stage.' ~ kind ~ '_days') }})
            using (series, other_day)
        inner join {{ ref('stage.' ~ kind ~ '_limits') }} using (series)
        where days.action = 'moved' and reading is not null
        qualify stands_out is not true
        and row_number() over (partition by series, days.day, hour_of_day order by hour_start_utc, file_row) = 1
    )

    select
        series,
        grid.hour_start_utc,
        days.rule,
        if(days.action = 'moved' and given.replacement is null, 'removed', days.action) as action,
        given.* exclude (series, day, hour_of_day, stands_out),
        case
            when days.rule = 'misfit_day' then 'The day meets neither of its neighbours at midnight; check its date.'
            when days.action = 'flagged' then 'This day and ' || other_day || ' would fit better swapped.'
            when days.action = 'removed' then 'These readings belong to ' || other_day || '.'
            when other_day = day then 'The date is given twice, and the other day fits here.'
            else 'These readings were dated ' || other_day || ', and fit here.'
        end as detail
    from days
    inner join {{ ref('stage.' ~ kind ~ '_grid') }} as grid using (series, day)
    left join given using (series, day, hour_of_day)
{%- endmacro %}

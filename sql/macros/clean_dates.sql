{# Rules on whole days: copies, and days under the wrong date. #}

{# By how many spreads a day's two ends would miss the days beside a slot. #}
{% macro seam_misses(block, slot) -%}
    (({{ block }}.day_start - {{ slot }}.end_before) / {{ slot }}.scale - {{ slot }}.usual_seam)
    / {{ slot }}.seam_spread as miss_in,
    (({{ slot }}.start_after - {{ block }}.day_end) / {{ slot }}.scale - {{ slot }}.usual_seam)
    / {{ slot }}.seam_spread as miss_out,
    sqrt(miss_in ** 2 + miss_out ** 2) as miss
{%- endmacro %}

{# Every day, with the ends of its neighbours; and each lone day that has no readings. #}
{% macro day_slots(kind) -%}
    with days as (
        select
            series, day, scale, usual_seam, seam_spread, day_start, day_end, hours,
            lead(day) over in_time - day as days_to_next,
            if(lag(day) over in_time = day - 1, lag(day_end) over in_time, null) as end_before,
            lead(day_start) over in_time as next_start
        from {{ ref('stage.' ~ kind ~ '_days') }}
        inner join {{ ref('stage.' ~ kind ~ '_limits') }} using (series)
        window in_time as (partition by series order by day)
    )

    select *, if(days_to_next = 1, next_start, null) as start_after from days
    union all by name
    select
        series, day + 1 as day, scale, usual_seam, seam_spread, 0 as hours,
        day_end as end_before, next_start as start_after
    from days
    where days_to_next = 2
{%- endmacro %}

{% macro misplaced_days(kind, key) -%}
    with slots as (
        select
            *,
            -- A misplaced day spoils its own seams and its neighbours'. Among more, two may fit each other by chance.
            count(*) filter (miss > 5) over (partition by series order by day rows between 6 preceding and 6 following)
            <= 3 as is_alone
        from (select *, {{ seam_misses('own', 'own') }} from ({{ day_slots(kind) }}) as own)
    ),

    twins as (
        select series, day, hash(readings) as signature, count(*) over (partition by series, signature) as alike
        from {{ ref('stage.' ~ kind ~ '_days') }}
        where hours >= 23 and repeats <= 16
        -- A series made of a few standard days has no copies to speak of.
        qualify count(*) over (partition by series) > 2
    ),

    twin_counts as (
        select series from twins group by series having count(*) filter (alike > 1) <= greatest(2, count(*) / 5)
    ),

    -- The original is the twin that meets its neighbours best, and the earlier one if that is close.
    copies as (
        select series, day, first_value(day) over by_fit as other_day
        from (select *, rank() over (partition by series, signature order by day) > 1 as is_later from twins
            where alike > 1)
        semi join twin_counts using (series)
        inner join slots using (series, day)
        window by_fit as (
            partition by series, signature
            order by coalesce(miss, abs(miss_in), abs(miss_out), 0) + is_later::integer, day
        )
        qualify day <> other_day
    ),

    -- Days that one file gives twice.
    rivals as (
        {{ day_profiles(
            '(select grid.series, day, hour_of_day, losers.' ~ main_variable(kind) ~ ' as reading'
            ~ ' from ' ~ ref('stage.' ~ kind ~ '_superseded') ~ ' as losers'
            ~ ' inner join ' ~ ref('stage.' ~ kind ~ '_grid') ~ ' as grid on losers.' ~ key ~ ' = grid.series'
            ~ ' and losers.hour_start_utc = grid.hour_start_utc and losers.file_id = grid.file_id)'
        ) }}
    ),

    contests as (
        select rival.series, rival.day, rival.day_start, rival.day_end, {{ seam_misses('rival', 'own') }}
        from (select *, {{ day_ends() }} from rivals where hours between 23 and 25) as rival
        inner join (select * exclude (miss_in, miss_out, miss) from slots) as own using (series, day)
        where (rival.day_start, rival.day_end) <> (own.day_start, own.day_end)
    ),

    misfits as (
        select *
        from slots
        anti join copies using (series, day)
        anti join contests using (series, day)
        anti join {{ ref('stage.' ~ kind ~ '_days') }} as days
            on slots.series = days.series and slots.day = days.day and (days.repeats > 16 or days.bend > 1
                and days.scale <> 1)
        where hours >= 23 and miss_in * miss_out < 0 and least(abs(miss_in), abs(miss_out)) > 2 and miss > 5
    ),

    -- `gain` is how much better the day's own date is served once it has gone.
    strays as (
        select series, day, day_start, day_end, false as is_rival, false as is_contested, miss as gain
        from misfits
        where is_alone
        union all
        select series, day, contests.day_start, contests.day_end, true, true, contests.miss - slots.miss
        from contests inner join slots using (series, day)
        union all
        select series, day, slots.day_start, slots.day_end, false, true, slots.miss - contests.miss
        from contests inner join slots using (series, day)
    ),

    openings as (
        select * exclude (miss_in, miss_out, miss) from (
            select * from slots where hours = 0
            union all
            select * from misfits
        )
    ),

    fits as (
        select
            strays.*,
            openings.day as to_day,
            openings.hours = 0 as is_empty,
            {{ seam_misses('strays', 'openings') }}
        from strays
        inner join openings on strays.series = openings.series and strays.day <> openings.day
        where
            abs(strays.day - openings.day) <= if(is_contested, 366, 31)
            and miss < if(is_contested, 6, 3.5)
    ),

    -- A day moves to an empty date that it fits, or trades places with another that fits its own.
    moves as (
        select fits.*
        from fits
        left join fits as back on fits.series = back.series and fits.day = back.to_day and fits.to_day = back.day
        where case
            when fits.is_contested then fits.is_empty and coalesce(fits.gain, 0) > -2
            when fits.is_empty then fits.gain > 8
            else fits.gain + back.gain > 16 and not back.is_contested
        end
        qualify
            row_number() over (
                partition by fits.series, fits.day
                order by fits.miss - coalesce(fits.gain, 0), fits.to_day, fits.is_rival
            ) = 1
            and row_number() over (
                partition by fits.series, fits.to_day order by fits.miss - coalesce(fits.gain, 0), fits.day,
                    fits.is_rival
            ) = 1
    ),

    verdicts as (
        select series, to_day as day, 'misdated_day' as rule, 'moved' as action, day as other_day, is_rival, 1
            as priority
        from moves
        union all
        select series, day, 'misdated_day', if(is_contested, 'moved', 'removed'), if(is_contested, day, to_day),
            is_contested, 2
        from moves
        where not is_rival
        union all
        select series, day, 'copied_day', 'removed', other_day, false, 3 from copies
        union all
        select series, day, 'misfit_day', 'set_aside', null, false, 4
        from misfits
        where least(abs(miss_in), abs(miss_out)) > 7
    )

    select * from verdicts qualify row_number() over (partition by series, day order by priority) = 1
{%- endmacro %}

{# The hours of those days. One that takes a moved reading has that reading's place in its file. #}
{% macro misplaced_hours(kind, key) -%}
    with days as (
        select * from {{ ref('stage.' ~ kind ~ '_misplaced_days') }}
    ),

    given as (
        select
            days.series,
            days.day,
            grid.hour_of_day,
            grid.hour_start_utc as from_hour_utc,
            if(is_rival, losers.{{ main_variable(kind) }}, grid.reading) as replacement,
            if(is_rival, losers.file_id, grid.file_id) as file_id,
            if(is_rival, losers.file_row, grid.file_row) as file_row
        from days
        inner join {{ ref('stage.' ~ kind ~ '_grid') }} as grid on days.series = grid.series
            and days.other_day = grid.day
        left join {{ ref('stage.' ~ kind ~ '_superseded') }} as losers
            on grid.series = losers.{{ key }} and grid.hour_start_utc = losers.hour_start_utc
                and grid.file_id = losers.file_id
        where days.action = 'moved' and replacement is not null
        qualify row_number() over (
            partition by days.series, days.day, grid.hour_of_day order by from_hour_utc, losers.file_row
        ) = 1
    )

    select
        series,
        grid.hour_start_utc,
        days.rule,
        if(days.action = 'moved' and given.replacement is null, 'removed', days.action) as action,
        given.* exclude (series, day, hour_of_day),
        case
            when days.rule = 'copied_day' then 'The day repeats ' || other_day || ' value for value.'
            when days.rule = 'misfit_day' then 'The day meets neither of its neighbours at midnight; check its date.'
            when days.action = 'removed' then 'These readings belong to ' || other_day || '.'
            when other_day = day then 'The date is given twice, and the other day fits here.'
            else 'These readings were dated ' || other_day || ', and fit here.'
        end as detail
    from days
    inner join {{ ref('stage.' ~ kind ~ '_grid') }} as grid using (series, day)
    left join given using (series, day, hour_of_day)
{%- endmacro %}

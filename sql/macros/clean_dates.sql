{# Readings under the wrong date or hour. #}

{# A list of 24 hours, moved an hour later (1) or earlier (-1). #}
{% macro an_hour_on(hours, direction) -%}
    if({{ direction }} > 0, {{ hours }}[24:] || {{ hours }}[:23], {{ hours }}[2:] || {{ hours }}[:1])
{%- endmacro %}

{# The same for any number of hours, up to a day either way. #}
{% macro hours_on(hours, shift) -%}
    list_concat({{ hours }}, {{ hours }}, {{ hours }})[25 - {{ shift }}:48 - {{ shift }}]
{%- endmacro %}

{# Whole numbers add up the same in any order. #}
{% macro summed_steps() -%}
    [{% for each in range(1, 25) %}sum((1e6 * steps[{{ each }}] / size)::integer)::double, {% endfor %}]
{%- endmacro %}

{# Rows with a `curve` and a `usual` one: which way it seems moved, and the share of their difference that is left. #}
{% macro slipped(curves) -%}
    select
        * exclude (curve, usual),
        1 - list_cosine_similarity(curve, {{ an_hour_on('usual', 1) }}) as if_late,
        1 - list_cosine_similarity(curve, {{ an_hour_on('usual', -1) }}) as if_early,
        if(if_late < if_early, 1, -1) as direction,
        (least(if_late, if_early) + 0.001) / (1.001 - list_cosine_similarity(curve, usual)) as left_over
    from {{ curves }}
    where curve is not null and usual is not null
{%- endmacro %}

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

{# The readings that lose to a later row of their own file. #}
{% macro rival_readings(grid) -%}
    select series, hour_start_utc, day, hour_of_day, loser.*
    from (select *, unnest(losers) as loser from {{ grid }} where losers is not null)
    where loser.file_id = file_id
{%- endmacro %}

{# The hours of misplaced days. A moved reading keeps its place in its file, and a faulty one is left behind. #}
{% macro misdated_hours(misplaced_days, grid, bad_values, days, limits) -%}
    with days as (
        select * from {{ misplaced_days }}
    ),

    offered as (
        select series, day as other_day, false as is_rival, hour_start_utc, hour_of_day, reading, file_id, file_row
        from {{ grid }}
        semi join (select series, other_day as day from days) using (series, day)
        anti join {{ bad_values }} using (series, hour_start_utc)
        union all
        select series, day, true, hour_start_utc, hour_of_day, reading, file_id, file_row
        from ({{ rival_readings(grid) }})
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
        inner join (select series, day as other_day, scale from {{ days }})
            using (series, other_day)
        inner join {{ limits }} using (series)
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
    inner join {{ grid }} as grid using (series, day)
    left join given using (series, day, hour_of_day)
{%- endmacro %}

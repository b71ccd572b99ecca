{# Daily summaries. The rules screen these, and look at hours only on the days that stand out. #}

{# Most days arrive whole and in order, and need no sorting. #}
{% macro day_profiles(hours) -%}
    select
        * exclude (given, places),
        case
            when places = range(24)::tinyint[] then given
            else [list_max(list_where(given, [place = each for place in places])) for each in range(24)]
        end as readings
    from (
        select
            series, day, count(*) as hours, min(reading) as lowest, max(reading) as highest,
            list(reading) as given, list(hour_of_day) as places
        from {{ hours }}
        where reading is not null
        group by series, day
    )
{%- endmacro %}

{# A day's first and last hours, carried on to midnight, where days that belong together meet; and its morning rise. #}
{% macro day_ends() -%}
    1.5 * readings[1] - 0.5 * readings[2] as day_start,
    1.5 * readings[24] - 0.5 * readings[23] as day_end,
    readings[8] - readings[5] as morning_rise
{%- endmacro %}

{# `still_hours` is the shortest run of one value that could be called stuck. #}
{% macro day_measures(kind, still_hours) -%}
    with profiles as materialized (
        {{ day_profiles('(' ~ hours_of_days(kind) ~ ')') }}
    ),

    own as (
        select
            series, day, greatest(highest, -lowest) as size, {{ day_ends() }},
            {% for each in (1, 2, 23, 24) %}readings[{{ each }}] as hour_{{ each }}, {% endfor %}
            greatest({% for each in range(2, 24) %}
                abs(2 * readings[{{ each }}] - readings[{{ each - 1 }}] - readings[{{ each + 1 }}]),{% endfor %} null
            ) as inner_bend,
            -- A bit for each hour that equals the one before.
            0::bigint {% for each in range(1, 24) %}
                + if(readings[{{ each + 1 }}] = readings[{{ each }}], {{ 2 ** each }}, 0){% endfor %} as inner_bits
        from profiles
    ),

    joined as (
        select
            series, day, day_start, day_end, morning_rise,
            if(lag(day) over in_time = day - 1, lag(hour_24) over in_time, null) as hour_0,
            if(lead(day) over in_time = day + 1, lead(hour_1) over in_time, null) as hour_25,
            day_start - if(hour_0 is null, null, lag(day_end) over in_time) as mismatch,
            {{ 'nullif(quantile_disc(size, 0.5) over month_around, 0)' if kind == 'load' else '1' }} as scale,
            greatest(inner_bend, abs(2 * hour_1 - hour_0 - hour_2), abs(2 * hour_24 - hour_23 - hour_25)) / 2 / scale
                as bend,
            inner_bits + if(hour_1 = hour_0, 1, 0) as bits,
            bits + if(hour_25 = hour_24, (1 + lead(inner_bits) over in_time) << 24, 0) as two_days_bits
        from own
        window
            in_time as (partition by series order by day),
            month_around as (partition by series order by day rows between 15 preceding and 15 following)
    ),

    measures as (
        select
            series, day, day_start, day_end, morning_rise, scale, bend,
            bit_count(bits) as repeats,
            (16777215 {% for each in range(still_hours - 1) %} & (two_days_bits >> {{ each }}){% endfor %}) > 0
                as holds_still,
            median(mismatch / scale) over (partition by series order by day rows between 15 preceding and 15 following)
                as usual_seam,
            mismatch / scale - usual_seam as seam
        from joined
    )

    select *, list_median(readings) as middle from profiles inner join measures using (series, day)
{%- endmacro %}

{#
    The ninth decile of a sorted list; in a short one, a lower rank, so that two faulty days can't set it. With a `cap`,
    it is at most that many times the upper quartile, so that a dozen can't either.
#}
{% macro upper_decile(sorted, cap=none) -%}
    {% set count = 'len(' ~ sorted ~ ')' %}
    least(
        {{ sorted }}[greatest(least((9 * {{ count }} + 9) // 10, {{ count }} - 2), ({{ count }} + 1) // 2)]
        {% if cap %}, nullif({{ cap }} * {{ sorted }}[(3 * {{ count }} + 3) // 4], 0){% endif %}
    )
{%- endmacro %}

{# Each series' limits, from its own days. The floors hold where a series is smoother than any real one. #}
{% macro series_limits(kind, least_jump, least_seam, least_stuck_hours) -%}
    with days as (
        select
            series, bend, abs(seam) as seam, greatest(highest, -lowest) as high,
            -- A long stuck run counts once, so that it can't pass for a habit.
            if(
                repeats = hours and lag(lowest = highest) over (partition by series order by day),
                null, repeats / greatest(hours, 2)
            ) as repeat
        from {{ ref('stage.' ~ kind ~ '_days') }}
    ),

    sorted as (
        select
            series,
            {% for name in ('bend', 'seam', 'high', 'repeat') %}
                list_sort(list({{ name }}) filter ({{ name }} is not null)) as {{ name }}s,
            {% endfor %}
        from days
        group by series
    )

    select
        series,
        len(highs) as days,
        {{ upper_decile('bends', cap=2) }} as usual_bend,
        if(usual_bend is null and '{{ kind }}' = 'load', null, greatest(3 * usual_bend, {{ least_jump }}))
            as jump_limit,
        greatest({{ upper_decile('seams', cap=2.5) }} / 1.645, {{ least_seam }}) as seam_spread,
        least({{ upper_decile('repeats') }} + 0.02, 0.999) as repeat_chance,
        greatest(1 + ceil(ln(1e-6) / ln(repeat_chance)), {{ least_stuck_hours }}) as stuck_hours,
        {{ upper_decile('highs') }} as usual_high
    from sorted
{%- endmacro %}

{# The hours of some days, or of all, with slips of unit undone. #}
{% macro hours_of_days(kind, days=none) -%}
    select series, hour_start_utc, day, hour_of_day, coalesce(rescaled.replacement, grid.reading) as reading
    from {{ ref('stage.' ~ kind ~ '_grid') }} as grid
    {% if days %}semi join {{ days }} using (series, day){% endif %}
    left join {{ ref('stage.' ~ kind ~ '_rescaled') }} as rescaled using (series, hour_start_utc)
{%- endmacro %}

{# Some days, and those on either side. #}
{% macro with_next_days(days) -%}
    (select series, day + unnest([-1, 0, 1]) as day from {{ days }})
{%- endmacro %}

{# The same value for all the hours of an unbroken run that share some keys. #}
{% macro run_of(keys, hour='hour_start_utc') -%}
    {{ hour }} - to_hours(row_number() over (partition by {{ keys }} order by {{ hour }}))
{%- endmacro %}

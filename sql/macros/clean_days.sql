{# Daily summaries. The rules screen these, and look at hours only on the days that stand out. #}

{% macro day_profiles(hours, keys='series, day') -%}
    select
        {{ keys }},
        count(reading) as hours,
        min(reading) as lowest,
        max(reading) as highest,
        [
            {% for each in range(24) %}max(reading) filter (hour_of_day = {{ each }}), {% endfor %}
        ] as readings,
        list_median(readings) as middle
    from {{ hours }}
    where reading is not null
    group by {{ keys }}
{%- endmacro %}

{# A day's first and last hours, carried on to midnight. Days that belong together meet there. #}
{% macro day_ends() -%}
    1.5 * readings[1] - 0.5 * readings[2] as day_start,
    1.5 * readings[24] - 0.5 * readings[23] as day_end
{%- endmacro %}

{% macro day_measures(kind) -%}
    with rescaled_days as (
        select series, day
        from {{ ref('stage.' ~ kind ~ '_grid') }}
        semi join {{ ref('stage.' ~ kind ~ '_rescaled') }} using (series, hour_start_utc)
    ),

    profiles as (
        select * from {{ ref('stage.' ~ kind ~ '_profiles') }} anti join rescaled_days using (series, day)
        union all by name
        {{ day_profiles('(' ~ hours_of_days(kind, 'rescaled_days') ~ ')') }}
    ),

    joined as (
        select
            *,
            {{ day_ends() }},
            if(lag(day) over in_time = day - 1, lag(readings[24]) over in_time, null) as hour_0,
            {% for each in range(1, 25) %}readings[{{ each }}] as hour_{{ each }}, {% endfor %}
            if(lead(day) over in_time = day + 1, lead(readings[1]) over in_time, null) as hour_25,
            day_start - if(hour_0 is null, null, lag(day_end) over in_time) as mismatch,
            {% if kind == 'load' %}
                nullif(quantile_disc(greatest(highest, -lowest), 0.5) over month_around, 0) as scale
            {% else %}
                1 as scale
            {% endif %}
        from profiles
        window
            in_time as (partition by series order by day),
            month_around as (partition by series order by day rows between 15 preceding and 15 following)
    )

    select
        *,
        greatest({% for each in range(1, 25) %}
            abs(hour_{{ each }} - (hour_{{ each - 1 }} + hour_{{ each + 1 }}) / 2),{% endfor %} null
        ) / scale as bend,
        list_count([{% for each in range(1, 25) %}nullif(hour_{{ each }} = hour_{{ each - 1 }}, false), {% endfor %}])
            as repeats,
        median(mismatch / scale) over (partition by series order by day rows between 15 preceding and 15 following)
            as usual_seam,
        mismatch / scale - usual_seam as seam
    from joined
{%- endmacro %}

{# The ninth decile; in a short series, a lower rank, so that two faulty days can't set it. #}
{% macro upper_decile(value, where='true') -%}
    list_sort(list({{ value }}) filter ({{ value }} is not null and {{ where }}))[
        greatest(
            least(ceil(0.9 * count({{ value }}) filter ({{ where }})), count({{ value }}) filter ({{ where }}) - 2),
            ceil(count({{ value }}) filter ({{ where }}) / 2)
        )::integer
    ]
{%- endmacro %}

{# Each series' limits, from its own days. The floors hold where a series is smoother than any real one. #}
{% macro series_limits(kind, least_jump, least_seam, least_stuck_hours) -%}
    with days as (
        select
            * exclude (readings),
            -- A long stuck run counts once, so that it can't pass for a habit.
            repeats = hours and lag(lowest = highest) over (partition by series order by day) as is_still_flat
        from {{ ref('stage.' ~ kind ~ '_days') }}
    )

    select
        series,
        count(*) as days,
        {{ upper_decile('bend') }} as usual_bend,
        if(usual_bend is null and '{{ kind }}' = 'load', null, greatest(3 * usual_bend, {{ least_jump }}))
            as jump_limit,
        greatest({{ upper_decile('abs(seam)') }} / 1.645, {{ least_seam }}) as seam_spread,
        least(({{ upper_decile('repeats / greatest(hours, 2)', 'is_still_flat is not true') }}) + 0.02, 0.999)
            as repeat_chance,
        greatest(1 + ceil(ln(1e-6) / ln(repeat_chance)), {{ least_stuck_hours }}) as stuck_hours,
        {{ upper_decile('greatest(highest, -lowest)') }} as usual_high
    from days
    group by series
{%- endmacro %}

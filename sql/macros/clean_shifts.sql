{# Lasting changes of level and of clock. They are reported and never repaired, since they may be real. #}

{# Days from `first_day` to `last_day` as rows of mart.data_issues, unless the user has ruled on the first. #}
{% macro flagged_days(kind, findings, rule) -%}
    select
        '{{ kind }}' as source,
        findings.series,
        '{{ main_variable(kind) }}' as variable,
        min(grid.hour_start_utc) as first_hour_utc,
        max(grid.hour_start_utc) as last_hour_utc,
        date_diff('hour', first_hour_utc, last_hour_utc) + 1 as hours,
        '{{ rule }}' as rule,
        'flagged' as action,
        null as original,
        null as replacement,
        findings.detail
    from (select *, unnest([first_day, last_day]) as day from {{ findings }}) as findings
    inner join {{ ref('stage.' ~ kind ~ '_grid') }} as grid using (series, day)
    group by findings.series, findings.first_day, findings.detail
    having count(*) filter (grid.ruling in ('accept', 'exclude') and day = findings.first_day) = 0
{%- endmacro %}

{# Where the median of 14 days differs from that of the 14 before, and the change came at once. #}
{% macro level_shifts(kind, least_change) -%}
    with faulty_days as (
        select series, day, count(*) as hours
        from {{ ref('stage.' ~ kind ~ '_faults') }}
        where variable = '{{ main_variable(kind) }}' and action not in ('rescaled', 'moved')
        group by all
    ),

    jumps as (
        select series, day, {{ exact_sum('jump') }} as jump from {{ ref('stage.' ~ kind ~ '_jumps') }} group by all
    ),

    days as (
        select
            series,
            day,
            middle,
            if(faulty_days.hours is null, coalesce(jump, if(abs(seam) > 8 * seam_spread, seam * scale, null)), null)
                as jump,
            median(middle) over (in_time rows between 14 preceding and 1 preceding) as level_before,
            middle - lag(middle) over in_time as day_step,
            lead(middle) over in_time - lag(middle) over in_time as two_day_step
        from {{ ref('stage.' ~ kind ~ '_days') }} as days
        inner join {{ ref('stage.' ~ kind ~ '_limits') }} using (series)
        left join faulty_days using (series, day)
        left join jumps using (series, day)
        where days.hours >= 8 and coalesce(faulty_days.hours, 0) < 12
        window in_time as (partition by series order by day)
    ),

    changes as (
        select
            *,
            lead(level_before, 14) over in_time as level_after,
            level_after - level_before as change,
            abs(change) {{ '/ nullif(abs(level_after) + abs(level_before), 0) * 2' if kind == 'load' else '' }} as size
        from days
        window in_time as (partition by series order by day)
        qualify lead(day, 14) over in_time - lag(day, 14) over in_time <= 45
    ),

    candidates as (
        select *, coalesce(jump / change between 0.4 and 2, false) as is_sharp
        from changes
        inner join (select series, median(size) as usual_size from changes group by series) using (series)
        where
            size > if(is_sharp, 1, 2) * {{ least_change }}
            and size > if(is_sharp, 2, 9) * usual_size
            and two_day_step / change > 0.5
    ),

    findings as (
        select
            own.series,
            own.day as first_day,
            own.day as last_day,
            printf(
                'The level moves from about %.4g to %.4g {{ 'MW' if kind == 'load' else 'C' }} and stays there.',
                own.level_before, own.level_after
            ) as detail
        from candidates as own
        anti join candidates as other
            on own.series = other.series and abs(own.day - other.day) <= 14 and own.change * other.change > 0
            and (other.is_sharp, other.day_step * sign(other.change), other.day)
            > (own.is_sharp, own.day_step * sign(own.change), own.day)
    )

    {{ flagged_days(kind, 'findings', 'level_shift') }}
{%- endmacro %}

{#
    For each day, the hours by which the daily curve of the next three weeks runs later than that of the last three.
    It is read from the phases of the first four harmonics. Load is timed by the wall clock, and weather by the sun.
#}
{% macro day_timing(kind) -%}
    {% set harmonics = (1, 2, 3, 4) %}
    with clock_days as (
        select
            hour_start_local::date as day,
            max(date_diff('minute', hour_start_standard, hour_start_local)) filter (hour(hour_start_local) = 12) / 60
                as daylight_hours
        from {{ ref('stage.clock_hours') }}
        group by all
    ),

    waves as (
        select
            day,
            daylight_hours,
            list_transform(
                range(24), lambda each: (each {{ '- daylight_hours' if kind == 'weather' else '' }}) * pi() / 12
            ) as angles,
            {% for k in harmonics %}{% for wave in ('cos', 'sin') %}
                list_transform(angles, lambda angle: {{ k }} * {{ wave }}({{ k }} * angle)) as {{ wave }}_{{ k }},
            {% endfor %}{% endfor %}
        from clock_days
        where daylight_hours is not null
    ),

    days as (
        select
            series,
            day,
            daylight_hours,
            {% for k in harmonics %}{% for wave in ('cos', 'sin') %}
                list_dot_product(readings, {{ wave }}_{{ k }}) as {{ wave }}_part_{{ k }},
            {% endfor %}{% endfor %}
            sqrt(0 {% for k in harmonics %} + cos_part_{{ k }} ** 2 + sin_part_{{ k }} ** 2{% endfor %}) as size
        from (select * from {{ ref('stage.' ~ kind ~ '_days') }} where list_count(readings) = 24 and highest > lowest)
        inner join waves using (day)
    ),

    -- Each day counts the same, in whole numbers so that sums are exact.
    sums as (
        select
            series,
            day,
            daylight_hours,
            {% for k in harmonics %}{% for wave in ('cos', 'sin') %}
                sum((1e6 * {{ wave }}_part_{{ k }} / size)::integer) over weeks_before::double as {{ wave }}_{{ k }},
            {% endfor %}{% endfor %}
        from days
        where size > 0
        window weeks_before as (partition by series order by day rows between 21 preceding and 1 preceding)
    ),

    products as (
        select
            series,
            day,
            daylight_hours,
            daylight_hours - lag(daylight_hours) over in_time as clock_change,
            {% for k in harmonics %}
                lead(cos_{{ k }}, 21) over in_time as next_cos_{{ k }},
                lead(sin_{{ k }}, 21) over in_time as next_sin_{{ k }},
                next_cos_{{ k }} * cos_{{ k }} + next_sin_{{ k }} * sin_{{ k }} as along_{{ k }},
                next_sin_{{ k }} * cos_{{ k }} - next_cos_{{ k }} * sin_{{ k }} as across_{{ k }},
                {{ k * k }} * sqrt(along_{{ k }} ** 2 + across_{{ k }} ** 2) as weight_{{ k }},
            {% endfor %}
            (0 {% for k in harmonics %}
                + cos_{{ k }} ** 2 + sin_{{ k }} ** 2 + next_cos_{{ k }} ** 2 + next_sin_{{ k }} ** 2
            {% endfor %}) / 2 as power
        from sums
        window in_time as (partition by series order by day)
        qualify lead(day, 21) over in_time - lag(day, 21) over in_time <= 60
    )

    select
        series,
        day,
        daylight_hours,
        clock_change,
        (0 {% for k in harmonics %} + weight_{{ k }} * atan2(across_{{ k }}, along_{{ k }}) / {{ k }}{% endfor %})
        / nullif(0 {% for k in harmonics %} + weight_{{ k }}{% endfor %}, 0) * 12 / pi() as hours_later,
        (power {% for k in harmonics %}
            - along_{{ k }} * cos({{ k }} * pi() / 12) - across_{{ k }} * sign(hours_later) * sin({{ k }} * pi() / 12)
        {% endfor %}) / nullif(power {% for k in harmonics %} - along_{{ k }}{% endfor %}, 0) as left_over
    from products
{%- endmacro %}

{% macro clock_slips(kind) -%}
    with days as (
        select * from {{ ref('stage.' ~ kind ~ '_timing') }}
    ),

    spreads as (
        select
            series,
            1.48 * median(abs(hours_later)) as spread,
            count(*) filter (clock_change <> 0) as changes,
            median(hours_later * sign(clock_change)) filter (clock_change <> 0) as later_in_daylight
        from days
        group by series
    ),

    -- Where the curve moves at every clock change, the changes together can show what none shows alone.
    habits as (
        select series, sign(later_in_daylight) as direction
        from spreads
        where changes >= 2 and abs(later_in_daylight) > greatest(0.75, 3 * spread / sqrt(changes))
    ),

    slips as (
        select series, day, sign(hours_later) as direction, daylight_hours
        from (
            select * from days inner join spreads using (series)
            where abs(hours_later) > greatest(0.75, 4 * spread) and left_over < 0.3
        ) as own
        anti join habits using (series)
        qualify left_over = min(left_over) over (
            partition by series, direction order by day range between 21 preceding and 21 following
        )
        union all
        select series, day, direction * sign(clock_change), daylight_hours
        from days
        inner join habits using (series)
        where clock_change <> 0
    ),

    paired as (
        select
            *,
            lead(direction) over in_time <> direction and lead(day) over in_time - day <= 290 as is_undone,
            lag(direction) over in_time <> direction and day - lag(day) over in_time <= 290 as is_undoing,
            lead(day) over in_time - 1 as until_day
        from slips
        window in_time as (partition by series order by day)
    ),

    -- In a chain of slips each second one undoes the last, starting from daylight time if the clock is the cause.
    chains as (
        select *, count(*) filter (is_undoing is not true) over (partition by series order by day) as chain
        from paired
        left join (select series, true as is_habit from habits) using (series)
    ),

    findings as (
        select
            series,
            day as first_day,
            if(is_undone, until_day, day) as last_day,
            'The daily curve runs about an hour ' || if(direction > 0, 'late', 'early')
            || if(is_undone, '', ' from about this day') || '. '
            || if(is_habit, 'It does so whenever daylight time holds: check the source''s `clock`.',
                'If the clock is off, correct the range with shift_hours = ' || -direction::integer || '.') as detail
        from chains
        qualify if(is_habit, daylight_hours > 0, row_number() over (partition by series, chain order by day) % 2 = 1)
    )

    {{ flagged_days(kind, 'findings', 'clock_shift') }}
{%- endmacro %}

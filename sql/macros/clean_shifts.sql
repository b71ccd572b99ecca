{# Lasting changes of level. They are reported and never repaired, since they may be real. #}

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

{#
    Where a jump leads to a new level, by the medians of one or two weeks on each side; or where the level changes
    within two days by far more than it usually does. A storm or a front can bring a jump too, so in a series that is
    long enough to tell, the fortnights on each side must differ by more than its weather makes them.
#}
{% macro level_shifts(kind, least_change) -%}
    with faulty_days as (
        select series, day, count(*) as hours
        from {{ ref('stage.' ~ kind ~ '_faults') }}
        where variable = '{{ main_variable(kind) }}' and (action <> 'rescaled' and rule <> 'misdated_day')
        group by all
    ),

    -- A faulty day spoils the midnights at both its ends.
    spoilt_days as (
        select distinct series, day + unnest([0, 1]) as day, true as is_spoilt
        from {{ ref('stage.' ~ kind ~ '_faults') }}
        where variable = '{{ main_variable(kind) }}' and action <> 'rescaled'
    ),

    jumps as (
        select series, day, {{ exact_sum('jump') }} as jump from {{ ref('stage.' ~ kind ~ '_jumps') }} group by all
    ),

    changes as materialized (
        select
            series,
            day,
            if(is_spoilt, null, coalesce(jump, if(abs(seam) > 6 * seam_spread, seam * scale, null))) as jump,
            median(middle) over (in_time rows between 14 preceding and 1 preceding) as level_before,
            median(middle) over (in_time rows between current row and 13 following) as level_after,
            median(middle) over (in_time rows between current row and 6 following)
            - median(middle) over (in_time rows between 7 preceding and 1 preceding) as week_change,
            level_after - level_before as change,
            {{ 'nullif(abs(level_after) + abs(level_before), 0) / 2' if kind == 'load' else '1' }} as unit,
            middle - lag(middle) over in_time as day_step,
            lead(middle) over in_time - lag(middle) over in_time as two_day_step,
            lead(day, 13) over in_time - lag(day, 14) over in_time <= 45 as has_weeks
        from {{ ref('stage.' ~ kind ~ '_days') }} as days
        inner join {{ ref('stage.' ~ kind ~ '_limits') }} using (series)
        left join faulty_days using (series, day)
        left join spoilt_days using (series, day)
        left join jumps using (series, day)
        where days.hours >= 8 and coalesce(faulty_days.hours, 0) < 12
        window in_time as (partition by series order by day)
        qualify two_day_step is not null
    ),

    candidates as (
        select
            * replace (if(abs(change) > abs(week_change), change, week_change) as change),
            coalesce(
                abs(jump) / unit > {{ least_change }}
                and least(change / jump, week_change / jump) > 0.25
                and greatest(change / jump, week_change / jump) between 0.7 and 4
                and (abs(change) / unit > 4 * usual_size or days < 120),
                false
            ) as is_sharp
        from changes
        inner join (
            select
                series, count(*) as days, median(abs(change) / unit) as usual_size,
                if(days >= 365, quantile_disc(abs(change) / unit, 0.9), 0) as large_size
            from changes
            group by series
        ) using (series)
        where
            is_sharp or (
                has_weeks and two_day_step / change > 0.5
                and abs(change) / unit > greatest(2 * {{ least_change }}, 9 * usual_size, 3 * large_size)
            )
    ),

    findings as (
        select
            own.series,
            own.day as first_day,
            own.day as last_day,
            format(
                'The level moves from about {} to {} {{ 'MW' if kind == 'load' else 'C' }} and stays there.',
                {{ amount_text('own.level_before') }}, {{ amount_text('own.level_after') }}
            ) as detail
        from candidates as own
        anti join candidates as other
            on own.series = other.series and abs(own.day - other.day) <= 14 and own.change * other.change > 0
            and (other.is_sharp, other.day_step * sign(other.change), other.day)
            > (own.is_sharp, own.day_step * sign(own.change), own.day)
    )

    {{ flagged_days(kind, 'findings', 'level_shift') }}
{%- endmacro %}

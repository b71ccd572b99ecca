/*
purpose: A load or weather value that cleaning changed, filled or removed, with the original reading.
grain: source, series, variable, hour_start_utc
kind: view
columns:
    source varchar: load or weather.
    series: The series or station.
    variable varchar: The column, such as load_mw or temp_c.
    hour_start_utc: The hour; for daily weather, the day's first.
    rule varchar: The cleaning rule that found it, such as gap, spike or stuck.
    action varchar: What was done, such as removed, filled, or flagged and left as read.
    original double: The value as read.
    replacement double: The value used instead.
*/
{% set has_hours = has('stage.load_grid') or has('stage.weather_grid') %}
{{ need(has_hours or has('stage.weather_day_repairs'), 'a [[load]] source') }}
{% if has_hours %}
    with changes as (
        {% for kind in ('load', 'weather') if has('stage.' ~ kind ~ '_grid') %}
            {{ 'union all by name' if not loop.first else '' }}
            select
                '{{ kind }}' as source,
                series,
                '{{ main_variable(kind) }}' as variable,
                hour_start_utc,
                case when ruling is null then 'clock_change' else 'user' end as rule,
                quality as action,
                original,
                reading as replacement
            from {{ ref('stage.' ~ kind ~ '_grid') }}
            where original is not null or quality = 'corrected'
        {% endfor %}
    ),

    repairs as (
        {% for kind in ('load', 'weather') if has('stage.' ~ kind ~ '_grid') %}
            {{ 'union all by name' if not loop.first else '' }}
            select
                '{{ kind }}' as source,
                *
            from {{
                ref('stage.' ~ kind ~ '_repairs') if setting('clean.repair')
                else no_repairs(ref('stage.' ~ kind ~ '_superseded'))
            }}
        {% endfor %}
    )

    select * from changes
    anti join repairs using (source, series, variable, hour_start_utc)
    union all by name
    select * from repairs
    where action not in ('set_aside', 'flagged') and coalesce(original, replacement) is not null
{% endif %}
{% if has('stage.weather_day_repairs') %}
    {{ 'union all by name' if has_hours else '' }}
    select
        *,
        'weather' as source,
        {{ local_to_utc('day') }} as hour_start_utc
    from {{ ref('stage.weather_day_repairs') }}
    where action not in ('accepted', 'flagged') and coalesce(original, replacement) is not null
{% endif %}

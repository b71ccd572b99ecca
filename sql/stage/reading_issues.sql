/*
purpose: A reading that was left out, or an hour that was only partly covered, when the files were read.
grain: source, series, rule, first_hour_utc, detail
columns:
    source varchar: load or weather.
    series: The series or station.
    variable varchar: The column that the reading was for.
    first_hour_utc timestamp: The first hour concerned; null if the reading has no true time.
    last_hour_utc timestamp: The last.
    hours
    rule varchar: stray_date, hour_25, partial_hour or repeated_interval.
    action varchar: dropped, averaged (over the part of the hour that has values) or missing.
    original double: The value that was dropped.
    replacement double: The value used for the hour.
    detail varchar: The file and row, and what was seen there.
*/
{{ need(has('raw.load') or has('raw.weather') or has('raw.weather_day'), 'a [[load]] source') }}
with strays as (
    {% for kind in ('load', 'weather', 'weather_day') if has('raw.' ~ kind) %}
        {{ 'union all' if not loop.first else '' }}
        select
            '{{ 'load' if kind == 'load' else 'weather' }}' as source,
            unnest(stray_names) as series,
            path || ', ' || unnest(stray_rows) as detail
        from {{ ref('raw.' ~ kind ~ '_files') }}
    {% endfor %}
),

{% if has('raw.load') %}
    hours_25 as (
        select distinct
            'load' as source,
            series,
            'load_mw' as variable,
            {{ local_to_utc('day + interval 23 hour') }} as first_hour_utc,
            first_hour_utc as last_hour_utc,
            0 as hours,
            'hour_25' as rule,
            'dropped' as action,
            load_mw as original,
            path || ', row ' || file_row || ': a value in hour 25 of ' || day || ', which has no such hour' as detail
        from {{ ref('stage.unused_load_readings') }}
        inner join {{ ref('raw.load_files') }} using (file_id)
    ),

    part_hours as (
        select distinct
            'load' as source,
            series,
            'load_mw' as variable,
            hour_start_utc as first_hour_utc,
            hour_start_utc as last_hour_utc,
            1 as hours,
            if(repeated_rows > 0, 'repeated_interval', 'partial_hour') as rule,
            if(load_mw is null, 'missing', 'averaged') as action,
            load_mw as replacement,
            path || ', row ' || file_row || ': the readings cover ' || round(covered_minutes)::integer || ' minutes'
            || if(repeated_rows > 0, ', and ' || repeated_rows || ' are given again in a later row', '') as detail
        from {{ ref('stage.load_interval_readings') }}
        inner join {{ ref('raw.load_files') }} using (file_id)
        where repeated_rows > 0 or covered_minutes between 1e-9 and 57
    ),
{% endif %}

stray_dates as (
    select distinct
        *,
        if(source = 'load', 'load_mw', 'temp_c') as variable,
        null::timestamp as first_hour_utc,
        null::timestamp as last_hour_utc,
        0 as hours,
        'stray_date' as rule,
        'dropped' as action,
        null::double as original,
        null::double as replacement
    from strays
)

{% for table in ['stray_dates'] + (['hours_25', 'part_hours'] if has('raw.load') else []) %}
    {{ 'union all by name' if not loop.first else '' }}
    select * from {{ table }}
{% endfor %}

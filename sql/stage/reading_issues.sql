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
    rule varchar: stray_date, source_flag, hour_25, partial_hour or repeated_interval.
    action varchar: dropped, averaged (over the part of the hour that has values) or missing.
    original double: The value that was dropped.
    replacement double: The value used for the hour.
    detail varchar: The file and row, and what was seen there.
*/
{% set has_weather = has('raw.weather') or has('raw.weather_day') %}
{{ need(has('raw.load') or has_weather, 'a [[load]] source') }}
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

{% if has('raw.weather') %}
    flagged_readings as (
        {{ with_labels(ref('raw.weather'), ref('raw.weather_files'), ref('stage.clock_days')) }}
        where readings.flagged_temperature is not null
    ),

    paths as (
        select
            file_id,
            path
        from {{ ref('raw.weather_files') }}
    ),
{% endif %}

{% if has_weather %}
    flagged as (
        {% if has('raw.weather') %}
            select
                station,
                'temp_c' as variable,
                {{ snap_to_grid('label - to_minutes(offset_minutes) - interval 1 second', 'grid_minute') }}
                    as first_hour_utc,
                1 as hours,
                {{ reading_c('flagged_temperature') }} as original,
                path,
                file_row
            from flagged_readings
            inner join paths using (file_id)
            cross join {{ ref('stage.reading_span') }}
        {% endif %}
        {% for name in ('high', 'low', 'mean') if has('raw.weather_day') %}
            {{ 'union all' if has('raw.weather') or not loop.first else '' }}
            select
                station,
                '{{ name }}_c' as variable,
                {{ local_to_utc(day_of_reading()) }} as first_hour_utc,
                24 as hours,
                {{ reading_c('flagged_' ~ name) }} as original,
                path,
                file_row
            from {{ ref('raw.weather_day') }}
            inner join {{ ref('raw.weather_day_files') }} using (file_id)
            where flagged_{{ name }} is not null
        {% endfor %}
    ),

    source_flags as (
        select distinct
            'weather' as source,
            station as series,
            variable,
            first_hour_utc,
            first_hour_utc + to_hours(hours - 1) as last_hour_utc,
            hours,
            'source_flag' as rule,
            'dropped' as action,
            original,
            path || ', row ' || file_row || ': its publisher marks ' || variable || ' as suspect' as detail
        from flagged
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

{% for table in (
    ['stray_dates'] + (['hours_25', 'part_hours'] if has('raw.load') else [])
    + (['source_flags'] if has_weather else [])
) %}
    {{ 'union all by name' if not loop.first else '' }}
    select * from {{ table }}
{% endfor %}

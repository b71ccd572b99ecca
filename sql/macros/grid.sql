{#
    Readings on the full grid of hours. In the cleaning tables `kind` is 'load' or 'weather', `series` names a series
    or a station, and `reading` is load in MW or dry-bulb temperature in C.
#}

{% macro main_variable(kind) -%}
    {{ 'load_mw' if kind == 'load' else 'temp_c' }}
{%- endmacro %}

{# The readings that lose to another for the same hour. #}
{% macro superseded_readings(kind, key) -%}
    {% set value = main_variable(kind) %}
    select
        series as {{ key }}, hour_start_utc, loser.file_id, loser.file_row, loser.reading as {{ value }},
        if(quality = 'corrected', original, reading) as kept_{{ value }}
    from (select *, unnest(losers) as loser from {{ ref('stage.' ~ kind ~ '_grid') }} where losers is not null)
{%- endmacro %}

{#
    The winning readings from each series' first value to its last. Of several for an hour, a value beats a blank, then
    the later file and row win. `carried` lists the other columns to keep.
#}
{% macro readings_on_grid(kind, key, original, carried) -%}
    with readings as materialized (
        select
            {{ key }} as series,
            hour_start_utc,
            hour_start_utc::date as utc_day,
            {{ main_variable(kind) }} as reading,
            {{ original }} as original,
            quality,
            {{ carried|join(', ') }}
        from {{ ref('stage.' ~ kind ~ '_readings') }}
        where {{ in_batch(key) }}
    ),

    -- A day with one value for each hour passes straight through. Only the others are sorted out.
    days as materialized (
        select
            series,
            utc_day,
            count(*) = 24 and bit_or(if(reading is null, 0, 1 << hour(hour_start_utc))) = 16777215 as is_even,
            min(if(reading is null, null, hour_start_utc)) as first_utc,
            max(if(reading is null, null, hour_start_utc)) as last_utc
        from readings
        group by series, utc_day
    ),

    uneven_days as (
        select *
        from (
            select *, unnest(generate_series(first_utc::date, last_utc::date, interval 1 day))::date as utc_day
            from (select series, min(first_utc) as first_utc, max(last_utc) as last_utc from days group by series)
        )
        anti join (select * from days where is_even) using (series, utc_day)
    ),

    winners as (
        select
            *,
            list({'file_id': file_id, 'file_row': file_row, 'reading': reading})
                over (precedence rows between 1 following and unbounded following) as losers
        from readings
        semi join (select * from days where not is_even) using (series, utc_day)
        window precedence as (partition by series, hour_start_utc order by reading is null, file_id desc, file_row desc)
        qualify row_number() over precedence = 1
    ),

    hours as (
        select * exclude (utc_day)
        from readings
        anti join (select * from days where not is_even) using (series, utc_day)
        union all by name
        select
            series,
            hour_start_utc,
            if(reading is null, 'missing', quality) as quality,
            winners.* exclude (series, hour_start_utc, utc_day, quality)
        from (
            select *, utc_day + to_minutes(60 * unnest(range(24)) + minute(first_utc)) as hour_start_utc
            from uneven_days
        )
        left join winners using (series, hour_start_utc)
        where hour_start_utc between first_utc and last_utc
    ),

    grid as (
        select *, hour_start_local::date as day, hour(hour_start_local) as hour_of_day
        from hours
        left join {{ ref('stage.clock_hours') }} using (hour_start_utc)
    )

    {% if setting('clean.accept') or setting('clean.exclude') or setting('clean.correct') %}
        {{ with_rulings(kind, carried) }}
    {% else %}
        select *, null as ruling from grid
    {% endif %}
{%- endmacro %}

{# Whether an hour of the grid lies in one of the user's ranges. #}
{% macro in_range(kind, hours) -%}
    ranges.source = '{{ kind }}' and coalesce(ranges.series, {{ hours }}.series) = {{ hours }}.series
    and {{ hours }}.hour_start_local between ranges.first_local and ranges.last_local
{%- endmacro %}

{# `grid` with the user's corrections made, and the ruling on each hour. A value that the user typed is accepted. #}
{% macro with_rulings(kind, carried) -%}
    , ruled as (
        select grid.hour_start_utc, grid.series, ranges.* exclude (series)
        from grid
        inner join {{ ref('raw.clean_ranges') }} as ranges on {{ in_range(kind, 'grid') }}
    ),

    rulings as (
        select series, hour_start_utc, if(set_value is null, ruling, 'accept') as ruling
        from ruled
        qualify row_number() over (
            partition by series, hour_start_utc
            order by ruled.ruling = 'exclude' desc, ruled.ruling = 'accept' desc, range_number desc
        ) = 1
    ),

    corrections as (
        select *, hour_start_utc - to_hours(coalesce(shift_hours, 0)) as from_hour_utc
        from ruled
        where ruling = 'correct'
        qualify row_number() over (partition by series, hour_start_utc order by range_number desc) = 1
    ),

    corrected as (
        select
            own.* exclude (reading, original, quality, {{ carried|join(', ') }}),
            coalesce(set_value, given.reading * coalesce(factor, 1) + coalesce(addend, 0)) as reading,
            coalesce(own.original, own.reading) as original,
            if(coalesce(set_value, given.reading) is null, 'missing', 'corrected') as quality,
            given.{{ carried|join(', given.') }}
        from grid as own
        inner join corrections using (series, hour_start_utc)
        left join grid as given on own.series = given.series and corrections.from_hour_utc = given.hour_start_utc
        union all by name
        select * from grid anti join corrections using (series, hour_start_utc)
    )

    select * from corrected left join rulings using (series, hour_start_utc)
{%- endmacro %}

{#
    Readings on the full grid of hours. In the cleaning tables `kind` is 'load' or 'weather', `series` names a series
    or a station, and `reading` is load in MW or dry-bulb temperature in C.
#}

{% macro main_variable(kind) -%}
    {{ 'load_mw' if kind == 'load' else 'temp_c' }}
{%- endmacro %}

{# Of several readings for an hour, a value beats a blank, then the later file and row win. #}
{% macro by_precedence(key, value) -%}
    partition by {{ key }}, hour_start_utc order by {{ value }} is null, file_id desc, file_row desc
{%- endmacro %}

{# The readings that lose to another for the same hour. #}
{% macro superseded_readings(kind, key) -%}
    {% set value = main_variable(kind) %}
    with repeated as (
        select series as {{ key }}, hour_start_utc from {{ ref('stage.' ~ kind ~ '_grid') }} where is_repeated
    )

    select
        {{ key }},
        hour_start_utc,
        file_id,
        file_row,
        {{ value }},
        first_value({{ value }}) over precedence as kept_{{ value }}
    from {{ ref('stage.' ~ kind ~ '_readings') }}
    semi join repeated using ({{ key }}, hour_start_utc)
    window precedence as ({{ by_precedence(key, value) }})
    qualify row_number() over precedence > 1
{%- endmacro %}

{# The winning readings from each series' first value to its last. `carried` lists the other columns to keep. #}
{% macro readings_on_grid(kind, key, original, carried) -%}
    with readings as materialized (
        select
            {{ key }} as series,
            hour_start_utc,
            {{ main_variable(kind) }} as reading,
            {{ original }} as original,
            quality,
            {{ carried|join(', ') }}
        from {{ ref('stage.' ~ kind ~ '_readings') }}
    ),

    repeated as (
        select series, hour_start_utc from readings group by all having count(*) > 1
    ),

    winners as (
        select *, false as is_repeated from readings anti join repeated using (series, hour_start_utc)
        union all
        select *, true as is_repeated from readings semi join repeated using (series, hour_start_utc)
        qualify row_number() over ({{ by_precedence('series', 'reading') }}) = 1
    ),

    hours as (
        select series, unnest(generate_series(min(hour_start_utc), max(hour_start_utc), interval 1 hour))
            as hour_start_utc
        from readings
        where reading is not null
        group by series
    ),

    grid as (
        select
            hours.*,
            clock_hours.hour_start_local,
            clock_hours.hour_start_local::date as day,
            hour(clock_hours.hour_start_local) as hour_of_day,
            if(winners.reading is null, 'missing', winners.quality) as quality,
            coalesce(winners.is_repeated, false) as is_repeated,
            winners.* exclude (series, hour_start_utc, quality, is_repeated)
        from hours
        inner join {{ ref('stage.clock_hours') }} as clock_hours using (hour_start_utc)
        left join winners using (series, hour_start_utc)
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

{# The hours of some days, with slips of unit undone. #}
{% macro hours_of_days(kind, days) -%}
    select series, hour_start_utc, day, hour_of_day, coalesce(rescaled.replacement, grid.reading) as reading
    from (select * from {{ ref('stage.' ~ kind ~ '_grid') }} semi join {{ days }} using (series, day)) as grid
    left join {{ ref('stage.' ~ kind ~ '_rescaled') }} as rescaled using (series, hour_start_utc)
{%- endmacro %}

{# Some days, and those on either side. #}
{% macro with_next_days(days) -%}
    (select series, day + unnest([-1, 0, 1]) as day from {{ days }})
{%- endmacro %}

{# The same value for all the hours of an unbroken run that share some keys. #}
{% macro run_of(keys) -%}
    hour_start_utc - to_hours(row_number() over (partition by {{ keys }} order by hour_start_utc))
{%- endmacro %}

{% macro epoch_hours(stamp) -%}
    (epoch({{ stamp }}) / 3600)
{%- endmacro %}

{% macro from_epoch_hours(hours) -%}
    make_timestamp(round(({{ hours }}) * 3600)::bigint * 1000000)
{%- endmacro %}

{# In mean years of 8,766 hours. #}
{% macro years_between(earlier, later) -%}
    ((epoch({{ later }}) - epoch({{ earlier }})) / (8766 * 3600))
{%- endmacro %}

{# The minutes by which a zone's clock is ahead of UTC at an instant. #}
{% macro zone_offset(zone, utc) -%}
    date_diff('minute', {{ utc }}, timezone({{ zone }}, timezone('UTC', {{ utc }})))
{%- endmacro %}

{# The same for a source's `clock`, given the project's standard offset. #}
{% macro clock_offset(clock, utc, standard_offset) -%}
    case
        when {{ clock }} = 'standard' then {{ standard_offset }}
        when {{ clock }}[1] in ('+', '-')
            then ({{ clock }}[1] || 1)::integer * ({{ clock }}[2:3]::integer * 60 + {{ clock }}[5:6]::integer)
        else {{ zone_offset("if(" ~ clock ~ " = 'local', " ~ setting('timezone') ~ ", " ~ clock ~ ")", utc) }}
    end
{%- endmacro %}

{# The whole hour that a file would give a local time: the nearest, and the earlier of two. #}
{% macro hour_label(local) -%}
    date_trunc('hour', {{ local }} + interval 29 minute)
{%- endmacro %}

{# On millions of rows, whole numbers are several times quicker than intervals. #}
{% macro seconds_on(stamp, seconds) -%}
    make_timestamp(epoch_us({{ stamp }}) + 1000000 * ({{ seconds }}))
{%- endmacro %}

{# The nearest hour of the project's grid to an instant, and the later of two. #}
{% macro snap_to_grid(utc, grid_minute) -%}
    {{ seconds_on(
        "date_trunc('hour', " ~ seconds_on(utc, '60 * (30 - ' ~ grid_minute ~ '::bigint)') ~ ')',
        '60 * ' ~ grid_minute ~ '::bigint'
    ) }}
{%- endmacro %}

{#
    Every hour from `first_day` to `last_day` of a one-row table, with its local and standard time.

    DuckDB gives a zone's offset but not whether it is daylight time. An offset counts as standard unless a lower
    one holds both in the year before and in the year after, so a lasting change of zone is not daylight time.
#}
{% macro project_hours(span) -%}
    with span_days as (
        select unnest(generate_series(first_day - 370, last_day + 370, interval 1 day)) as day_utc
        from {{ span }}
    ),

    day_offsets as (
        select day_utc, {{ zone_offset(setting('timezone'), 'day_utc') }} as day_offset
        from span_days
    ),

    standard_offsets as (
        select
            day_utc,
            greatest(
                min(day_offset) over (order by day_utc rows between 365 preceding and current row),
                min(day_offset) over (order by day_utc rows between current row and 365 following)
            ) as standard_offset
        from day_offsets
    ),

    grid_hours as (
        select day_utc + to_minutes(60 * each_hour + grid_minute) as hour_start_utc, standard_offset
        from standard_offsets, range(24) as day_hours (each_hour), {{ span }}
        where day_utc between first_day and last_day
    ),

    hour_offsets as (
        select *, {{ zone_offset(setting('timezone'), 'hour_start_utc') }} as local_offset
        from grid_hours
    )

    select
        hour_start_utc,
        hour_start_utc + to_minutes(local_offset) as hour_start_local,
        hour_start_utc + to_minutes(least(local_offset, standard_offset)) as hour_start_standard
    from hour_offsets
{%- endmacro %}

{% macro week_start(day) -%}
    (({{ day }})::date - dayofweek({{ day }})::integer)
{%- endmacro %}

{% macro slot_of(sunday) -%}
    (5 * (month({{ sunday }}) - 1) + (day({{ sunday }}) - 1) // 7 + 1)
{%- endmacro %}

{# The day of a common year at the middle of the Sundays that a slot can have. #}
{% macro slot_day(slot) -%}
    (dayofyear(make_date(2001, (({{ slot }} - 1) // 5 + 1)::integer, 1)) + least(({{ slot }} - 1) % 5 * 7 + 3, 29))
{%- endmacro %}

{% macro days_between_slots(one, other) -%}
    (182.5 - abs(182.5 - abs({{ slot_day(one) }} - {{ slot_day(other) }})))
{%- endmacro %}

{% macro clock_text(stamp) -%}
    strftime({{ stamp }}, '%Y-%m-%d %H:%M')
{%- endmacro %}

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

{# An instant on the project's wall clock. #}
{% macro on_wall_clock(utc) -%}
    timezone({{ setting('timezone') }}, timezone('UTC', {{ utc }}))
{%- endmacro %}

{# The instant at which the wall clock shows a time. #}
{% macro local_to_utc(local) -%}
    timezone('UTC', timezone({{ setting('timezone') }}, ({{ local }})::timestamp))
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

{% macro clock_text(stamp) -%}
    strftime({{ stamp }}, '%Y-%m-%d %H:%M')
{%- endmacro %}

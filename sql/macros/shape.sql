{% macro is_classic() -%}
    {{ 'true' if setting('shape.preset') == 'classic' else 'false' }}
{%- endmacro %}

{# A week's place in the year, from 1 to 60: five to a month, by the date of its Sunday. #}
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

/*
A part of a file, reduced to meter-days.

A whole day, with a value at every step of one interval, becomes 24 hourly sums. Any other keeps its readings, as
another file may hold the rest of it. So does a day on which the clock changes.
*/
{% macro is_steady(codes) -%}
    {# A distance is quicker than `=`, and exact for such small whole numbers. #}
    list_distance(
        list_transform({{ codes }}, lambda code: {{ code_minute('code') }}::double),
        range(first_minute, 1440, step)::double[]
    ) = 0
{%- endmacro %}
{% macro sum_of(amounts, count) -%}
    ({{ amounts }}[at_hour + {{ range(1, count + 1) | join('] + ' ~ amounts ~ '[at_hour + ') }}])
{%- endmacro %}
{% macro hourly_sums(amounts) -%}
    case readings
        {% for count in (1, 2, 3, 4, 6, 12) %}
            when {{ 24 * count }}
                then list_transform(
                    range(0, {{ 24 * count }}, {{ count }}),
                    lambda at_hour: {{ sum_of(amounts, count) }}{{ ' // ' ~ count if is_power else '' }}
                )
        {% endfor %}
    end
{%- endmacro %}
with judged as (
    select
        *,
        len(codes) as readings,
        1440 // readings as step,
        case
            when readings not in (24, 48, 72, 96, 144, 288) or filled < readings then null
            when is_bad_value or day is null or first_minute not between 0 and step - 1 then null
            when not {{ is_plain_day('day') }} then null
            when {{ is_steady('codes') }} then 'in order'
            when {{ is_steady('list_sort(codes)') }} then 'shuffled'
        end as wholeness
    from lists
    {% if setting('as_of') %}
        where day is null or day <= {{ last_meter_day() }}
    {% endif %}
),

ordered as (
    select
        *,
        case when wholeness = 'shuffled' then list_select(amounts, list_grade_up(codes)) end as sorted_amounts
    from judged
),

summed as (
    select
        *,
        case wholeness
            when 'in order' then {{ hourly_sums('amounts') }}
            when 'shuffled' then {{ hourly_sums('sorted_amounts') }}
        end as hourly
    from ordered
)

select
    meter,
    {{ meter_place('meter') }} as place,
    end_use,
    day,
    readings,
    filled,
    is_bad_value,
    null::bigint as run_row,
    {{ hour_columns('hourly[#]', 24) }},
    case when wholeness is not null then step end as step,
    wholeness is not null and {{ is_straddling('first_minute', is_end_stamped) }} as is_straddling,
    case when wholeness is null then codes end as codes,
    case when wholeness is null then amounts end as amounts
from summed

{# Some columns of every table that matches a pattern and that this project can build. #}
{% macro union_of(pattern, columns) -%}
    {% for table in matching(pattern) %}
        {{ 'union all' if not loop.first else '' }}
        select {{ columns }} from {{ ref(table) }}
    {% endfor %}
{%- endmacro %}

{# A query with no rows and these columns, such as {'day': 'date'}, for an input that the project lacks. #}
{% macro no_rows(columns) -%}
    select
        {% for name, type in columns.items() %}
            null::{{ type }} as {{ name }}{{ '' if loop.last else ',' }}
        {% endfor %}
    where false
{%- endmacro %}

{# Some columns of every table that matches a pattern and that this project can build. #}
{% macro union_of(pattern, columns) -%}
    {% for table in matching(pattern) %}
        {{ 'union all' if not loop.first else '' }}
        select {{ columns }} from {{ ref(table) }}
    {% endfor %}
{%- endmacro %}

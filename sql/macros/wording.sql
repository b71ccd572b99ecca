{# Names and counts in the audits' messages, and figures in the headlines. #}

{% macro is_numbered(name) -%}
    regexp_full_match({{ name }}, '\d+')
{%- endmacro %}

{# A name. One that is only a number gets its noun, or "1 has 5 gaps" would read as a count. #}
{% macro name_text(name='series', noun='series') -%}
    (if({{ is_numbered(name) }}, '{{ noun }} ', '') || {{ name }})
{%- endmacro %}

{# The same at the start of a sentence. #}
{% macro opening_name(name='series', noun='Series') -%}
    {{ name_text(name, noun) }}
{%- endmacro %}

{# A sort key under which 2 comes before 10. #}
{% macro name_order(name='series') -%}
    if({{ is_numbered(name) }}, lpad({{ name }}, 40, '0'), {{ name }})
{%- endmacro %}

{# An aggregate: the first few names, and how many more there are. #}
{% macro name_list(name='series', noun='series', most=5) -%}
    (
        if(bool_and({{ is_numbered(name) }}), if(count(*) = 1, '{{ noun }} ', '{{ noun.rstrip('s') }}s '), '')
        || array_to_string(list({{ name }} order by {{ name_order(name) }})[:{{ most }}], ', ')
        || if(count(*) > {{ most }}, ' and ' || count(*) - {{ most }} || ' more', '')
    )
{%- endmacro %}

{# A number of things, such as "1 hour" or "1,344 hours". #}
{% macro count_text(number, noun) -%}
    (format('{:,} {{ noun }}', ({{ number }})::bigint) || if({{ number }} = 1, '', 's'))
{%- endmacro %}

{# A measurement, to three or four figures and never with an exponent. #}
{% macro amount_text(value) -%}
    case
        when abs({{ value }}) >= 100 then format('{:,.0f}', {{ value }})
        when abs({{ value }}) >= 1 then format('{:.1f}', {{ value }})
        else format('{:.4f}', {{ value }})
    end
{%- endmacro %}

{# A figure in a headline: to a tenth, or to a thousandth if it is small. #}
{% macro headline_figure(value) -%}
    round({{ value }}, if({{ value }} < 100, 3, 1))
{%- endmacro %}

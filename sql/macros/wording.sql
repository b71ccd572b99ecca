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

{# Aggregates over a forecast's years: their span, the peak at each end, its growth a year, and the last energy. #}
{% macro headline_ends(peak_mw) -%}
    min(year) || if(count(*) > 1, '-' || max(year), '') as years,
    {{ headline_figure('arg_min(' ~ peak_mw ~ ', year)') }} as first_peak_mw,
    {{ headline_figure('arg_max(' ~ peak_mw ~ ', year)') }} as last_peak_mw,
    case when count(*) > 1 and min({{ peak_mw }}) > 0 then round(
        100 * (arg_max({{ peak_mw }}, year) / arg_min({{ peak_mw }}, year)) ** (1 / (max(year) - min(year))) - 100, 2
    ) + 0 end as growth_pct,
    {{ headline_figure('arg_max(energy_mwh, year) / 1000') }} as last_energy_gwh
{%- endmacro %}

{# A condition on those, which keeps the base scenario and any other that differs from it. #}
{% macro headline_differs(name) -%}
    {% set ends = '[first_peak_mw, last_peak_mw, last_energy_gwh]' %}
    scenario = 'base'
    or {{ ends }} is distinct from max({{ ends }}) filter (scenario = 'base') over (partition by {{ name }})
{%- endmacro %}

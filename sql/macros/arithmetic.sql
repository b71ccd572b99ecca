{#
    A sum that is the same to the last bit in whatever order threads add it up, which sum() is not.
    Values are added as whole multiples of 2^-50, so each must be under 1e18 or so.
#}
{% macro exact_sum(value, over='') -%}
    (sum((({{ value }}) * 1125899906842624::double)::hugeint) {{ over }} / 1125899906842624::double)
{%- endmacro %}

{% macro exact_mean(value, over='') -%}
    ({{ exact_sum(value, over) }} / count({{ value }}) {{ over }})
{%- endmacro %}

{# Between compound growth in percent and the continuous yearly rate. #}
{% macro growth_to_rate(growth_pct) -%}
    ln(greatest(1 + ({{ growth_pct }}) / 100, 1e-300))
{%- endmacro %}

{% macro rate_to_growth(rate) -%}
    (100 * (exp({{ rate }}) - 1))
{%- endmacro %}

{# An exponential that can't overflow. Null stays null, which it would not through least(). #}
{% macro bounded_exp(value) -%}
    exp(case when ({{ value }}) > 700 then 700 else {{ value }} end)
{%- endmacro %}

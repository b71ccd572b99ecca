{% macro to_fahrenheit(celsius) -%}
    (({{ celsius }}) * 1.8 + 32)
{%- endmacro %}

{% macro to_celsius(fahrenheit) -%}
    ((({{ fahrenheit }}) - 32) / 1.8)
{%- endmacro %}

{# A reading that was in the wrong one of the two units, put right. #}
{% macro unflipped(reading, is_fahrenheit) -%}
    if({{ is_fahrenheit }}, {{ to_celsius(reading) }}, {{ to_fahrenheit(reading) }})
{%- endmacro %}

{# The daily mean in Celsius near which load is least: colder days are for heating, and warmer ones for cooling. #}
{% macro mild_c() -%}
    15
{%- endmacro %}

{# Degrees below or above a base, in the unit of both. A missing temperature gives null, not a mild day. #}
{% macro heating_degrees(temperature, base) -%}
    (case when ({{ temperature }}) >= ({{ base }}) then 0 else ({{ base }}) - ({{ temperature }}) end)
{%- endmacro %}

{% macro cooling_degrees(temperature, base) -%}
    {{ heating_degrees(base, temperature) }}
{%- endmacro %}

{#
    The degree days of a period of some days, as an aggregate over its rows of climate.series_daily. Up to a tenth of
    the days may be missing, and count as the mean of the others. With more missing, it is null.
#}
{% macro degree_day_total(degrees, days) -%}
    (case when count({{ degrees }}) >= 0.9 * ({{ days }}) then {{ weather_mean(degrees) }} * ({{ days }}) end)
{%- endmacro %}

{# As exact_sum and exact_mean, but several times faster, for values under 1e6 that need only 12 decimals. #}
{% macro weather_sum(value, over='') -%}
    (sum(try_cast(({{ value }}) * 1099511627776::double as bigint)) {{ over }} / 1099511627776::double)
{%- endmacro %}

{% macro weather_mean(value, over='') -%}
    ({{ weather_sum(value, over) }} / count({{ value }}) {{ over }})
{%- endmacro %}

{#
    Whether a row's year is in `[climate] normal_years`, or without those, among the latest 30 with the same keys.
    It has a window function in both cases, since `qualify` needs one.
#}
{% macro is_normal_year(keys, year='year') -%}
    {%- set most = 1000 if setting('climate.normal_years') else 30 -%}
    (
        row_number() over (partition by {{ keys }} order by {{ year }} desc) <= {{ most }}
        and {{ is_in_span(year, 'climate.normal_years') }}
    )
{%- endmacro %}

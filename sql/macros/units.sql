{# A load reading in MW. It needs the columns of raw.load and raw.load_files. #}
{% macro reading_mw(value) -%}
    case unit[1]
        when 'k' then {{ value }} / 1000
        when 'G' then {{ value }} * 1000
        when 'W' then {{ value }} / 1000000
        else {{ value }}
    end * coalesce(scale, 1) * case when unit like '%h' then 60 / coalesce(minutes, 60) else 1 end
{%- endmacro %}

{# Dividing by 10 gives the nearest number to 33.3, which multiplying by 0.1 does not. #}
{% macro scaled_degrees(value) -%}
    ({{ value }} / (1 / coalesce(scale, 1)))
{%- endmacro %}

{% macro reading_c(value) -%}
    case unit
        when 'F' then {{ to_celsius(scaled_degrees(value)) }}
        when 'K' then {{ scaled_degrees(value) }} - 273.15
        else {{ scaled_degrees(value) }}
    end
{%- endmacro %}

{% macro reading_m_s(value) -%}
    {{ value }} * case wind_unit
        when 'km/h' then 1 / 3.6
        when 'mph' then 0.44704
        when 'knots' then 1852 / 3600
        else 1
    end
{%- endmacro %}

{# A unit's size: energy in MWh, and volume as a negative number of cubic metres. Null if it is unknown. #}
{% macro sales_unit_size(unit) -%}
    {%- set sizes = {
        'kwh': 0.001, 'mwh': 1.0, 'gwh': 1000.0, 'gj': 1 / 3.6, 'tj': 1000 / 3.6,
        'therm': 0.029307107, 'therms': 0.029307107, 'dth': 0.29307107, 'mmbtu': 0.29307107, 'mdth': 293.07107,
        'm3': -1.0, 'ccf': -2.8316846592, 'mcf': -28.316846592, 'mmcf': -28316.846592,
    } -%}
    (case lower({{ unit }}) {% for name, size in sizes.items() %}when '{{ name }}' then {{ size }} {% endfor %}end)
{%- endmacro %}

{# What turns an amount of energy or gas in one unit into another; null if nothing can. #}
{% macro energy_ratio(unit, to_unit) -%}
    nullif(greatest({{ sales_unit_size(unit) }} / {{ sales_unit_size(to_unit) }}, 0), 0)
{%- endmacro %}

{# The same, where MW count as MWh. #}
{% macro unit_ratio(unit, to_unit) -%}
    {{ energy_ratio(for_an_hour(unit), for_an_hour(to_unit)) }}
{%- endmacro %}

{% macro for_an_hour(unit) -%}
    regexp_replace(lower({{ unit }}), 'w$', 'wh')
{%- endmacro %}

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

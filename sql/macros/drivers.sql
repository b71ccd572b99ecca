{# A driver's name as formulas spell it. #}
{% macro driver_name(text) -%}
    trim(regexp_replace(lower({{ text }}), '[^\pL\pN]+', '_', 'g'), '_')
{%- endmacro %}

{# The rows of raw.drivers for the drivers that a query names. A later row replaces an earlier one. #}
{% macro named_drivers(rows, names) -%}
    select {{ driver_name('driver') }} as variable, area, period, period_months, value
    from {{ rows }}
    where value is not null and variable in ({{ names }})
    qualify row_number() over (
        partition by variable, area, period, period_months order by file_id desc, file_row desc
    ) = 1
{%- endmacro %}

{# A row for each driver that another is said to depend on. #}
{% macro national_drivers() -%}
    unnest(flatten(map_values({{ setting('sales_forecast.driver_depends_on') }}::map (varchar, varchar[]))))
{%- endmacro %}

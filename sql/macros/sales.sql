{# The fuel that a row states, or that its unit implies. #}
{% macro stated_fuel(fuel, unit='null') -%}
    case
        when lower({{ fuel }}) like 'elec%' then 'electric'
        when lower({{ fuel }}) like '%gas' then 'gas'
        when {{ fuel }} is not null then {{ fuel }}
        when not regexp_matches(lower({{ unit }}), 'wh$') then 'gas'
    end
{%- endmacro %}

{#
    Rows of sales, block loads or conservation, with fuel and area filled in where the project leaves no doubt, and with
    `to_unit`: what turns an amount into the fuel's unit, or null if nothing can. `units` is sales.units, and
    `links` is raw.sales_areas.
#}
{% macro filled_rows(rows, units, links) -%}
    select
        filled.*,
        {{ energy_ratio('coalesce(filled.unit, units.file_unit)', 'units.unit') }} as to_unit
    from (
        select
            * replace (
                coalesce({{ stated_fuel('fuel', 'unit') }}, (select min(fuel) from {{ units }}), 'electric') as fuel,
                coalesce(area, (
                    select if(count(distinct links.parent) = 1, min(links.parent), 'System')
                    from {{ links }} as links
                    anti join {{ links }} as above on links.parent = above.area
                )) as area
            )
        from {{ rows }}
    ) as filled
    left join {{ units }} as units on filled.fuel = units.fuel
{%- endmacro %}

{% macro is_total_class(class) -%}
    (lower({{ class }}) in ('total', 'all', 'all classes', 'all sectors'))
{%- endmacro %}

{# A series in words. #}
{% macro sales_series_name(table='') -%}
    {%- set prefix = table ~ '.' if table else '' -%}
    ({{ prefix }}fuel || ' ' || {{ prefix }}class || ' in ' || {{ prefix }}area)
{%- endmacro %}

{# `hdd` or `cdd` for a variable of degree days, such as hdd65 or calendar_cdd18c; otherwise null. #}
{% macro degree_day_kind(name) -%}
    nullif(regexp_extract({{ name }}, '^(?:calendar_)?([hc]dd)(_?\d+([._]\d+)?_?[cf]?)?$', 1), '')
{%- endmacro %}

{# Its base as written, and whether that is in Fahrenheit, as one over 30 with no letter is. #}
{% macro degree_day_base(name) -%}
    try_cast(replace(regexp_extract({{ name }}, '\d+([._]\d+)?'), '_', '.') as double)
{%- endmacro %}

{% macro degree_day_is_f(name) -%}
    ({{ name }} like '%f' or ({{ name }} not like '%c' and coalesce({{ degree_day_base(name) }}, 65) > 30))
{%- endmacro %}

{# A sentence that offers the nearest of some names. `names` is a query of one column, `name`. #}
{% macro offer_nearest(word, names) -%}
    coalesce((
        select ' The nearest is ''' || {{ nearest_name(word, 'known.name') }} || '''.'
        from ({{ names }}) as known
    ), '')
{%- endmacro %}

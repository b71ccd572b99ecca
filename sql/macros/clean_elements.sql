{# The weather variables beside dry bulb. #}

{# Each, with the least and the most that it can be. #}
{% macro for_each_element(separator='') -%}
    {% for name, least, most in (
        ('dew_point_c', -90, 38), ('wet_bulb_c', -90, 38), ('humidity_pct', 0, 105), ('wind_m_s', 0, 90),
        ('total_solar_w_m2', -20, 1500), ('direct_solar_w_m2', -20, 1420),
    ) %}
        {{ separator if not loop.first else '' }} {{ caller(name, least, most) }}
    {% endfor %}
{%- endmacro %}

{# The blanks of `grid` in dry bulb, and in each other variable that a station gives for over a quarter of its hours. #}
{% macro missing_elements() -%}
    select *
    from (
        select series, hour_start_utc, unnest([
            if(reading is null, 'temp_c', null),
            {% call(name, least, most) for_each_element() %}
                if({{ name }} is null and has_{{ name }}, '{{ name }}', null),
            {% endcall %}
        ]) as variable
        from grid
        inner join (
            select series, {% call(name, least, most) for_each_element(',') %}
                4 * count({{ name }}) > count(*) as has_{{ name }}{% endcall %}
            from grid
            group by series
        ) using (series)
        where may_fill and (reading is null {% call(name, least, most) for_each_element() %}
            or ({{ name }} is null and has_{{ name }}){% endcall %})
    )
    where variable is not null
{%- endmacro %}

{# The names of a row's variables that are beyond any on record, among nulls. #}
{% macro impossible_elements() -%}
    [{% call(name, least, most) for_each_element(',') %}
        if({{ name }} not between {{ least }} and {{ most }}, '{{ name }}', null){% endcall %}]
{%- endmacro %}

{% macro has_impossible_element() -%}
    ({% call(name, least, most) for_each_element('or') %}{{ name }} not between {{ least }} and {{ most }}{% endcall %})
{%- endmacro %}

{% macro element_names() -%}
    [{% call(name, least, most) for_each_element(',') %}'{{ name }}'{% endcall %}]
{%- endmacro %}

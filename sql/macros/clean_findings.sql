{# From what the rules found to what each hour holds, and to the list of findings. #}

{# Each weather variable beside dry bulb, with the least and the most that it can be. #}
{% macro for_each_element(separator='') -%}
    {% for name, least, most in (
        ('dew_point_c', -90, 38), ('wet_bulb_c', -90, 38), ('humidity_pct', 0, 105), ('wind_m_s', 0, 90),
        ('total_solar_w_m2', -20, 1500), ('direct_solar_w_m2', -20, 1420),
    ) %}
        {{ separator if not loop.first else '' }} {{ caller(name, least, most) }}
    {% endfor %}
{%- endmacro %}

{# The column of a table that `variable` names. #}
{% macro value_of(kind, table) -%}
    {% if kind == 'load' %}
        {{ table }}.reading
    {% else %}
        case variable
            {% call(name, least, most) for_each_element() %}when '{{ name }}' then {{ table }}.{{ name }}{% endcall %}
            else {{ table }}.reading
        end
    {% endif %}
{%- endmacro %}

{#
    One verdict for each hour of `found`, the lowest `priority` first, after the user's rulings. A value that is
    removed and looks like a code for "no reading" is named a sentinel.
#}
{% macro one_verdict(kind, found, grid) -%}
    select
        found.* exclude (rule, detail),
        grid.day,
        {{ value_of(kind, 'grid') }} as original,
        action = 'removed' and found.rule not like '%day' and (
            {{ is_sentinel(value_of(kind, 'grid')) }}
            {{ 'or ' ~ is_sentinel('1.8 * ' ~ value_of(kind, 'grid') ~ ' + 32') if kind == 'weather' else '' }}
        ) as is_code,
        if(is_code, 'sentinel', found.rule) as rule,
        if(is_code, 'The value is a code for "no reading".', found.detail) as detail
    from {{ found }} as found
    inner join {{ grid }} as grid using (series, hour_start_utc)
    where
        coalesce(grid.ruling, '') not in ('accept', 'exclude')
        and (action = 'moved' or {{ value_of(kind, 'grid') }} is not null)
    qualify row_number() over (partition by series, variable, hour_start_utc order by action = 'flagged', priority) = 1
{%- endmacro %}

{# Days from `first_day` to `last_day` as rows of mart.data_issues, unless the user has ruled on the first. #}
{% macro day_issues(kind, findings, grid, rule) -%}
    select
        '{{ kind }}' as source,
        findings.series,
        '{{ main_variable(kind) }}' as variable,
        min(grid.hour_start_utc) as first_hour_utc,
        max(grid.hour_start_utc) as last_hour_utc,
        date_diff('hour', first_hour_utc, last_hour_utc) + 1 as hours,
        '{{ rule }}' as rule,
        'flagged' as action,
        null as original,
        null as replacement,
        findings.detail
    from (select *, unnest([first_day, last_day]) as day from {{ findings }}) as findings
    inner join {{ grid }} as grid using (series, day)
    group by findings.series, findings.first_day, findings.detail
    having count(*) filter (grid.ruling in ('accept', 'exclude') and day = findings.first_day) = 0
{%- endmacro %}

{# In place of the repairs, if `repair = false`. No rule is run, but hours given twice are still listed. #}
{% macro no_repairs(superseded) -%}
    (
        -- {{ superseded }} lists the hours given twice.
        select
            '' as series, '' as variable, null::timestamp as hour_start_utc, '' as rule, '' as action,
            0::double as original, 0::double as replacement, 0 as file_id, 0 as file_row
        where false
    )
{%- endmacro %}

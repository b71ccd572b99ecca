{# The variables that a peak equation may name, apart from drivers, as they follow from the columns of a case. #}
{% macro design_variable(name) -%}
    case {{ name }}
        when 'peak' then peak
        when 'average_load' then average_load
        when 'yearly_load' then yearly_load
        when 'residential_load' then average_load * residential_share
        when 'other_load' then average_load * (1 - residential_share)
        when 'sensitive_load' then average_load * sensitive_share
        when 'temp_c' then temp_c
        when 'temp_f' then {{ to_fahrenheit('temp_c') }}
        when 'deviation_c' then temp_c - normal_mean_c
        when 'deviation_f' then (temp_c - normal_mean_c) * 1.8
        when 'heating_c' then {{ heating_degrees('temp_c', mild_c()) }}
        when 'cooling_c' then {{ cooling_degrees('temp_c', mild_c() ~ ' + 5') }}
        when 'month_heating_c' then month_heating_c
        when 'month_cooling_c' then month_cooling_c
        when 'low_c' then low_c
        when 'low_f' then {{ to_fahrenheit('low_c') }}
        when 'summer' then is_summer::double
        when 'day_off' then day_off
        when 'evening' then evening
        when 'cold_snap' then cold_snap
    end
{%- endmacro %}

{# Their names, as a list. #}
{% macro design_variable_names() -%}
    [{% for part in design_variable('').split('when ')[1:] if part[0] == "'" %}{{ part.split()[0] }}, {% endfor %}]
{%- endmacro %}

{#
    The left side and terms of some cases. `cases` has the `keys`, equation_id, area, month, period (the peak's day) and
    the columns that `design_variable` reads. `adjusted` is what a variable's `value` becomes, and may read `at_design`.
    `declared` is raw.design_equations, and `drivers` is peaks.design_drivers.
#}
{% macro peak_terms(cases, declared, drivers, keys, adjusted='value') -%}
    with named as (
        select
            cases.*,
            unnest(declared.variables) as variable,
            unnest(declared.at_design) as at_design
        from {{ cases }} as cases
        inner join {{ declared }} as declared using (equation_id)
    ),

    valued as (
        select
            named.*,
            coalesce({{ design_variable('variable') }}, drivers.value, if(variable = 'el_nino', 0, null)) as value
        from named
        left join {{ drivers }} as drivers using (area, variable, month)
    ),

    variables as (
        select * replace ({{ adjusted }} as value) from valued
    )

    {{ equation_terms(setting('peak_designs'), 'variables', keys) }}
{%- endmacro %}

{# The peak, from the left side's value. It needs is_log, is_ratio and average_load. #}
{% macro peak_from_left(left) -%}
    (if(is_log, {{ bounded_exp(left) }}, {{ left }}) * if(is_ratio, average_load, 1))
{%- endmacro %}

{# A Wednesday in the middle of a month, for a peak that has no day of its own. #}
{% macro middle_wednesday(month) -%}
    ({{ month }} + (11 + (13 - dayofweek({{ month }})) % 7)::integer)
{%- endmacro %}

{# The hours or days that a month's energy is divided by. #}
{% macro month_steps(fuel, month) -%}
    (day(last_day({{ month }})) * if({{ fuel }} = 'gas', 1, 24))
{%- endmacro %}

{# For each area that is a `whole`, the undivided areas that make it up, and their number. #}
{% macro undivided_parts(lineage) -%}
    select area, ancestor as whole, count(*) over (partition by ancestor) as part_count
    from {{ lineage }}
    where is_whole and steps > 0 and area not in (select ancestor from {{ lineage }} where steps = 1 and is_whole)
{%- endmacro %}

{# Firm delivered load summed over classes, from a table of sales, with the shares that equations use. #}
{% macro firm_load(sales, keys, delivered) -%}
    {%- set homes = setting('design_peaks.residential_classes') -%}
    select
        {{ keys }},
        unit as sales_unit,
        {{ exact_sum(delivered) }} / {{ month_steps('fuel', 'month') }} as sales_load,
        nullif({{ exact_sum(delivered) }}, 0) as total,
        {{ exact_sum(delivered ~ ' * is_home::integer') }} / total as residential_share,
        {{ exact_sum(delivered ~ ' * sensitivity') }} / total as sensitive_share,
        1 - {{ exact_sum('delivered') }} / total as saved_share,
        count({{ delivered }}) as classes
    from (
        select
            *,
            {% if homes is none %}
                regexp_matches(lower(class), '^res|residential|^domestic')
                and not regexp_matches(lower(class), 'non.?res|^res(ale|ell|taur|ort|earch|erv)') as is_home,
            {% else %}
                list_contains({{ homes }}::varchar[], class) as is_home,
            {% endif %}
            coalesce(
                ({{ setting('design_peaks.weather_shares') }}::map (varchar, double))[class],
                case
                    when is_home then 1
                    when regexp_matches(lower(class), 'non.?com|^com(pany|mun|press)') then 0
                    when regexp_matches(lower(class), '^com|commercial') then 0.5
                    else 0
                end
            ) as sensitivity
        from {{ sales }}
        where service = 'firm'
    )
    group by {{ keys }}, unit
    qualify classes = max(classes) over (partition by fuel, area)
{%- endmacro %}

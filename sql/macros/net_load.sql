{# Each series and each group as a subject, with its `member` series. #}
{% macro net_subjects() -%}
    select distinct false as is_group, series, series as member, 1 as members from {{ ref('core.layer_series') }}
    {% if has('raw.groups') %}
        union all
        select true, group_name, series, group_size from {{ sized_groups() }}
    {% endif %}
{%- endmacro %}

{# A table's hours for each of the `subjects`. A group has those that all its members have. #}
{% macro subject_hours(table) -%}
    with parts as not materialized (
        select subjects.subject_id, subjects.members, listed.hour_start_utc, listed.load_mw
        from {{ ref(table) }} as listed
        inner join subjects on listed.scenario = subjects.scenario and listed.series = subjects.member
    )

    select subject_id, hour_start_utc, load_mw from parts where members = 1
    union all
    select subject_id, hour_start_utc, {{ exact_sum('load_mw') }}
    from parts
    where members > 1
    group by all
    having count(*) = max(members)
{%- endmacro %}

{# Each subject's months, with the extreme of some columns of `hours` and its first hour, under each one's name. #}
{% macro monthly_extremes(hours, measures) -%}
    select
        {% for name, (_, column) in measures.items() %}
            min(case when {{ column }} = {{ name }}_mw then hour_start_utc end) as {{ name }}_hour_utc,
        {% endfor %}
        months.*
    from {{ hours }}
    inner join (
        select
            {% for name, (extreme, column) in measures.items() %}
                {{ extreme }}({{ column }}) as {{ name }}_mw,
            {% endfor %}
            subject_id, year, month
        from {{ hours }}
        group by all
    ) as months using (subject_id, year, month)
    where false {% for name, (_, column) in measures.items() %} or {{ column }} = {{ name }}_mw {% endfor %}
    group by all
{%- endmacro %}

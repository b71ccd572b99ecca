/*
purpose: The shape set selected for an end use: the first of `shape_sets` that has it.
grain: end_use
columns:
    end_use
    shape_set
*/
with offered as (
    {% for table in ('enduse.end_use_monthly_energy', 'enduse.end_use_set_shape', 'enduse.end_use_matrix') %}
        {% if loop.first or has(table) %}
            {{ '' if loop.first else 'union' }}
            select
                end_use,
                shape_set
            from {{ ref(table) }}
        {% endif %}
    {% endfor %}
)

select
    end_use,
    arg_min(shape_set, list_position({{ setting('end_use.shape_sets') }}::varchar[], shape_set)) as shape_set
from offered
where list_contains({{ setting('end_use.shape_sets') }}::varchar[], shape_set)
group by end_use

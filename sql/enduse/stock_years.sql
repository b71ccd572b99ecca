/*
purpose: The number of units of an end use in one year. Unless entered, it is the sum of the weights of the meters with
    that end use, or else 1. Room units are dwellings x rooms served / rooms per unit.
grain: end_use, dwelling, year
columns:
    end_use
    dwelling
    year
    units double: The number of units.
*/
with wanted as (
    select
        end_use,
        dwelling,
        year
    from {{ ref('enduse.stock') }}
    cross join {{ ref('enduse.years') }}
    where shape_basis is not null
),

counts as (
    {% if has('raw.end_use_stock') %}
        select * replace (units * coalesce(rooms / rooms_per_unit, 1) as units) from {{ ref('raw.end_use_stock') }}
    {% elif has('enduse.meter_totals') %}
        select
            end_use,
            'all' as dwelling,
            null::integer as year,
            {{ exact_sum('coalesce(weight, 1)') }} as units
        from {{ ref('enduse.meter_totals') }}
        left join {{ ref('enduse.meter_roster') }} using (meter)
        group by end_use
    {% else %}
        select * replace (null::integer as year), 1 as units from wanted
    {% endif %}
)

select * from ({{ count_in_year('wanted', 'counts', 'end_use, dwelling', 'units') }})
